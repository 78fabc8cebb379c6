//! The public functions and aliases of each entry point.

use crate::generics::Lists;
use crate::params::Param;
use crate::types::text_type;
use crate::{Emitter, code};
use parsegen_core::resolve::EntryNames;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// Whether an item declares the grammar's generics. `syntax()` does not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Generic,
    Bare,
}

impl Emitter<'_> {
    pub fn api(&self) -> TokenStream {
        let mut output = self.generics.marker().unwrap_or_default();
        for entry in 0..self.model.entries.len() {
            output.extend(self.alias(entry));
            for names in self.model.functions_of(entry) {
                output.extend(self.functions(entry, &names));
            }
        }
        if self.model.entries.is_empty() {
            let names = self.generics.params.iter().map(|_| quote!(_: __Unknown));
            output.extend(quote! {
                pub fn parse(_: __Unknown, #(#names),*) -> __Unknown {}
                pub fn parser() -> __Unknown {}
                pub fn syntax() -> __Unknown {}
            });
        }
        output
    }

    pub fn entry_type(&self, entry: usize) -> TokenStream {
        let Self { facade, home, .. } = self;
        match self.model.entries[entry].ty {
            // The rule that was meant to be the first may be among what could not be read.
            _ if !self.spec.unread_words.is_empty() => quote!(__Unknown),
            Some(ty) => self.ty(ty),
            None if self.model.is_typed || self.spec.extern_type.is_some() => quote!(()),
            None => quote!(#facade::Tree<'input, #home::SyntaxKind>),
        }
    }

    /// What `parse` gives if no action runs.
    fn without_actions(&self) -> TokenStream {
        let private = &self.private;
        if self.spec.extern_type.is_none() {
            quote!(#private::AsTree)
        } else {
            quote!(#private::AsUnit)
        }
    }

    fn parser_type(&self, entry: usize) -> TokenStream {
        let Self { facade, home, failure, .. } = self;
        let number = Literal::usize_unsuffixed(entry);
        let semantics = if self.model.is_typed {
            quote!(#home::Entry<#number>)
        } else {
            self.without_actions()
        };
        let (reads, _) = self.input(Scope::Generic);
        let params = self.generics.params_type();
        quote!(#facade::Parser<#reads, #semantics, #params, #failure>)
    }

    fn alias(&self, entry: usize) -> TokenStream {
        let rule = &self.model.rules[self.model.entries[entry].rule];
        let doc = format!("The type of a parser for `{}`.", rule.name.text);
        // A param's type may need them, as in `T::Item`.
        let keeps_bounds = self.generics.has_bounds().then(|| quote!(#[allow(type_alias_bounds)]));
        let alias = format_ident!("{}", self.model.alias_of(entry));
        let declarations = self.generics.of_alias();
        let bounds = self.generics.of_parser().bounds;
        let parser_type = self.parser_type(entry);
        quote! {
            #[doc = #doc]
            #keeps_bounds
            pub type #alias #declarations #bounds = #parser_type;
        }
    }

    fn functions(&self, entry: usize, names: &EntryNames) -> TokenStream {
        let Self { facade, private, token, .. } = self;
        let rule = &self.model.rules[self.model.entries[entry].rule];
        let name = &rule.name.text;
        let docs = &rule.docs;
        let summary = format!("Parses all of the input as `{name}`.");
        let summary = docs.is_empty().then(|| quote!(#[doc = #summary]));
        let parser_doc = format!(
            "A parser for `{name}`, which can also recover from errors, build trees and trace."
        );
        let syntax_doc =
            format!("A parser for `{name}` that runs no action, and so needs no params.");
        // Clippy's default limit is seven, the input included. The user wrote no such function.
        let allowance =
            (self.generics.params.len() >= 7).then(|| code!(#[allow(clippy::too_many_arguments)]));

        let parse = format_ident!("{}", names.parse);
        let parser = format_ident!("{}", names.parser);
        let syntax = format_ident!("{}", names.syntax);
        let alias = format_ident!("{}", self.model.alias_of(entry));
        let number = Literal::usize_unsuffixed(entry);
        let Lists { declarations: all, bounds: all_bounds, .. } = self.generics.all();
        let Lists { declarations, arguments, bounds } = self.generics.of_parser();
        let mut params = TokenStream::new();
        for Param { name, ty, .. } in &self.generics.params {
            params.extend(quote!(#name: #ty,));
        }
        let params_value = self.generics.params_value();
        let (log, _) = self.lexer_log(Scope::Generic);
        let input = match self.spec.extern_type {
            None => text_type(),
            Some(_) => {
                quote!(impl ::core::iter::IntoIterator<Item: #facade::SpannedToken<#token, #log>>)
            }
        };
        let (_, reads) = self.input(Scope::Generic);
        let (bare_input, bare_reads) = self.input(Scope::Bare);
        let value = self.entry_type(entry);
        let error = self.error_type();
        let parser_type = self.parser_type(entry);
        let bare = self.without_actions();
        // With no params, nothing would tell the compiler what a generic error type is.
        let bare_failure = match self.generics.any_occurs_in(&self.failure) {
            true => quote!(#facade::BoxError),
            false => self.failure.clone(),
        };
        code! {
            #summary
            #docs
            ///
            /// # Errors
            /// The first syntax error, or the first action that fails.
            #allowance
            pub fn #parse #all(__input: #input, #params) -> ::core::result::Result<#value, #error> #all_bounds {
                let mut __parser: #parser_type = #private::parser(#reads, #number, #params_value);
                (&mut __parser).parse(__input)
            }

            #[doc = #parser_doc]
            #[must_use]
            #allowance
            pub const fn #parser #declarations(#params) -> #alias #arguments #bounds {
                #private::parser(#reads, #number, #params_value)
            }

            #[doc = #syntax_doc]
            #[must_use]
            pub const fn #syntax() -> #facade::Parser<#bare_input, #bare, (), #bare_failure> {
                #private::parser(#bare_reads, #number, ())
            }
        }
    }
}
