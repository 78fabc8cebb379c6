//! `rules!` and `include`.
//!
//! A macro cannot read another item, but it can expand to a call of one. So a set is a `macro_rules!` that
//! hands its tokens to a callback, together with the grammar that asks for them:
//!
//! ```text
//! grammar! { include expr::sums; … }
//! expr::sums! { @include { included } include expr::sums; … }
//! included! { "id" { Sum -> …; } include expr::sums; … }
//! ```

use crate::conditions;
use crate::grouping::join;
use parsegen_core::collections::CollectVec;
use parsegen_core::notation::Source;
use parsegen_core::notation::parts::Include;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Token, Visibility};

/// A `macro_rules!` would take a `$` for its own, so this word stands for one, with the same span.
const DOLLAR: &str = "__dollar";

struct Set {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    statements: TokenStream,
}

fn read(input: ParseStream<'_>) -> syn::Result<Set> {
    let attributes = input.call(Attribute::parse_outer)?;
    let visibility = input.parse()?;
    let start = input.span();
    let name = input.parse().ok().filter(|_| input.parse::<Token![;]>().is_ok());
    let message = "a set starts with its name\nhelp: write `name;` or `pub name;` before its rules";
    let name = name.ok_or_else(|| syn::Error::new(start, message))?;
    Ok(Set { attributes, visibility, name, statements: input.parse()? })
}

/// What `rules!` expands to.
pub fn define(body: TokenStream, facade: &TokenStream, source: &dyn Source) -> TokenStream {
    // The conditions are those of the set's own crate.
    if let Some(calls) = conditions::split(&body, facade, &quote!(rules)) {
        return calls;
    }
    let Set { attributes, visibility, name, statements } = match read.parse2(body) {
        Ok(set) => set,
        Err(error) => return error.into_compile_error(),
    };
    let unique = unique_name(&name, &statements);
    let id = unique.to_string();
    let statements = convert(statements, Part::Notation, source, &hide);
    let misuse =
        format!("`{name}` is a set of rules\nhelp: write `include {name};` in a `grammar!`");
    let export = matches!(visibility, Visibility::Public(_)).then(|| quote!(#[macro_export]));
    quote! {
        #[doc(hidden)]
        #export
        macro_rules! #unique {
            (@include { $($callback:tt)* } $($grammar:tt)*) => {
                $($callback)*! { #id { #statements } $($grammar)* }
            };
            ($($other:tt)*) => { ::core::compile_error! { #misuse } };
        }
        #(#attributes)*
        #[doc(inline)]
        #visibility use #unique as #name;
    }
}

/// Exported macros all lie at the root of their crate, and sets of several crates meet in one grammar.
fn unique_name(name: &Ident, statements: &TokenStream) -> Ident {
    let span = name.span().unwrap();
    let mut hasher = DefaultHasher::new();
    let package = ["CARGO_PKG_NAME", "CARGO_PKG_VERSION"].map(|key| std::env::var(key).ok());
    (package, span.file(), span.line(), span.column(), statements.to_string()).hash(&mut hasher);
    format_ident!("__rules_{name}_{:x}", hasher.finish(), span = Span::call_site())
}

/// The call that asks the first set which `body` includes for its statements, if there is one.
pub fn request(body: &TokenStream, facade: &TokenStream) -> Option<TokenStream> {
    let include = Include::first(body)?;
    let path = include.path();
    let arguments = quote!(@include { #facade::__private::included } #facade #body);
    Some(quote_spanned!(include.place().last=> #path! { #arguments }))
}

/// `body` with the answer to its [`request`] put in.
pub fn insert(body: &TokenStream, id: &str, set: TokenStream, source: &dyn Source) -> TokenStream {
    let include = Include::first(body).expect("only an `include` asks for a set");
    let here = include.place().first;
    let change = |token, next: Option<&_>| restore(rejoined(token, next, source), here);
    include.replace(id, convert(set, Part::Notation, source, &change))
}

/// A token as it must stand in a `macro_rules!`.
fn hide(token: TokenTree, next: Option<&TokenTree>) -> TokenStream {
    let starts_path = matches!(next, Some(TokenTree::Punct(punct)) if punct.as_char() == ':');
    match &token {
        TokenTree::Punct(punct) if punct.as_char() == '$' => {
            TokenTree::from(Ident::new(DOLLAR, token.span())).into()
        }
        TokenTree::Ident(word) if word == "crate" && starts_path => {
            quote_spanned!(token.span()=> $#word)
        }
        _ => token.into(),
    }
}

/// A `macro_rules!` parts the signs in its body that are no operator of Rust's, such as `**`.
fn rejoined(token: TokenTree, next: Option<&TokenTree>, source: &dyn Source) -> TokenTree {
    match (&token, next) {
        (TokenTree::Punct(left), Some(TokenTree::Punct(right)))
            if source.touches(left.span(), right.span()) == Some(true) =>
        {
            let mut joint = Punct::new(left.as_char(), Spacing::Joint);
            joint.set_span(left.span());
            joint.into()
        }
        _ => token,
    }
}

/// A token as if it were written `here`, so that it sees the grammar's params. It keeps its place in its file.
fn restore(mut token: TokenTree, here: Span) -> TokenStream {
    let span = token.span().resolved_at(here);
    match &token {
        // Its span says which crate is meant.
        TokenTree::Ident(word) if word == "$crate" => return token.into(),
        TokenTree::Ident(word) if word == DOLLAR => token = Punct::new('$', Spacing::Alone).into(),
        _ => {}
    }
    token.set_span(span);
    token.into()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Notation,
    Action,
}

/// Passes each token at any depth through `change`, which also sees the next one.
fn convert(
    stream: TokenStream,
    part: Part,
    source: &dyn Source,
    change: &dyn Fn(TokenTree, Option<&TokenTree>) -> TokenStream,
) -> TokenStream {
    let tokens = stream.into_iter().collect_vec();
    let mut output = TokenStream::new();
    for (index, mut token) in tokens.iter().cloned().enumerate() {
        if let TokenTree::Group(group) = &token {
            let follows_arrow = index >= 2 && tokens[index - 2].to_string() == "=";
            let is_action = follows_arrow && group.delimiter() == Delimiter::Brace;
            let inner = if is_action { Part::Action } else { part };
            let contents = convert(group.stream(), inner, source, change);
            let mut changed = Group::new(group.delimiter(), contents);
            changed.set_span(group.span());
            token = changed.into();
        }
        output.extend(change(token, tokens.get(index + 1)));
    }
    if part == Part::Action { join(output, source) } else { output }
}
