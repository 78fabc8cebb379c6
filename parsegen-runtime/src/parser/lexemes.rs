//! The pieces of a text, with no parse.

use crate::drivers::{Cursor, Peek};
use crate::encoding::{END, Lex, SKIPPED, Token};
use crate::sources::Lexer;
use core::ops::Range;

/// What the `SyntaxKind` of every grammar can tell about itself.
pub trait Kind: Copy {
    /// Whether it is the kind of text that the grammar skips, with a name of its own or without.
    fn is_skipped(self) -> bool;
    /// Whether it is the kind of text that is no token.
    fn is_invalid(self) -> bool;
}

pub(super) struct Lexemes<'i, G> {
    grammar: G,
    lexer: Lexer<'i, G>,
    cursor: Cursor,
    /// Where the last piece ends.
    covered: usize,
    /// A token that was found after white space, which is given first.
    held: Option<Token>,
}

impl<'i, G: Lex> Lexemes<'i, G> {
    pub fn new(grammar: G, text: &'i str) -> Self {
        let mut lexer = Lexer::new(grammar, text);
        lexer.tables().takes_first_choice = true;
        Self { grammar, lexer, cursor: Cursor::default(), covered: 0, held: None }
    }

    fn read(&mut self) -> Token {
        let (token, after) = self.lexer.peek(self.cursor);
        self.cursor = after;
        token
    }
}

impl<G: Lex> Iterator for Lexemes<'_, G> {
    type Item = (G::Kind, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let mut token = self.held.take().unwrap_or_else(|| self.read());
        if self.covered < token.start {
            self.held = Some(token);
            token = Token { terminal: SKIPPED, start: self.covered, end: token.start };
        }
        self.covered = token.end;
        let (names, kinds) = self.grammar.kinds();
        let kind = names.of_piece(token.terminal, self.grammar.vocabulary().invalid());
        (token.terminal != END).then(|| (kinds[kind as usize], token.span()))
    }
}
