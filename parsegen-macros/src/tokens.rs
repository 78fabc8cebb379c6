//! Gives each of the caller's own tokens its terminal.

use crate::generics::lists;
use crate::{Emitter, code};
use proc_macro2::{Literal, TokenStream};

impl Emitter<'_> {
    pub fn classifier(&self) -> Option<TokenStream> {
        self.spec.extern_type.as_ref()?;
        let Self { private, home, token, .. } = self;
        let generics = lists(self.generics.of_values().filter(|it| it.occurs_in(token))).0;
        // A pattern's bindings move nothing until its guard holds, and these guards never do: the
        // first that is reached notes its declaration, and the token comes out whole.
        let arms = self.model.extern_tokens.iter().enumerate().map(|(index, own)| {
            let (index, terminal) = (Literal::usize_unsuffixed(index), own.terminal.0);
            let (pattern, guard) = (&own.pattern, own.guard.iter());
            code! {
                #[allow(unused_variables, unused_mut, reason = "the token's action is checked by itself")]
                #pattern if found.is_none() #(&& { #guard })* && {
                    found = ::core::option::Option::Some((#terminal, #index));
                    false
                } => ::core::unreachable!(),
            }
        });
        Some(code! {
            impl #generics #private::Classify<#token> for #home::Grammar {
                #[inline(always)]
                fn classify(self, token: #token) -> (::core::option::Option<(u32, u32)>, #token) {
                    let mut found: ::core::option::Option<(u32, u32)> = ::core::option::Option::None;
                    match token { #(#arms)* token => (found, token) }
                }
            }
        })
    }
}
