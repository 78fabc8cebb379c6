//! Types as tokens.

use crate::Emitter;
use parsegen_core::resolve::{Type, TypeId};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

impl Emitter<'_> {
    pub fn ty(&self, id: TypeId) -> TokenStream {
        let (terms, private) = (&self.model.terms, &self.private);
        match terms.ty(id) {
            Type::Text => quote!(&'input str),
            Type::Error => self.error_type(),
            Type::Unknown => quote!(__Unknown),
            Type::Written(text, arguments) => {
                self.substitute(&self.usable(terms.tokens_of(text)), arguments)
            }
            Type::Option(inner) => {
                let inner = self.ty(*inner);
                quote!(::core::option::Option<#inner>)
            }
            Type::List(inner) => {
                let inner = self.ty(*inner);
                quote!(#private::Vec<#inner>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|&part| self.ty(part));
                quote!((#(#parts,)*))
            }
        }
    }

    pub fn error_type(&self) -> TokenStream {
        let Self { facade, failure, .. } = self;
        quote!(#facade::Error<#failure>)
    }

    /// Puts the types of a template's arguments in the place of its parameters.
    fn substitute(&self, tokens: &TokenStream, arguments: &[(String, TypeId)]) -> TokenStream {
        if arguments.is_empty() {
            return tokens.clone();
        }
        let (mut output, mut colons) = (TokenStream::new(), 0);
        for token in tokens.clone() {
            let argument = arguments
                .iter()
                .find(|(name, _)| matches!(&token, TokenTree::Ident(it) if it == name));
            let is_in_path = colons >= 2;
            colons = if matches!(&token, TokenTree::Punct(it) if it.as_char() == ':') {
                colons + 1
            } else {
                0
            };
            match (token, argument) {
                (_, Some(&(_, ty))) if !is_in_path => output.extend(self.ty(ty)),
                (TokenTree::Group(group), _) => {
                    let mut inner =
                        Group::new(group.delimiter(), self.substitute(&group.stream(), arguments));
                    inner.set_span(group.span());
                    output.extend([TokenTree::from(inner)]);
                }
                (token, _) => output.extend([token]),
            }
        }
        output
    }
}
