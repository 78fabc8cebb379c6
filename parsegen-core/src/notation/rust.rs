//! Reads the types and generics in a grammar, with `syn`.
//!
//! A type can hold any expression, as in `[u8; if WIDE { 8 } else { 4 }]`. To read those `syn` needs its
//! feature `full`, which would add a second to every user's build. So each expression is set aside
//! before `syn` sees the type, and put back afterwards as opaque tokens.

use super::cursor::Cursor;
use super::{Reader, Reading, RustType, mistake, stream_of};
use crate::collections::CollectVec;
use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;

/// Unoptimised, `syn` takes some 40 kB of stack for each level of a type.
const DEEPEST_TYPE: usize = 64;
/// Trying every place where a type could end would be quadratic in a statement that is all wrong.
const MOST_ENDS_TRIED: usize = 64;

impl Reader<'_> {
    /// Takes a type that reaches up to one of `ends`, which count tokens: the first one that gives a type.
    /// If none does, the mistake is reported, and `otherwise` tokens are taken.
    pub(super) fn rust_type(
        &mut self,
        cursor: &mut Cursor<'_>,
        ends: &[usize],
        otherwise: usize,
    ) -> RustType {
        for &end in &ends[..ends.len().min(MOST_ENDS_TRIED)] {
            if let Ok(ty) = parse_type(cursor.first(end).stream()) {
                cursor.take(end);
                return RustType::Read(Box::new(ty));
            }
        }
        let tokens = cursor.take(otherwise);
        match parse_type(tokens.stream()) {
            Ok(ty) => RustType::Read(Box::new(ty)),
            Err(error) => {
                let message = format!("this is no Rust type: {error}");
                self.error(tokens.place(), message, "write it as for a field of a struct");
                RustType::Faulty
            }
        }
    }
}

/// Takes all of `cursor`: `<'a, T: Bound>`, and perhaps a `where` clause.
pub(super) fn generics(cursor: &mut Cursor<'_>) -> Reading<syn::Generics> {
    const HELP: &str = "write `generics <'a, T: Bound>;` or `generics <T> where T: Bound;`";
    let tokens = cursor.take(cursor.rest.len());
    if !tokens.run().starts_with('<') {
        return mistake(tokens.place(), "expected generic parameters", HELP);
    }
    let parser = |input: ParseStream<'_>| {
        let mut generics: syn::Generics = input.parse()?;
        generics.where_clause = input.parse()?;
        Ok(generics)
    };
    let mut expressions = Expressions::default();
    match expressions.set_aside(tokens.stream(), 0).and_then(|rest| parser.parse2(rest)) {
        Ok(mut generics) => {
            expressions.visit_generics_mut(&mut generics);
            for parameter in &std::mem::take(&mut generics.params) {
                if !is_disabled(parameter) {
                    generics.params.push(parameter.clone());
                }
            }
            Ok(generics)
        }
        Err(error) => mistake(tokens.place(), format!("these are no Rust generics: {error}"), HELP),
    }
}

/// Whether a parameter has `#[cfg(any())]`, which is what the macro makes of a condition that is false.
fn is_disabled(parameter: &syn::GenericParam) -> bool {
    let attributes = match parameter {
        syn::GenericParam::Lifetime(it) => &it.attrs,
        syn::GenericParam::Type(it) => &it.attrs,
        syn::GenericParam::Const(it) => &it.attrs,
    };
    attributes.iter().any(|attribute| {
        matches!(&attribute.meta, syn::Meta::List(list)
            if list.path.is_ident("cfg") && list.tokens.to_string().replace(' ', "") == "any()")
    })
}

/// The type that `tokens` are, whatever expressions stand in it. One that nests too deeply for `syn` is
/// left to the compiler as it is.
pub fn parse_type(tokens: TokenStream) -> syn::Result<syn::Type> {
    let mut expressions = Expressions::default();
    let Ok(outline) = expressions.set_aside(tokens.clone(), 0) else {
        return Ok(syn::Type::Verbatim(tokens));
    };
    let mut ty = syn::parse2(outline)?;
    expressions.visit_type_mut(&mut ty);
    Ok(ty)
}

/// The expressions that are set aside. In place of the first, `syn` reads `"expression 0"`, and so on.
#[derive(Default)]
struct Expressions(Vec<TokenStream>);

