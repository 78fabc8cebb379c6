//! Diagnostics as compile errors and warnings at the user's tokens.

use parsegen_core::diagnostic::Diagnostic;
use parsegen_core::notation::Place;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

pub fn emit(diagnostics: &[Diagnostic<Place>]) -> TokenStream {
    let mut output = TokenStream::new();
    let mut is_first_error = true;
    for diagnostic in diagnostics {
        let mut lines = diagnostic.notes.clone();
        lines.insert(0, diagnostic.message.clone());
        if !diagnostic.is_error() {
            output.extend(warning(diagnostic.place, &lines.join("\n")));
            continue;
        }
        let own = error(diagnostic.place, &lines.join("\n"));
        output.extend(if std::mem::take(&mut is_first_error) { unknown_type(own) } else { own });
        for (place, message) in &diagnostic.related {
            output.extend(error(*place, &format!("note: {message}")));
        }
    }
    output
}

/// The compiler underlines from the first token of the call to its last.
fn error(place: Place, message: &str) -> TokenStream {
    let path = quote_spanned!(place.first=> ::core::compile_error!);
    let arguments = quote_spanned!(place.last=> { #message });
    quote!(#path #arguments)
}

/// An error in the length of an array makes a type about which the compiler reports nothing more.
fn unknown_type(error: TokenStream) -> TokenStream {
    let value = unknown_value();
    quote! {
        type __Unknown = [(); #error];
        const #value: __Unknown = [];
    }
}

/// The constant that stands in an action for what was refused there. Its type raises no further error.
pub fn unknown_value() -> Ident {
    Ident::new("__UNKNOWN", Span::call_site())
}

/// Stable Rust gives a macro no warnings of its own, so this uses something deprecated.
fn warning(place: Place, message: &str) -> TokenStream {
    let used = Ident::new("grammar_warning", place.first);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            const fn grammar_warning() {}
            #used()
        };
    }
}
