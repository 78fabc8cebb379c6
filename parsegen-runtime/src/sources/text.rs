//! Text as a source of tokens.

use super::lexer::tables::TableLexer;
use crate::drivers::question::Configuration;
use crate::drivers::source::{Cursor, Pace, Payload, Peek, Piece, Rewind, Source, Takes};
use crate::encoding::grammar::{END, Lex, RETRY, Token};

/// The tables' state lies elsewhere, so that the position can stay in a register.
pub(crate) struct TextSource<'a, 'i, G> {
    grammar: G,
    position: usize,
    tables: &'a mut TableLexer<'i>,
}

impl<'a, 'i, G: Lex> TextSource<'a, 'i, G> {
    #[inline(always)]
    pub fn new(grammar: G, tables: &'a mut TableLexer<'i>) -> Self {
        Self { grammar, position: 0, tables }
    }
}

impl TableLexer<'_> {
    /// Takes the token at `position`, which the generated lexer has left to the tables.
    #[cold]
    #[inline(never)]
    pub(crate) fn read(&mut self, position: usize, takes: Takes<'_>) -> Token {
        self.last_read = Cursor { position, modes: self.modes };
        let (token, after) = self.peek(self.last_read, takes);
        self.come_to(after);
        token
    }
}

impl<G: Lex, P, E> Source<((), P, E)> for TextSource<'_, '_, G> {
    const ASKS: bool = G::HAS_SOFT;

    #[inline(always)]
    fn pace(&self) -> Pace {
        Pace::Hasty
    }

    #[inline(always)]
    fn next(&mut self, mut parser: Configuration<'_>) -> Piece {
        let mut token = self.grammar.lex(self.tables.window, self.position, self.tables.mode);
        if token.terminal == RETRY {
            token = if token.start == self.tables.text.len() && self.tables.modes == 0 {
                Token::at(token.start, END)
            } else if G::HAS_SOFT {
                self.tables.read(token.start, &mut move |ahead| parser.takes(ahead))
            } else {
                self.tables.read(token.start, &mut |_| false)
            };
        }
        self.position = token.end;
        Piece::of(token)
    }

    #[inline(always)]
    fn payload(&mut self) -> Payload<((), P, E)> {
        Payload::Read(0, ())
    }
}

impl<G: Lex> Rewind for TextSource<'_, '_, G> {
    #[inline(always)]
    fn unread(&mut self, token: Token) -> Cursor {
        // Only a token that the tables read can have changed the modes.
        let last = self.tables.last_read;
        let is_last = last.position == token.start && token.terminal != END;
        let modes = if is_last { last.modes } else { self.tables.modes };
        let cursor = Cursor { position: token.start, modes };
        self.position = token.start;
        self.tables.come_to(cursor);
        cursor
    }

    fn next_unwanted(&mut self) -> Piece {
        let token = self.tables.read(self.position, &mut |_| false);
        self.position = token.end;
        Piece::of(token)
    }

    #[inline(always)]
    fn ahead(&mut self) -> &mut dyn Peek {
        self.tables
    }
}
