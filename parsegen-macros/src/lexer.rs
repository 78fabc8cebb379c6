//! The lexer as code.

use crate::{code, forced_inline, label};
use parsegen_core::collections::PushAll;
use parsegen_core::lexer::plan::{Block, End, Jump, Plan, Space, byte_set};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// With more arms than this, bytes are listed one by one: only then does a `match` become one jump.
const FEW_ARMS: usize = 3;

const NO_SIGN: u8 = u8::MAX;

pub struct LexerWriter<'a> {
    pub private: &'a TokenStream,
    pub home: &'a Ident,
}

impl LexerWriter<'_> {
    pub fn method(&self, modes: &[Plan]) -> TokenStream {
        let mut blocks = modes.iter().map(|plan| self.mode(plan));
        let main = blocks.next();
        let private = self.private;
        let numbers = (1..modes.len()).map(Literal::usize_unsuffixed);
        let inline = forced_inline();
        code! {
            #inline
            fn lex(self, __text: &[u8], __start: usize, __mode: u32) -> #private::Token {
                match __mode { #(#numbers => { #blocks })* _ => { #main } }
            }
        }
    }

    /// The code that returns the token of `__text` at `__start`, whose `__first` byte is read.
    pub fn token(&self, start: &Block) -> TokenStream {
        let block = self.block_at(start, true);
        code!(let mut __at = __start; #block)
    }

    fn mode(&self, plan: &Plan) -> TokenStream {
        let private = self.private;
        let token = self.signs_first(&plan.start);
        let space = plan.space.as_ref().map(|Space { ranges, has_wide }| {
            let set = byte_set(ranges);
            let retry = self.end(End::Retry);
            let check = has_wide.then(|| code!(if __at > __start && __first >= 0x80 { #retry }));
            code! {
                let (__at, __first) = #private::scan_space::<#set>(__text, __start);
                #check
                let __start = __at;
            }
        });
        let space =
            space.unwrap_or_else(|| code!(let __first = #private::first_byte(__text, __start);));
        quote!(#space #token)
    }

    /// Like `token`, but looks up the tokens of one byte in an array. The parser is about to branch on the
    /// terminal, and a jump for each of them here would be one more to mispredict.
    fn signs_first(&self, start: &Block) -> TokenStream {
        let mut signs = [NO_SIGN; 256];
        let mut others = start.clone();
        others.arms.retain(|(ranges, jump)| match (&ranges[..], sign_of(jump)) {
            (&[(low, high)], Some(terminal)) if low == high && low.is_ascii() => {
                signs[usize::from(low)] = terminal;
                false
            }
            _ => true,
        });
        if start.is_loop || start.arms.len() - others.arms.len() <= FEW_ARMS {
            return self.token(start);
        }
        let private = self.private;
        let signs = Literal::byte_string(&signs);
        let others = self.token(&others);
        code! {
            let __sign = #signs[__first as usize];
            if __sign != #NO_SIGN {
                return #private::Token { terminal: __sign as u32, start: __start, end: __start + 1 };
            }
            #others
        }
    }

    fn block(&self, block: &Block) -> TokenStream {
        self.block_at(block, false)
    }

    /// At the start of a token, its `first` byte is read already.
    fn block_at(&self, block: &Block, is_start: bool) -> TokenStream {
        let has_first = is_start && !block.is_loop;
        let private = self.private;
        let mut body = TokenStream::new();
        if let Some((ranges, stops)) = &block.scan {
            let set = byte_set(ranges);
            body.extend(code!(__at = #private::scan::<#set, #stops>(__text, __at);));
        }
        let mut arms = TokenStream::new();
        for (ranges, jump) in &block.arms {
            let patterns = byte_patterns(ranges, block.arms.len());
            let is_wide = ranges.last().is_some_and(|&(_, high)| high >= 0x80);
            let step = if is_wide {
                code!(__at = #private::char_end(__text, __at);)
            } else {
                code!(__at += 1;)
            };
            let then = self.jump(jump);
            arms.extend(quote!(#patterns => { #step #then }));
        }
        if has_first {
            body.extend(code!(match __first { #arms _ => {} }));
        } else if !arms.is_empty() {
            body.extend(code!(if __at < __text.len() { match __text[__at] { #arms _ => {} } }));
        }
        body.extend(self.end(block.end));
        for join in &block.joins {
            let label = label("to", join.state);
            let after = self.block(join);
            body = quote!(#label: { #body } #after);
        }
        let label = label("again", block.state);
        if block.is_loop { quote!(#label: loop { #body }) } else { body }
    }

    fn jump(&self, jump: &Jump) -> TokenStream {
        match jump {
            Jump::Into(block) => self.block(block),
            Jump::Retry => self.end(End::Retry),
            Jump::Back(state) => {
                let label = label("again", *state);
                quote!(continue #label;)
            }
            Jump::Forward(state) => {
                let label = label("to", *state);
                quote!(break #label;)
            }
        }
    }

    fn end(&self, end: End) -> TokenStream {
        let Self { private, home } = *self;
        let terminal = match end {
            End::Retry => quote!(#private::RETRY),
            End::Token { outcome, host: None } => quote!(#outcome),
            End::Token { outcome, host: Some(host) } => {
                code!(#private::Lex::lexicon(#home::Grammar).0.keyword(__text, __start, __at, #host, #outcome))
            }
        };
        code!(return #private::Token { terminal: #terminal, start: __start, end: __at };)
    }
}

/// The terminal of the token that is complete after `jump`, if it can be no other and is small enough.
fn sign_of(jump: &Jump) -> Option<u8> {
    let Jump::Into(block) = jump else { return None };
    let End::Token { outcome, host: None } = block.end else { return None };
    let is_complete = block.scan.is_none() && block.arms.is_empty() && block.joins.is_empty();
    u8::try_from(outcome).ok().filter(|&terminal| is_complete && terminal != NO_SIGN)
}

/// The pattern for one of so many `arms` of a `match` on a byte.
pub fn byte_patterns(ranges: &[(u8, u8)], arms: usize) -> TokenStream {
    let mut patterns = Vec::new();
    for &(low, high) in ranges {
        // The byte that stands for the end of the text is none of these.
        let high = high.min(0xfe);
        if low == high || arms > FEW_ARMS && high.is_ascii() {
            patterns.push_all((low..=high).map(|byte| quote!(#byte)));
        } else {
            patterns.push(quote!(#low..=#high));
        }
    }
    quote!(#(#patterns)|*)
}
