//! How each entry of a typed grammar begins and ends a parse.

use crate::compiled::CodeWriter;
use crate::generics::Lists;
use crate::stacked::Access;
use crate::types::text_type;
use crate::{Emitter, code, forced_inline};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub fn semantics(&self, entry: usize, compiled: Option<&CodeWriter<'_>>) -> TokenStream {
        let Self { private, home, token, failure, .. } = self;
        let Lists { declarations: generics, bounds: all_bounds, .. } = self.generics.all();
        let arguments = self.generics.of_builder().arguments;
        let builder = quote!(__Builder #arguments);
        let params = self.generics.params_type();
        let error = self.error_type();
        let text = text_type();
        let ty = self.entry_type(entry);
        let index = Literal::usize_unsuffixed(entry);
        let remarks =
            self.remarks_type().map(|_| code!(remarks: ::core::default::Default::default(),));
        let (_, held) = self.held_fields();
        let hook = compiled.map(|writer| writer.hook(entry));
        let value = match self.model.entries[entry].ty.map(|ty| Access::Pop.method(ty)) {
            _ if self.has_errors => quote!(#private::stub()),
            Some(pop) => code!(__builder.values.#pop().0),
            None => quote!(()),
        };
        let inline = forced_inline();
        code! {
            impl #generics #private::Semantics<'input, #home::Grammar, #token, #params, #failure, #ty> for #home::Entry<#index> #all_bounds {
                type Builder<'__buffer> = #builder;

                #hook

                #inline
                fn begin<'__buffer>(_: #home::Grammar, _: ::core::primitive::usize, __text: #text, __buffer: ::core::option::Option<&'__buffer mut #private::Buffer>) -> ::core::result::Result<Self::Builder<'__buffer>, #error> {
                    let __values = __Values { stack: #private::Values::new(__buffer), generics: ::core::marker::PhantomData };
                    ::core::result::Result::Ok(__Builder { text: __text, values: __values, #remarks #held })
                }

                #inline
                fn finish(_: #home::Grammar, mut __builder: Self::Builder<'_>, _: #text) -> ::core::result::Result<#ty, #error> {
                    ::core::result::Result::Ok(#value)
                }
            }
        }
    }
}
