//! The public functions and aliases of each entry point.

use crate::generics::lists;
use crate::{Emitter, code};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    pub fn api(&self) -> TokenStream {
        let mut output = self.generics.marker().unwrap_or_default();
        for (index, entry) in self.model.entries.iter().enumerate() {
            output.extend(self.entry(index, &self.model.rules[entry.rule]));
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

    pub fn entry_type(&self, index: usize) -> TokenStream {
        let Self { facade, home, .. } = self;
        match self.model.entries[index].ty {
            // The rule that was meant to be the first may be among what could not be read.
            _ if !self.spec.unread_words.is_empty() => quote!(__Unknown),
            Some(ty) => self.ty(ty),
            None if self.model.is_typed || self.spec.extern_type.is_some() => quote!(()),
            None => quote!(#facade::Tree<'input, #home::SyntaxKind>),
        }
    }

    fn entry(&self, index: usize, rule: &parsegen_core::resolve::Rule) -> TokenStream {
        let Self { facade, private, home, failure, token, .. } = self;
        let (name, docs, number) = (&rule.name.text, &rule.docs, Literal::usize_unsuffixed(index));
        let (reads, bare, input) = match self.spec.extern_type {
            None => (quote!(#private::Text), quote!(#private::AsTree), quote!(&'input str)),
            Some(_) => (
                quote!(#private::Extern),
                quote!(#private::AsUnit),
                quote!(impl ::core::iter::IntoIterator<Item: #facade::SpannedToken<#token>>),
            ),
        };
        let semantics =
            if self.model.is_typed { quote!(#home::Entry<#number>) } else { bare.clone() };
        let (all, (generics, arguments)) =
            (lists(self.generics.all()).0, lists(self.generics.of_parser()));
        let (params_type, params_value) =
            (self.generics.params_type(), self.generics.params_value());
        let params: TokenStream =
            self.generics.params.iter().map(|(name, ty)| quote!(#name: #ty,)).collect();
        let (alias, ty, error) = (
            format_ident!("{}Parser", camel_case(name)),
            self.entry_type(index),
            self.error_type(),
        );
        // A param's type may need them, as in `T::Item`.
        let keeps_bounds =
            (!self.generics.declared.is_empty()).then(|| quote!(#[allow(type_alias_bounds)]));
        let alias_doc = format!("The type of a parser for `{name}`.");
        let parser_type =
            quote!(#facade::Parser<#reads<#home::Grammar>, #semantics, #params_type, #failure>);
        let mut output = quote! {
            #[doc = #alias_doc]
            #keeps_bounds
            pub type #alias #generics = #parser_type;
        };

        let snake = snake_case(name);
        let unnamed = (index == 0).then(|| ["parse", "parser", "syntax"].map(str::to_owned));
        let named = rule.is_pub.then(|| {
            [format!("parse_{snake}"), format!("{snake}_parser"), format!("{snake}_syntax")]
        });
        let summary = docs
            .is_empty()
            .then(|| format!("Parses all of `input` as `{name}`."))
            .into_iter()
            .collect::<Vec<_>>();
        let parser_doc = format!(
            "A parser for `{name}`, which can also recover from errors, build trees and trace."
        );
        let syntax_doc =
            format!("A parser for `{name}` that runs no action, and so needs no params.");
        // Clippy's default limit is seven, the input included. The user wrote no such function.
        let allowance =
            (self.generics.params.len() >= 7).then(|| code!(#[allow(clippy::too_many_arguments)]));
        for [parse, parser, syntax] in
            unnamed.into_iter().chain(named).map(|it| it.map(|it| format_ident!("{it}")))
        {
            output.extend(code! {
                #(#[doc = #summary])*
                #docs
                ///
                /// # Errors
                /// The first syntax error, or the first action that fails.
                #allowance
                pub fn #parse #all(input: #input, #params) -> ::core::result::Result<#ty, #error> {
                    let mut parser: #parser_type = #private::parser(#reads(#home::Grammar), #number, #params_value);
                    parser.parse(input)
                }

                #[doc = #parser_doc]
                #[must_use]
                #allowance
                pub const fn #parser #generics(#params) -> #alias #arguments {
                    #private::parser(#reads(#home::Grammar), #number, #params_value)
                }

                #[doc = #syntax_doc]
                #[must_use]
                pub const fn #syntax() -> #facade::Parser<#reads<#home::Grammar>, #bare, (), #failure> {
                    #private::parser(#reads(#home::Grammar), #number, ())
                }
            });
        }
        output
    }
}

/// `TypeName`, `SQLQuery` and `CODE` become `type_name`, `sql_query` and `code`.
fn snake_case(name: &str) -> String {
    let (letters, mut snake): (Vec<char>, _) = (name.chars().collect(), String::new());
    for (index, letter) in letters.iter().enumerate() {
        let ends_word = index > 0 && letters[index - 1] != '_' && {
            !letters[index - 1].is_uppercase()
                || letters.get(index + 1).is_some_and(|it| it.is_lowercase())
        };
        if letter.is_uppercase() && ends_word {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

/// `type_name` becomes `TypeName`.
fn camel_case(name: &str) -> String {
    let capitalise = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    let camel: String = name.split('_').map(capitalise).collect();
    if camel.starts_with(char::is_alphabetic) { camel } else { format!("_{camel}") }
}
