//! The macro behind `parsegen::grammar!`: a compiled grammar to Rust tokens, and diagnostics to errors.

mod actions;
mod api;
mod builder;
mod diagnostics;
mod generics;
mod kinds;
mod lexer;
mod recipes;
mod source;
mod tables;
mod tokens;
mod types;
mod unusable;

use generics::Generics;
use parsegen_core::notation::Spec;
use parsegen_core::resolve::Model;
use parsegen_core::{Compilation, Options, compile};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use tables::Tables;

/// Quotes tokens whose variables and labels the user's code can neither see nor shadow.
macro_rules! code {
    ($($token:tt)*) => { quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($token)*) };
}
use code;

/// Use `parsegen::grammar!`, which puts the path of its crate before the grammar.
#[doc(hidden)]
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = input.into_iter();
    let facade = TokenStream::from(proc_macro::TokenStream::from_iter(input.next()));
    let line = input.clone().next().map_or(0, |token| token.span().line());
    let body = proc_macro::TokenStream::from_iter(input).into();
    let mut compilation = compile(body, &source::Files::default(), Options::default());
    unusable::refuse_types(&mut compilation);
    Emitter::new(&compilation, facade, line).expansion(&compilation).into()
}

/// What every part of the expansion needs.
struct Emitter<'a> {
    spec: &'a Spec,
    model: &'a Model,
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
    fn new(compilation: &'a Compilation, facade: TokenStream, line: usize) -> Self {
        let Compilation { spec, model, .. } = compilation;
        let failure = spec.error_type.clone().unwrap_or_else(|| quote!(#facade::BoxError));
        let token =
            spec.extern_type.clone().filter(|ty| !ty.is_empty()).unwrap_or_else(|| quote!(()));
        let private = quote!(#facade::__private);
        Self {
            spec,
            model,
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
        let (builder, classifier) = (self.builder(tables.as_ref()), self.classifier());
        let (api, kinds) = (self.api(), self.kinds());
        let grammar = self.grammar(tables.as_ref());
        let diagnostics = diagnostics::emit(&compilation.diagnostics);
        let home = &self.home;
        quote! {
            const _: () = {
                #actions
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
            }
            pub use #home::SyntaxKind;
            #api
            #grammar
        }
    }
}
