//! How a compiled state reads text, beyond the tokens that it matches by itself.

use super::Reader;
use crate::encoding::{Lex, Token, is_skip};
use crate::hints::seldom;
use crate::sources::Lexer;
use crate::sources::lexer::scan::{contains, first_byte, highest, scan};

impl<G: Lex, E> Reader<Lexer<'_, G>, E> {
    /// The first token from `position` on, by the whole lexer.
    #[inline]
    pub fn read(&mut self, position: usize) -> Token {
        // Taken apart, or the caller's token would have to live in memory.
        let Token { terminal, start, end } = self.read_by_call(position);
        Token { terminal, start, end }
    }

    #[inline(never)]
    fn read_by_call(&mut self, mut position: usize) -> Token {
        loop {
            let token = self.input.read(position);
            if !is_skip(token.terminal) {
                return token;
            }
            position = token.end;
        }
    }
}

/// Like `scan_space`, with a short way for one blank or none. Each state has its own copy of these
/// branches, so they are predicted well.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pass_space<const SET: u128>(text: &[u8], position: usize) -> (usize, u8) {
    match text.get(position) {
        Some(b' ') if contains::<SET>(b' ') => match text.get(position + 1) {
            Some(&byte) if byte > highest(SET) => return (position + 1, byte),
            _ => {}
        },
        Some(&byte) if byte > highest(SET) => return (position, byte),
        _ => {}
    }
    seldom();
    let end = scan::<SET, false>(text, position);
    (end, first_byte(text, end))
}