impl Expressions {
    /// `depth` counts the types round these tokens. Fails if they nest too deeply.
    fn set_aside(&mut self, stream: TokenStream, depth: usize) -> syn::Result<TokenStream> {
        let mut nesting = Nesting { depth, outer: vec![depth] };
        let mut kept = TokenStream::new();
        let mut previous_sign = None;
        let mut tokens = stream.into_iter();
        while let Some(token) = tokens.next() {
            let sign = match &token {
                TokenTree::Punct(punct) => Some(punct.as_char()),
                _ => None,
            };
            nesting.pass(previous_sign, sign);
            if nesting.depth > DEEPEST_TYPE {
                let message = format!("it nests deeper than the limit of {DEEPEST_TYPE}");
                return Err(syn::Error::new(token.span(), message));
            }
            match &token {
                // What a macro or an attribute is given, `syn` does not read anyway.
                _ if matches!(previous_sign, Some('!' | '#')) && sign.is_none() => {
                    kept.extend([token]);
                }
                _ if sign == Some(';') => {
                    kept.extend([token]);
                    kept.extend([self.placeholder(stream_of(&tokens.by_ref().collect_vec()))]);
                }
                TokenTree::Group(group) => kept.extend([self.group(group, nesting.depth + 1)?]),
                _ => kept.extend([token]),
            }
            previous_sign = sign;
        }
        Ok(kept)
    }

    fn group(&mut self, group: &Group, depth: usize) -> syn::Result<TokenTree> {
        let whole = TokenStream::from(TokenTree::Group(group.clone()));
        if group.delimiter() == Delimiter::Brace {
            return Ok(self.placeholder(whole));
        }
        let inner = self.set_aside(group.stream(), depth)?;
        // A `macro_rules!` may have passed an expression for a const argument.
        if group.delimiter() == Delimiter::None
            && syn::parse2::<syn::Type>(inner.clone()).is_err()
            && syn::parse2::<syn::TypeParamBound>(inner.clone()).is_err()
            && syn::parse2::<syn::LitStr>(group.stream()).is_err()
        {
            return Ok(self.placeholder(whole));
        }
        let mut rebuilt = Group::new(group.delimiter(), inner);
        rebuilt.set_span(group.span());
        Ok(rebuilt.into())
    }

    fn placeholder(&mut self, expression: TokenStream) -> TokenTree {
        let placeholder = Literal::string(&format!("expression {}", self.0.len()));
        self.0.push(expression);
        placeholder.into()
    }

    fn set_aside_for(&self, placeholder: &syn::Expr) -> Option<TokenStream> {
        let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. }) = placeholder else {
            return None;
        };
        let index: usize = text.value().strip_prefix("expression ")?.parse().ok()?;
        self.0.get(index).cloned()
    }
}

/// Puts the expressions back.
impl VisitMut for Expressions {
    fn visit_expr_mut(&mut self, expression: &mut syn::Expr) {
        if let Some(tokens) = self.set_aside_for(expression) {
            *expression = syn::Expr::Verbatim(tokens);
        }
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut syn::GenericArgument) {
        // As an expression, `syn` might print it in a second pair of braces.
        if let syn::GenericArgument::Const(expression) = argument
            && let Some(tokens) = self.set_aside_for(expression)
        {
            *argument = syn::GenericArgument::Type(syn::Type::Verbatim(tokens));
        }
        syn::visit_mut::visit_generic_argument_mut(self, argument);
    }
}

/// How deeply `syn` will recurse, which must be known before it does.
struct Nesting {
    depth: usize,
    /// The depth just inside each bracket or `<` that is open.
    outer: Vec<usize>,
}

impl Nesting {
    fn pass(&mut self, previous_sign: Option<char>, sign: Option<char>) {
        match (previous_sign, sign) {
            (Some('-'), Some('>')) | (_, Some('&' | '*')) => self.depth += 1,
            (_, Some('<')) => {
                self.depth += 1;
                self.outer.push(self.depth);
            }
            (_, Some('>')) if self.outer.len() > 1 => {
                self.depth = self.outer.pop().map_or(0, |inside| inside - 1);
            }
            (_, Some(',')) => self.depth = self.outer.last().copied().unwrap_or(0),
            _ => {}
        }
    }
}
