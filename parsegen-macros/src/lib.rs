//! The macro behind `parsegen::grammar!`: a compiled grammar to Rust tokens, and diagnostics to errors.

mod actions;
mod api;
mod builder;
mod compiled;
mod conditions;
mod diagnostics;
mod failures;
mod generics;
mod grouping;
mod guards;
mod kinds;
mod lexer;
mod nodes;
mod params;
mod recipes;
mod semantics;
mod sets;
mod source;
mod stacked;
mod tables;
#[cfg(test)]
mod tests;
mod tokens;
mod types;

use generics::Generics;
use parsegen_core::notation::{Source, Spec};
use parsegen_core::resolve::Model;
use parsegen_core::{Compilation, Options, compile};
use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::{format_ident, quote};
use tables::Tables;
use types::type_tokens;

/// Quotes tokens whose variables and labels the user's code can neither see nor shadow.
///
/// Each variable's name must start with `__` all the same. Hygiene does not hide the user's constants and
/// variants, and one of those would turn `let value = …` into a pattern that matches it.
macro_rules! code {
    ($($token:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($token)*) };
}
use code;

/// One of a row of generated variables.
fn local(kind: &str, index: usize) -> Ident {
    format_ident!("__{kind}{index}", span = Span::mixed_site())
}

/// The attribute for what the driver's loop calls. Forced inlining also happens with no optimiser, where it
/// only costs build time, so the usual debug build goes without. It is a hint: any profile works either way.
fn forced_inline() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// One of a row of generated labels.
fn label(kind: &str, index: u32) -> TokenStream {
    let tick = Punct::new('\'', Spacing::Joint);
    let name = format_ident!("__{kind}_{index}", span = Span::mixed_site());
    quote!(#tick #name)
}

/// Use `parsegen::grammar!`, which puts the path of its crate before the grammar.
#[doc(hidden)]
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (facade, body) = facade_and_body(input.into_iter());
    let line = first_line(&body);
    expand(body, facade, line, &source::Files::default()).into()
}

/// Use `parsegen::rules!`, which puts the path of its crate before the set.
#[doc(hidden)]
#[proc_macro]
pub fn rules(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (facade, body) = facade_and_body(input.into_iter());
    sets::define(body, &facade, &source::Files::default()).into()
}

/// What a set calls with its id, its statements, and the input of the `grammar!` that includes it.
#[doc(hidden)]
#[proc_macro]
pub fn included(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = input.into_iter();
    let (Some(id), Some(proc_macro::TokenTree::Group(set))) = (input.next(), input.next()) else {
        panic!("only a set may call this");
    };
    let (facade, body) = facade_and_body(input);
    let source = source::Files::default();
    let line = first_line(&body);
    let body = sets::insert(&body, &id.to_string(), set.stream().into(), &source);
    expand(body, facade, line, &source).into()
}

fn facade_and_body(mut input: proc_macro::token_stream::IntoIter) -> (TokenStream, TokenStream) {
    let facade = proc_macro::TokenStream::from_iter(input.next());
    (facade.into(), proc_macro::TokenStream::from_iter(input).into())
}

fn first_line(body: &TokenStream) -> usize {
    let first = proc_macro::TokenStream::from(body.clone()).into_iter().next();
    first.map_or(0, |token| token.span().line())
}

fn expand(body: TokenStream, facade: TokenStream, line: usize, source: &dyn Source) -> TokenStream {
    let question = conditions::split(&body, &facade, &quote!(grammar));
    if let Some(calls) = question.or_else(|| sets::request(&body, &facade)) {
        return calls;
    }
    let compilation = compile(body, source, Options::default());
    Emitter::new(&compilation, facade, line, source).expansion(&compilation)
}

/// What every part of the expansion needs.
struct Emitter<'a> {
    spec: &'a Spec,
    model: &'a Model,
    source: &'a dyn Source,
    has_errors: bool,
    generics: Generics,
    /// The path of `parsegen`, and of its hidden items.
    facade: TokenStream,
    private: TokenStream,
    /// The module of the types that traits are implemented for. Its name has the grammar's line in it,
    /// so that a second grammar in the user's module clashes in public names alone, and not in every trait.
    home: Ident,
    /// The grammar's `error` type.
    failure: TokenStream,
    /// The type of its tokens: `()` with the built-in lexer.
    token: TokenStream,
}

impl<'a> Emitter<'a> {
    fn new(
        compilation: &'a Compilation,
        facade: TokenStream,
        line: usize,
        source: &'a dyn Source,
    ) -> Self {
        let Compilation { spec, model, .. } = compilation;
        let failure =
            spec.error_type.as_ref().map_or_else(|| quote!(#facade::BoxError), type_tokens);
        let token = spec.extern_type.as_ref().map_or_else(|| quote!(()), type_tokens);
        let private = quote!(#facade::__private);
        Self {
            spec,
            model,
            source,
            has_errors: compilation.has_errors(),
            generics: Generics::new(spec),
            facade,
            private,
            home: format_ident!("__grammar_{line}"),
            failure,
            token,
        }
    }

    /// A grammar with errors gets the same items over empty tables, so that no other error follows.
    ///
    /// The actions come first: to complete a word, an editor expands the macro twice and matches the two
    /// results by offset.
    fn expansion(&self, compilation: &Compilation) -> TokenStream {
        let tables = Tables::of(compilation);
        let actions = self.actions();
        let builder = self.builder(tables.as_ref());
        let failure = self.model.all_actions().first().map(|_| self.failure_function());
        let classifier = self.classifier();
        let api = self.api();
        let kinds = self.kinds();
        let (nodes, export_nodes) = self.nodes().unzip();
        let grammar = self.grammar(tables.as_ref());
        let diagnostics = diagnostics::emit(&compilation.diagnostics);
        let home = &self.home;
        quote! {
            const _: () = {
                #actions
                #failure
                #builder
                #classifier
            };
            #diagnostics
            // The compiler's first error about a second grammar has this name in it.
            mod __give_each_grammar_a_module_of_its_own {}
            mod #home {
                #[doc(hidden)]
                #[derive(Clone, Copy)]
                pub struct Grammar;
                #[doc(hidden)]
                pub struct Entry<const NUMBER: usize>;
                #kinds
                #nodes
            }
            pub use #home::SyntaxKind;
            #export_nodes
            #api
            #grammar
        }
    }
}
