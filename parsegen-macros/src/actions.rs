//! Each action as a function with typed parameters, so that the compiler's errors stand on its tokens.

use crate::diagnostics::unknown_value;
use crate::failures::Outcome;
use crate::generics::Lists;
use crate::grouping::{join, located_at, refill};
use crate::types::type_tokens;
use crate::{Emitter, code, local, params};
use parsegen_core::collections::{CollectVec, PushAll, sort_by_key};
use parsegen_core::resolve::{Action, Argument, Body, Code, Fragment, TypeId};
use parsegen_core::theory::TerminalId;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

pub fn action_name(index: usize) -> Ident {
    format_ident!("__action_{index}")
}

fn token_action_name(index: usize) -> Ident {
    format_ident!("__token_{index}")
}

fn stand_in_name(terminal: usize) -> Ident {
    format_ident!("__else_{terminal}")
}

/// What every action's function has.
struct Shared {
    generics: Lists,
    params: TokenStream,
    bindings: TokenStream,
}

impl Emitter<'_> {
    /// In the order in which they are written.
    pub fn actions(&self) -> TokenStream {
        let shared = Shared {
            generics: self.generics.all(),
            params: self.generics.params_type(),
            bindings: params::bindings(&self.generics.params, &self.private),
        };
        let mut output = self.guard_functions();
        for (index, token) in self.model.extern_tokens.iter().enumerate() {
            let Some(action) = &token.action else { continue };
            let ty = &self.token;
            let body = self.matched_again(token, &self.value(action));
            let name = token_action_name(index);
            output.extend(self.function(&shared, &name, action, &code!(__token: #ty,), &body));
        }
        for (index, terminal) in self.model.terminals.iter().enumerate() {
            let Some(action) = &terminal.stand_in else { continue };
            let name = stand_in_name(index);
            output.extend(self.function(
                &shared,
                &name,
                action,
                &TokenStream::new(),
                &self.value(action),
            ));
        }
        let mut order = (0..self.model.actions.len()).collect_vec();
        sort_by_key(&mut order, |&index| self.model.actions[index].written);
        for index in order {
            let action = &self.model.actions[index];
            let mut arguments = TokenStream::new();
            for argument in &action.arguments {
                let mutability = argument.binding.as_ref().and_then(|binding| binding.mutability);
                let mutability = mutability.map(|span| quote_spanned!(span=> mut));
                let name = argument_name(action, argument);
                let ty = self.ty(argument.ty);
                arguments.extend(quote!(#mutability #name: #ty,));
            }
            let body = self.value(action);
            output.extend(self.function(&shared, &action_name(index), action, &arguments, &body));
        }
        output
    }

    /// For each `extern` declaration that gives a value: its index, the value's type, and the call that
    /// makes that of `__value`, which is the caller's token at `__token`.
    pub fn token_calls(&self) -> Vec<(usize, TypeId, TokenStream)> {
        let mut calls = Vec::new();
        for (index, own) in self.model.extern_tokens.iter().enumerate() {
            let Some(ty) = self.model.terminals[own.terminal.index()].ty else { continue };
            let Some(action) = &own.action else { continue };
            let call = self.token_call(&token_action_name(index), action, vec![code!(__value)]);
            calls.push((index, ty, call));
        }
        calls
    }

    /// The same for each terminal with an `else`.
    pub fn stand_in_calls(&self) -> Vec<(TerminalId, TypeId, TokenStream)> {
        let mut calls = Vec::new();
        for (index, terminal) in self.model.terminals.iter().enumerate() {
            let Some((ty, action)) = terminal.ty.zip(terminal.stand_in.as_ref()) else { continue };
            let call = self.token_call(&stand_in_name(index), action, Vec::new());
            calls.push((TerminalId::new(index), ty, call));
        }
        calls
    }

    fn token_call(
        &self,
        name: &Ident,
        action: &Action,
        mut arguments: Vec<TokenStream>,
    ) -> TokenStream {
        let span = code!(__token.start..__token.end);
        arguments.push_all(action.spans.iter().map(|_| span.clone()));
        self.call(name, action, &arguments, &span)
    }

    /// The value of an action whose alternative covers `span`. If it fails, the code returns the error.
    pub fn call(
        &self,
        name: &Ident,
        action: &Action,
        arguments: &[TokenStream],
        span: &TokenStream,
    ) -> TokenStream {
        let private = &self.private;
        if !action.may_fail {
            return code!(#name(__params, #(#arguments),*).0);
        } else if !action.has_remarks {
            return code! {
                match #name(__params, #(#arguments),*) {
                    ::core::result::Result::Ok(__value) => __value,
                    ::core::result::Result::Err(__error) => return #private::failed(__failure(__error), #span),
                }
            };
        }
        let dropped = action.takes_dropped.then(|| code!(__remarks.take_dropped(#span),));
        code!({
            let __outcome = #name(__params, #(#arguments,)* #dropped __remarks);
            __remarks.settle(__outcome.map_err(__failure), #span)?
        })
    }

    /// The type behind `$fail`, `$report` and `$dropped`, if the grammar has any of them.
    pub fn remarks_type(&self) -> Option<TokenStream> {
        let Self { private, token, failure, .. } = self;
        let is_used = self.model.all_actions().iter().any(|action| action.has_remarks);
        is_used.then(|| quote!(#private::Remarks<#token, #failure>))
    }

    /// Declares `__remarks` as `value`, if one of `actions` needs it.
    pub fn bind_remarks(&self, actions: &[&Action], value: &TokenStream) -> Option<TokenStream> {
        actions.iter().any(|action| action.has_remarks).then(|| code!(let __remarks = &mut #value;))
    }

    fn result_type(&self, action: &Action) -> TokenStream {
        let written = action.written_result.as_ref().map(type_tokens);
        written.or_else(|| action.result.map(|ty| self.ty(ty))).unwrap_or_else(|| quote!(()))
    }

    /// The action as an expression.
    pub fn block(&self, action: &Action) -> TokenStream {
        match &action.body {
            Body::Block(code) => {
                let mut block = Group::new(Delimiter::Brace, self.contents(code));
                // Braces of the macro's own are not reported as unnecessary.
                block.set_span(match code.group.stream().is_empty() {
                    true => code.group.span(),
                    false => Span::mixed_site().located_at(code.group.span()),
                });
                block.into_token_stream()
            }
            Body::Argument(_) => argument_name(action, &action.arguments[0]).into_token_stream(),
        }
    }

    fn value(&self, action: &Action) -> TokenStream {
        let value = self.block(action);
        // A binding counts as used if its span is, or if a mistake in the grammar may hide its use.
        let is_used = |&index: &usize| self.has_errors || action.spans.contains(&Some(index));
        let used = (0..action.arguments.len()).filter(is_used);
        let used = used.map(|index| argument_name(action, &action.arguments[index]));
        let ty = self.result_type(action);
        let private = &self.private;
        let result = Outcome { may_fail: action.may_fail }.success(&code!(__result));
        code! {
            #(let _ = #used;)*
            // The other branch keeps what follows reachable after an action that never ends.
            let __result: #ty = if true { #value } else { #private::stub() };
            #result
        }
    }

    /// What stands in a group of an action, with each `$span` replaced.
    fn contents(&self, code: &Code) -> TokenStream {
        let Some(fragments) = &code.fragments else { return code.group.stream() };
        let mut tokens: Vec<TokenTree> = Vec::new();
        for fragment in fragments {
            match fragment {
                Fragment::Token(token) => tokens.push(token.clone()),
                Fragment::Group(Code { group, fragments: None }) => {
                    tokens.push(group.clone().into())
                }
                Fragment::Group(inner) => tokens.push(refill(&inner.group, self.contents(inner))),
                Fragment::Span(index, written) => {
                    let place = Span::mixed_site().located_at(*written);
                    let mut name = local("span", *index);
                    name.set_span(place);
                    tokens.push_all(quote_spanned!(place=> #name.clone()));
                }
                Fragment::Fail(arguments) => tokens.push(self.remark(
                    arguments,
                    &code!({
                        __remarks.fail_at(__range);
                        return ::core::result::Result::Err(::core::convert::From::from(__error));
                    }),
                )),
                Fragment::Report(arguments) => tokens.push(self.remark(
                    arguments,
                    &code!({
                        __remarks.report(__range, __failure(::core::convert::From::from(__error)));
                    }),
                )),
                Fragment::Dropped(written) => {
                    tokens.push(
                        Ident::new("__dropped", Span::mixed_site().located_at(*written)).into(),
                    );
                }
                Fragment::Faulty => tokens.push(unknown_value().into()),
            }
        }
        join(tokens, self.source)
    }

    /// Runs `then` with the two `arguments` of `$fail` or `$report`, which are read as a tuple.
    fn remark(&self, arguments: &Code, then: &TokenStream) -> TokenTree {
        let pair = match arguments.fragments {
            Some(_) => refill(&arguments.group, self.contents(arguments)),
            None => arguments.group.clone().into(),
        };
        // An error in their types then stands on them.
        let place = Span::mixed_site().located_at(arguments.group.span());
        let then = located_at(then.clone(), place);
        let mut block = Group::new(
            Delimiter::Brace,
            quote_spanned!(place=> let (__range, __error): (::core::ops::Range<::core::primitive::usize>, _) = #pair; #then),
        );
        block.set_span(place);
        block.into()
    }

    fn function(
        &self,
        shared: &Shared,
        name: &Ident,
        action: &Action,
        arguments: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let Shared { generics: Lists { declarations, bounds, .. }, params, bindings } = shared;
        let spans = (0..action.spans.len()).map(|index| local("span", index));
        let place = match &action.body {
            Body::Block(code) => Span::mixed_site().located_at(code.group.span()),
            Body::Argument(_) => Span::mixed_site(),
        };
        let value = self.result_type(action);
        let result = Outcome { may_fail: action.may_fail }.ty(&value, &self.failure, place);
        // Clippy's default limit is seven, `params` included. The user wrote no such function.
        let extras = usize::from(action.has_remarks) + usize::from(action.takes_dropped);
        let allowance = (action.arguments.len() + action.spans.len() + extras >= 7)
            .then(|| code!(#[allow(clippy::too_many_arguments)]));
        let Self { private, token, .. } = self;
        let range = quote!(::core::ops::Range<::core::primitive::usize>);
        let dropped =
            action.takes_dropped.then(|| code!(__dropped: #private::Vec<(#token, #range)>,));
        let remarks = self
            .remarks_type()
            .filter(|_| action.has_remarks)
            .map(|ty| code!(__remarks: &mut #ty,));
        // Nor did the user choose to pass a box to it. Only a grammar that could draw a lint allows it,
        // since `allow` is an error under `forbid`.
        let is_box = |argument: &Argument| {
            let spelled = self.model.terms.spell_type(argument.ty);
            let path = spelled.split_once('<').map_or(&*spelled, |(path, _)| path);
            path == "Box" || path.ends_with(":Box")
        };
        let boxes =
            action.arguments.iter().any(is_box).then(|| code!(#[allow(clippy::boxed_local)]));
        code! {
            #[inline]
            #allowance
            #boxes
            fn #name #declarations(
                __params: &mut #params,
                #arguments
                #(#spans: #range,)*
                #dropped
                #remarks
            ) -> #result #bounds {
                #bindings
                #body
            }
        }
    }
}

fn argument_name(action: &Action, argument: &Argument) -> Ident {
    match (&argument.binding, &action.body) {
        (Some(binding), _) => binding.name.clone(),
        (None, Body::Argument(symbol)) => Ident::new("__value", *symbol),
        (None, Body::Block(_)) => unreachable!("the arguments of a block are its bindings"),
    }
}
