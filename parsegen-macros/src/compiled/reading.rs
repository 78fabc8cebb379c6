//! How a compiled state gets its lookahead, and a token its value.

use super::CodeWriter;
use crate::actions::token_action_name;
use crate::generics::Lists;
use crate::lexer::{Ending, LexerWriter};
use crate::{Emitter, code};
use parsegen_core::code::{Choice, Move};
use parsegen_core::theory::TerminalId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A state has a lexer of its own if that has at most this many blocks, divided by the program's size. So
/// all states of a small grammar have one, and in a large one only those that take little else but signs.
const LEXER_BLOCKS_TIMES_SIZE: usize = 24_000;

impl CodeWriter<'_> {
    /// Sets `__token` for a state that makes `choice`. With `extern`, `link` shows the stack.
    pub fn read(&self, choice: &Choice, link: &TokenStream) -> TokenStream {
        if self.reads_text() { self.lex(choice) } else { pull(choice, link) }
    }

    fn lex(&self, choice: &Choice) -> TokenStream {
        let Emitter { private, home, .. } = self.emitter;
        let wanted: Vec<u32> = choice.arms.iter().flat_map(|arm| arm.terminals.clone()).collect();
        let most_blocks = LEXER_BLOCKS_TIMES_SIZE / self.program.size;
        let Some(plan) = self.narrower.as_ref().and_then(|it| it.narrowed(&wanted, most_blocks))
        else {
            return code!(__token = __reader.read(__end););
        };
        let end = TerminalId::END.0;
        let writer = LexerWriter { private, home, ending: Ending::Break };
        let lexer = writer.mode(&plan);
        let at_end = wanted.contains(&end).then(|| {
            code!(if __stop == __text.len() { break '__read #private::Token { terminal: #end, start: __stop, end: __stop }; })
        });
        code! {
            __token = '__read: {
                let __stop = '__retry: {
                    let __text = __text.as_bytes();
                    let __start = __end;
                    #lexer
                };
                #at_end
                __reader.read(__end)
            };
        }
    }

    /// The value of a shifted token. Terminals that share an arm have values of one type.
    pub fn token_value(&self, terminal: u32) -> TokenStream {
        if self.reads_text() {
            return quote!(());
        }
        match self.emitter.model.terminals[terminal as usize].stacked_type() {
            Some(ty) => {
                let name = quote::format_ident!("__value_of_{}", ty.0);
                code!({ let __read = __reader.take()?; __reader.check(#name(__params, __read, __token))? })
            }
            None => code!(::core::mem::drop(__reader.take())),
        }
    }

    /// With `extern`, a function for each type that tokens have.
    pub fn reading_items(&self) -> TokenStream {
        let Emitter { private, token, model, .. } = self.emitter;
        let mut arms = Vec::new();
        for (index, own) in model.extern_tokens.iter().enumerate() {
            let Some(ty) = model.terminals[own.terminal.index()].ty else { continue };
            let Some(action) = &own.action else { continue };
            let name = token_action_name(index);
            let index = Literal::usize_unsuffixed(index);
            let spans = action.spans.iter().map(|_| code!(__token.start..__token.end));
            arms.push((ty, code!(#index => #name(__params, __read.1, #(#spans,)*),)));
        }
        let Lists { declarations, bounds, .. } = self.emitter.generics.all();
        let params = self.emitter.generics.params_type();
        let error = self.emitter.error_type();
        let mut items = TokenStream::new();
        while let Some(&(ty, _)) = arms.first() {
            let own: TokenStream =
                arms.extract_if(.., |arm| arm.0 == ty).map(|arm| arm.1).collect();
            let name = quote::format_ident!("__value_of_{}", ty.0);
            let ty = self.emitter.ty(ty);
            items.extend(code! {
                #[inline]
                fn #name #declarations(__params: &mut #params, __read: (::core::primitive::u32, #token), __token: #private::Token)
                    -> ::core::result::Result<#ty, #error> #bounds
                {
                    let __outcome = match __read.0 { #own _ => ::core::unreachable!() };
                    __outcome.or_else(|__error| #private::failed(__error, __source_of, __token.start..__token.end))
                }
            });
        }
        items
    }
}

/// A token that is shifted at once needs no confirming.
fn pull(choice: &Choice, link: &TokenStream) -> TokenStream {
    let shifts = choice.arms.iter().filter(|arm| arm.first == Move::Shift);
    let shifted = shifts.flat_map(|arm| &arm.terminals);
    code! {
        __token = __reader.read();
        match __token.terminal {
            #(#shifted => {})*
            _ => __reader.confirm(#link, __token)?,
        }
    }
}
