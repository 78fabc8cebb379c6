//! How a compiled state gets its lookahead, and a token its value.

use super::{CodeWriter, apart};
use crate::generics::Lists;
use crate::lexer::{LexerWriter, byte_patterns};
use crate::{Emitter, code};
use parsegen_core::code::{Choice, Move};
use parsegen_core::collections::{PushAll, Set};
use parsegen_core::lexer::plan::byte_set;
use parsegen_core::lexer::shortcuts::Shortcuts;
use parsegen_core::resolve::TypeId;
use parsegen_core::theory::TerminalId;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A state has a lexer of its own if that has at most this many blocks, divided by the program's size. So
/// all states of a small grammar have one, and in a large one only those that take little else but signs.
const LEXER_BLOCKS_TIMES_SIZE: usize = 24_000;

fn value_function(ty: TypeId) -> Ident {
    format_ident!("__value_of_{}", ty.0)
}

impl CodeWriter<'_> {
    /// Sets `__token` for a state that makes `choice`. With `extern`, `link` shows the stack. Where the
    /// terminal is known early, the code goes on with what `jump` gives for it, if anything.
    pub fn read(
        &self,
        choice: &Choice,
        link: &TokenStream,
        jump: &dyn Fn(u32) -> Option<TokenStream>,
    ) -> TokenStream {
        if self.reads_text() { self.lex(choice, jump) } else { pull(choice, link) }
    }

    fn lex(&self, choice: &Choice, jump: &dyn Fn(u32) -> Option<TokenStream>) -> TokenStream {
        let Emitter { private, home, .. } = self.emitter;
        let general = code!(__token = __reader.read(__end););
        let Some(Shortcuts { space, all, are_complete }) = &self.shortcuts else { return general };
        let is_wanted =
            |terminal: &u32| choice.arms.iter().any(|arm| arm.terminals.contains(terminal));
        let jump = |terminal| jump(terminal).unwrap_or_else(|| code!(break '__read));
        let mut shortcuts = Vec::new();
        let mut blocks = 0;
        for shortcut in all {
            if shortcut.terminals.iter().any(is_wanted) {
                shortcuts.push(shortcut);
                blocks += shortcut.size;
            }
        }
        let end = TerminalId::END.0;
        let has_none = shortcuts.is_empty() && !is_wanted(&end);
        if has_none || blocks * self.program.size > LEXER_BLOCKS_TIMES_SIZE {
            return general;
        }
        let mut arms = Vec::new();
        for shortcut in &shortcuts {
            let bytes = byte_patterns(&shortcut.first_bytes, shortcuts.len());
            let lexer = LexerWriter { private, home }.token(&shortcut.start);
            let token = apart(&code!({ let __text = __text.as_bytes(); #lexer }));
            let mut jumps = TokenStream::new();
            for &terminal in &shortcut.terminals {
                if is_wanted(&terminal) {
                    let jump = jump(terminal);
                    jumps.extend(quote!(#terminal => #jump,));
                }
            }
            arms.push(code! {
                #bytes => {
                    __token = #token;
                    match __token.terminal { #jumps _ => {} }
                }
            });
        }
        let at_end = is_wanted(&end).then(|| {
            let jump = jump(end);
            code! {
                if __start == __text.len() {
                    __token = #private::Token { terminal: #end, start: __start, end: __start };
                    #jump;
                }
            }
        });
        let first = match space.as_ref().map(|space| byte_set(&space.ranges)) {
            Some(set) => code!(#private::pass_space::<#set>(__text.as_bytes(), __end)),
            None => code!((__end, #private::first_byte(__text.as_bytes(), __end))),
        };
        let first = apart(&first);
        // Only the whole lexer knows of a byte-order mark. A parse that began after it would give an empty rule
        // at the start another span than the tables do.
        let is_first = self.entry_choices().any(|first| std::ptr::eq(first, choice));
        // With no arm, the compiler would warn of the code that follows.
        let stop = (*are_complete && !is_first && !arms.is_empty()).then(|| self.stop());
        let dispatch = self.dispatch(&arms, quote!(#at_end #stop));
        code! {
            '__read: {
                let (__start, __first) = #first;
                #dispatch
                #private::seldom();
                #general
            }
        }
    }

    /// The choices that are made on the first token of the input.
    fn entry_choices(&self) -> impl Iterator<Item = &Choice> {
        let entries = &self.program.functions[..self.emitter.model.entries.len()];
        entries.iter().map(|function| &function.body)
    }

    /// The optimiser makes a jump through a table of any `match` with over three arms. Comparisons find out
    /// sooner that they were mispredicted, so a few arms more are shared out between two.
    fn dispatch(&self, arms: &[TokenStream], otherwise: TokenStream) -> TokenStream {
        const MOST_COMPARED: usize = 3;
        let private = &self.emitter.private;
        match arms.split_at_checked(MOST_COMPARED) {
            Some((first, rest)) if (1..=MOST_COMPARED).contains(&rest.len()) => {
                let rest = self.dispatch(rest, otherwise);
                code!(match __first { #(#first)* _ => { #private::keep_apart(); #rest } })
            }
            _ => code!(match __first { #(#arms)* _ => { #otherwise } }),
        }
    }

    /// Gives `variable` the value of a shifted token. Terminals that share an arm have values of one type.
    pub fn token_value(&self, variable: &Ident, terminal: u32) -> TokenStream {
        if self.reads_text() {
            return quote!(let mut #variable = (););
        }
        let Some(ty) = self.emitter.model.terminals[terminal as usize].stacked_type() else {
            return code!(let mut #variable = { let _ = __reader.take(); };);
        };
        let name = value_function(ty);
        let value = apart(
            &code!({ let __read = __reader.take()?; __reader.check(#name(__params, __read, __token)) }),
        );
        self.let_or_stop(quote!(mut #variable), &value)
    }

    /// With `extern`, a function for each type that tokens have.
    pub fn reading_items(&self) -> TokenStream {
        let Emitter { private, token, model, .. } = self.emitter;
        let calls = self.emitter.token_calls();
        let mut types = Set::default();
        for &(_, ty, _) in &calls {
            types.insert(ty);
        }
        let Lists { declarations, bounds, .. } = self.emitter.generics.all();
        let params = self.emitter.generics.params_type();
        let error = self.emitter.error_type();
        let mut items = TokenStream::new();
        for &ty in types.members() {
            let mut own = TokenStream::new();
            let mut actions = Vec::new();
            for (index, own_type, call) in &calls {
                if *own_type == ty {
                    actions.push_all(&model.extern_tokens[*index].action);
                    let index = *index as u32;
                    own.extend(quote!(#index => #call,));
                }
            }
            let name = value_function(ty);
            let remarks =
                self.emitter.bind_remarks(&actions, &quote!(#private::Remarks::default()));
            let ty = self.emitter.ty(ty);
            items.extend(code! {
                #[inline]
                fn #name #declarations(__params: &mut #params, __read: (::core::primitive::u32, #token), __token: #private::Token)
                    -> ::core::result::Result<#ty, #error> #bounds
                {
                    let (__declaration, __value) = __read;
                    #remarks
                    ::core::result::Result::Ok(match __declaration { #own _ => ::core::unreachable!() })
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
