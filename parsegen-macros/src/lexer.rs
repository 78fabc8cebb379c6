//! The lexer as code.

use crate::{code, label};
use parsegen_core::lexer::plan::{Block, End, Jump, Plan, Space};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// With more arms than this, bytes are listed one by one: only then does a `match` become one jump.
const FEW_ARMS: usize = 3;

pub struct LexerWriter<'a> {
    pub private: &'a TokenStream,
    pub home: &'a Ident,
    pub ending: Ending,
}

/// How the code hands over its token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// As the result of a function.
    Return,
    /// By a break to `'__read`. Where there is none for the parser, it breaks to `'__retry` with its start.
    Break,
}

impl LexerWriter<'_> {
    pub fn method(&self, modes: &[Plan]) -> TokenStream {
        let mut blocks = modes.iter().map(|plan| self.mode(plan));
        let main = blocks.next();
        let private = self.private;
        let numbers = (1..modes.len()).map(Literal::usize_unsuffixed);
        code! {
            #[inline(always)]
            fn lex(self, __text: &[u8], __start: usize, __mode: u32) -> #private::Token {
                match __mode { #(#numbers => { #blocks })* _ => { #main } }
            }
        }
    }

    /// The code that reads a token of `__text` from `__start` on.
    pub fn mode(&self, plan: &Plan) -> TokenStream {
        let private = self.private;
        let block = self.block_at(&plan.start, true);
        let space = plan.space.as_ref().map(|Space { ranges, has_wide }| {
            let is_member =
                |byte| u8::from(ranges.iter().any(|&(low, high)| (low..=high).contains(&byte)));
            let members = Literal::byte_string(&(0..=u8::MAX).map(is_member).collect::<Vec<_>>());
            let ranges = ranges.iter().map(|(low, high)| quote!((#low, #high)));
            let retry = self.end(End::Retry);
            let check = has_wide.then(|| code!(if __at > __start && __first >= 0x80 { #retry }));
            code! {
                let (__at, __first) = #private::scan_space(__text, __start, [#(#ranges),*], #members);
                #check
                let __start = __at;
            }
        });
        let space =
            space.unwrap_or_else(|| code!(let __first = #private::first_byte(__text, __start);));
        code!(#space let mut __at = __start; #block)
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
            let ranges = ranges.iter().map(|(low, high)| quote!((#low, #high)));
            body.extend(code!(__at = #private::scan(__text, __at, [#(#ranges),*], #stops);));
        }
        let mut arms = TokenStream::new();
        for (ranges, jump) in &block.arms {
            let patterns = ranges.iter().flat_map(|&(low, high)| {
                // The byte that stands for the end of the text is none of these.
                let high = high.min(0xfe);
                let is_listed = block.arms.len() > FEW_ARMS && high < 0x80;
                let parts: Vec<_> = if is_listed {
                    (low..=high).map(|it| (it, it)).collect()
                } else {
                    vec![(low, high)]
                };
                parts.into_iter().map(
                    |(low, high)| if low == high { quote!(#low) } else { quote!(#low..=#high) },
                )
            });
            let is_wide = ranges.last().is_some_and(|&(_, high)| high >= 0x80);
            let step = if is_wide {
                code!(__at = #private::char_end(__text, __at);)
            } else {
                code!(__at += 1;)
            };
            let then = self.jump(jump);
            arms.extend(quote!(#(#patterns)|* => { #step #then }));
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
        let Self { private, home, ending } = *self;
        let terminal = match end {
            End::Retry => quote!(#private::RETRY),
            End::Token { outcome, host: None } => quote!(#outcome),
            End::Token { outcome, host: Some(host) } => {
                code!(#private::Lex::lexicon(#home::Grammar).0.keyword(__text, __start, __at, #host, #outcome))
            }
        };
        let token = code!(#private::Token { terminal: #terminal, start: __start, end: __at });
        match (ending, end) {
            (Ending::Return, _) => quote!(return #token;),
            (Ending::Break, End::Retry) => code!(break '__retry __start;),
            (Ending::Break, End::Token { .. }) => code! {
                let __found = #token;
                if __found.terminal >= #private::SKIPPED { break '__retry __start; }
                break '__read __found;
            },
        }
    }
}
