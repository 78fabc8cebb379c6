//! The guards of tokens: a function for each, and the builder's method that asks them.
//!
//! With `extern`, a guard that binds its token needs the token's value before that is shifted. The builder
//! then makes the value early, and holds it in a field until the shift.

use crate::generics::Lists;
use crate::stacked::Access;
use crate::types::text_type;
use crate::{Emitter, code, local, params};
use parsegen_core::collections::{CollectVec, SliceToVec, sort_by_key, sorted_set};
use parsegen_core::resolve::{Guard, TypeId};
use parsegen_core::theory::TerminalId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

fn function_name(index: usize) -> Ident {
    format_ident!("__guard_{index}")
}

fn field_name(base: TerminalId) -> Ident {
    format_ident!("held_{}", base.0)
}

impl Emitter<'_> {
    pub fn guard_functions(&self) -> TokenStream {
        let private = &self.private;
        let Lists { declarations, bounds, .. } = self.generics.all();
        let params = self.generics.params_type();
        let bindings = params::shared_bindings(&self.generics.params, private);
        let mut output = TokenStream::new();
        for (index, Guard { action, .. }) in self.model.guards.iter().enumerate() {
            let name = function_name(index);
            let argument = action.arguments.first();
            let ty = argument.map_or_else(|| quote!(()), |it| self.ty(it.ty));
            let name_of_value = argument.and_then(|it| it.binding.as_ref()).map(|it| &it.name);
            let binding = name_of_value.map(|name| {
                code!(let #name = { use #private::ShareByReference as _; #private::Share(__value).share() };)
            });
            let spans = (0..action.spans.len()).map(|index| local("span", index));
            let condition = self.block(action);
            output.extend(code! {
                #[inline]
                fn #name #declarations(__params: &#params, __token: #private::Token, __value: &#ty) -> ::core::primitive::bool #bounds {
                    #bindings
                    #binding
                    #(let #spans = __token.start..__token.end;)*
                    #condition
                }
            });
        }
        output
    }

    /// The terminals whose values are held, each with its type.
    fn held(&self) -> Vec<(TerminalId, TypeId)> {
        let mut held = Vec::new();
        for Guard { base, action, .. } in &self.model.guards {
            if !action.arguments.is_empty()
                && let Some(ty) = self.model.terminals[base.index()].stacked_type()
                && !held.contains(&(*base, ty))
            {
                held.push((*base, ty));
            }
        }
        sort_by_key(&mut held, |&(base, _)| base);
        held
    }

    /// The builder's fields for them: their declarations and their first values.
    pub fn held_fields(&self) -> (TokenStream, TokenStream) {
        let mut declarations = TokenStream::new();
        let mut values = TokenStream::new();
        for &(base, ty) in &self.held() {
            let name = field_name(base);
            let ty = self.ty(ty);
            declarations.extend(code!(#name: ::core::option::Option<#ty>,));
            values.extend(code!(#name: ::core::option::Option::None,));
        }
        (declarations, values)
    }

    /// The arms that push a held value when its token is shifted.
    pub fn held_arms(&self) -> TokenStream {
        let private = &self.private;
        let mut arms = TokenStream::new();
        for &(base, ty) in &self.held() {
            let name = field_name(base);
            let push = Access::Push.method(ty);
            let terminals = self.readings_of(base);
            arms.extend(code! {
                #private::Payload::Held if #terminals => {
                    self.values.#push(self.#name.take().expect("its guard has made it"));
                }
            });
        }
        arms
    }

    /// Whether `__token` is `base`, or what a guard makes of that.
    pub fn readings_of(&self, base: TerminalId) -> TokenStream {
        let guarded = self
            .model
            .guards
            .iter()
            .filter(|guard| guard.base == base)
            .map(|guard| guard.terminal.0);
        let base = base.0;
        code!(::core::matches!(__token.terminal, #base #(| #guarded)*))
    }

    pub fn guard_method(&self) -> Option<TokenStream> {
        self.model.guards.first()?;
        let Self { private, token, failure, .. } = self;
        let params = self.generics.params_type();
        let error = self.error_type();
        let bases = sorted_set(self.model.guards.map_each(|guard| guard.base));
        let arms = bases.into_iter().map(|base| {
            let value = self.guarded_value(base);
            let own = self.model.guards.iter().enumerate().filter(|(_, guard)| guard.base == base);
            let tests = own.map(|(index, guard)| {
                let name = function_name(index);
                let terminal = guard.terminal.0;
                let value = if guard.action.arguments.is_empty() { quote!(&()) } else { code!(__value) };
                code!(if #name(__params, __token, #value) { return ::core::result::Result::Ok(#terminal); })
            });
            let base = base.0;
            code!(#base => { #value #(#tests)* })
        });
        Some(code! {
            const HAS_GUARDS: ::core::primitive::bool = true;

            #[inline]
            fn guard(
                &mut self,
                __token: #private::Token,
                __lend: impl ::core::ops::FnOnce() -> #private::Payload<(#token, #params, #failure)>,
                __params: &mut #params,
            ) -> ::core::result::Result<::core::primitive::u32, #error> {
                match __token.terminal { #(#arms)* _ => {} }
                ::core::result::Result::Ok(__token.terminal)
            }
        })
    }

    /// Declares `__value` as a reference to the value of `__token`, if a guard binds it.
    fn guarded_value(&self, base: TerminalId) -> Option<TokenStream> {
        let private = &self.private;
        if self.spec.extern_type.is_none() {
            let text = text_type();
            return Some(code!(let __value: &#text = &&self.text[__token.start..__token.end];));
        }
        self.held().iter().find(|held| held.0 == base)?;
        let name = field_name(base);
        let is_own = |index: &usize| self.model.extern_tokens[*index].terminal == base;
        let calls = self.token_calls().into_iter().filter(|call| is_own(&call.0));
        let arms = calls.map(|(index, _, call)| {
            let index = index as u32;
            code!(#private::Payload::Read(#index, __value) => self.#name = ::core::option::Option::Some(#call),)
        });
        let own = self.model.extern_tokens.iter().filter(|token| token.terminal == base);
        let remarks = self.bind_remarks(
            &own.filter_map(|token| token.action.as_ref()).collect_vec(),
            &code!(self.remarks),
        );
        Some(code! {
            #remarks
            match __lend() { #(#arms)* _ => {} }
            let __value = self.#name.as_ref().expect("it was made just now, or before an error");
        })
    }
}
