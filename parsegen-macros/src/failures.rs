//! How the errors of actions and of the caller's lexer get into the parser's own.

use crate::api::Scope;
use crate::grouping::located_at;
use crate::types::type_tokens;
use crate::{Emitter, code};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

/// How a generated function returns a value of the user's: in a `Result` if it may fail, and else in a tuple of
/// one. The tuple keeps Clippy from judging the user's type as that of a function's result.
#[derive(Clone, Copy)]
pub struct Outcome {
    pub may_fail: bool,
}

impl Outcome {
    /// The compiler points at `place` when `?` cannot convert an error.
    pub fn ty(self, value: &TokenStream, error: &TokenStream, place: Span) -> TokenStream {
        match self.may_fail {
            true => quote_spanned!(place=> ::core::result::Result<#value, #error>),
            false => code!((#value,)),
        }
    }

    pub fn success(self, value: &TokenStream) -> TokenStream {
        match self.may_fail {
            true => code!(::core::result::Result::Ok(#value)),
            false => code!((#value,)),
        }
    }
}

impl Emitter<'_> {
    /// The function `__failure`.
    pub fn failure_function(&self) -> TokenStream {
        let Self { private, failure, .. } = self;
        let wrapped = self.wrapped(&code!(__error));
        match self.generics.any_occurs_in(failure) {
            true => {
                code!(const fn __failure<__E>(__error: __E) -> #private::Failure<__E> { #wrapped })
            }
            false => {
                code!(fn __failure(__error: #failure) -> #private::Failure<#failure> { #wrapped })
            }
        }
    }

    /// `error` as a `Failure`, which shows it as a `source()` if its type allows.
    fn wrapped(&self, error: &TokenStream) -> TokenStream {
        let Self { private, failure, .. } = self;
        // A generic type might not be `'static`, and the compiler would not go on to the next choice.
        if self.generics.any_occurs_in(failure) {
            return quote!(#private::Failure::plain(#error));
        }
        code!({
            use #private::{FromClonedError as _, FromError as _, FromOther as _, FromPointer as _};
            (&&&&#private::Cause::<#failure>::NEW).wrap(#error)
        })
    }

    /// The type of a parser's input, and its value.
    pub fn input(&self, scope: Scope) -> (TokenStream, TokenStream) {
        let Self { private, home, .. } = self;
        let grammar = quote!(#home::Grammar);
        if self.spec.extern_type.is_none() {
            return (quote!(#private::Text<#grammar>), quote!(#private::Text(#grammar)));
        }
        let (log, value) = self.lexer_log(scope);
        (quote!(#private::Extern<#grammar, #log>), quote!(#private::Extern(#grammar, #value)))
    }

    /// What keeps the errors of the caller's lexer: its type and its value.
    pub fn lexer_log(&self, scope: Scope) -> (TokenStream, TokenStream) {
        let Self { private, failure, .. } = self;
        let typed = self.spec.lexer_error.as_ref().map(|(ty, place)| (type_tokens(ty), place));
        let is_known = |ty: &TokenStream| {
            scope == Scope::Generic || !self.generics.any_occurs_in(&quote!(#ty #failure))
        };
        let Some((ty, place)) = typed.filter(|(ty, _)| is_known(ty)) else {
            return (quote!(#private::AnyLexerError), quote!(#private::AnyLexerError));
        };
        // If there is no such conversion, the compiler's error stands on the declaration.
        let place = Span::mixed_site().located_at(place.last);
        let converted = located_at(code!(::core::convert::From::from(__error)), place);
        let wrapped = self.wrapped(&converted);
        let log = quote!(#private::LexerErrors::<#ty, #failure>);
        (log.clone(), code!(#log::new(|__error| #wrapped)))
    }
}
