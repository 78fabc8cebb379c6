//! The whole lexer, for the tokens that a compiled state does not match by itself.

use super::Reader;
use crate::encoding::{Lex, Token, is_skip};
use crate::sources::Lexer;

impl<G: Lex, E> Reader<Lexer<'_, G>, E> {
    /// The first token from `position` on.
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
