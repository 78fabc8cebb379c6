//! Each action as a function with typed parameters, so that the compiler's errors stand on its tokens.

use crate::generics::lists;
use crate::{Emitter, code};
use parsegen_core::resolve::Action;
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

pub fn action_name(index: usize) -> Ident {
    format_ident!("__action_{index}")
}

pub fn token_action_name(index: usize) -> Ident {
    format_ident!("__token_{index}")
}

/// What every action's function has.
struct Shared {
    generics: TokenStream,
    params: TokenStream,
    bindings: TokenStream,
}

impl Emitter<'_> {
    /// In the order in which they are written.
    pub fn actions(&self) -> TokenStream {
        let shared = Shared {
            generics: lists(self.generics.all()).0,
            params: self.generics.params_type(),
            bindings: self.generics.bindings(&self.private),
        };
        let mut output = TokenStream::new();
        for (index, token) in self.model.extern_tokens.iter().enumerate() {
            let Some(action) = &token.action else { continue };
            let (ty, pattern, value) = (&self.token, &token.pattern, self.value(action));
            // The guard has held already. It stands here so that the bindings which it uses count as used.
            let guard = token.guard.iter().map(|guard| code!(if true || { #guard }));
            let body = code!(match token { #pattern #(#guard)* => { #value } _ => ::core::unreachable!() });
            output.extend(self.function(
                &shared,
                token_action_name(index),
                action,
                code!(token: #ty,),
                body,
            ));
        }
        let mut actions: Vec<_> = self.model.actions.iter().enumerate().collect();
        actions.sort_by_key(|(_, action)| action.written);
        for (index, action) in actions {
            let arguments = action.arguments.iter().map(|(binding, ty)| {
                let (name, ty) = (&binding.name, self.ty(*ty));
                let mutability = binding.mutability.map(|span| quote_spanned!(span=> mut));
                quote!(#mutability #name: #ty,)
            });
            output.extend(self.function(
                &shared,
                action_name(index),
                action,
                arguments.collect(),
                self.value(action),
            ));
        }
        output
    }

    fn result_type(&self, action: &Action) -> TokenStream {
        let written = action.written_result.as_ref().map(|ty| self.usable(ty));
        written.or_else(|| action.result.map(|ty| self.ty(ty))).unwrap_or_else(|| quote!(()))
    }

    fn value(&self, action: &Action) -> TokenStream {
        let value = match &action.body {
            Some(body) => {
                // Braces of the macro's own are not reported as unnecessary.
                let mut block = Group::new(body.delimiter(), body.stream());
                block.set_span(if body.stream().is_empty() {
                    body.span()
                } else {
                    Span::mixed_site().located_at(body.span())
                });
                quote!(#block)
            }
            None => action
                .arguments
                .iter()
                .map(|(binding, _)| quote::ToTokens::to_token_stream(&binding.name))
                .collect(),
        };
        // A binding counts as used if its span is, or if a mistake in the grammar may hide its use.
        let is_used =
            |&at: &usize| self.has_errors || action.spans.iter().any(|span| span.1 == Some(at));
        let spanned =
            (0..action.arguments.len()).filter(is_used).map(|at| &action.arguments[at].0.name);
        let (ty, private) = (self.result_type(action), &self.private);
        code! {
            #(let _ = #spanned;)*
            // The other branch keeps what follows reachable after an action that always returns.
            let value: #ty = if true { #value } else { #private::stub() };
            ::core::result::Result::Ok(value)
        }
    }

    fn function(
        &self,
        shared: &Shared,
        name: Ident,
        action: &Action,
        arguments: TokenStream,
        body: TokenStream,
    ) -> TokenStream {
        let (Shared { generics, params, bindings }, failure) = (shared, &self.failure);
        let (result, spans) = (self.result_type(action), action.spans.iter().map(|(name, _)| name));
        // The compiler points at the result type when `?` cannot convert an error.
        let place = action
            .body
            .as_ref()
            .map_or(Span::mixed_site(), |it| Span::mixed_site().located_at(it.span()));
        let result = quote_spanned!(place=> ::core::result::Result<#result, #failure>);
        // Clippy's default limit is seven, `params` included. The user wrote no such function.
        let allowance = (action.arguments.len() + action.spans.len() >= 7)
            .then(|| code!(#[allow(clippy::too_many_arguments)]));
        // Nor did the user choose to pass a box to it. Only a grammar that could draw a lint allows it,
        // since `allow` is an error under `forbid`.
        let is_box = |ty| {
            let spelled = self.model.terms.spell_type(ty);
            spelled.split('<').next().is_some_and(|path| path.rsplit(':').next() == Some("Box"))
        };
        let boxes = (action.arguments.iter().any(|&(_, ty)| is_box(ty)))
            .then(|| code!(#[allow(clippy::boxed_local)]));
        code! {
            #[inline]
            #allowance
            #boxes
            fn #name #generics(params: &mut #params, #arguments #(#spans: ::core::ops::Range<usize>,)*)
                -> #result
            {
                #bindings
                #body
            }
        }
    }
}
