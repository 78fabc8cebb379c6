//! Text as a source of tokens.

use super::lexer::tables::TableLexer;
use crate::drivers::{Configuration, Cursor, Payload, Peek, Piece, Rewind, Source, Takes};
use crate::encoding::{END, Lex, RETRY, Token};

/// The tables' state lies elsewhere, so that the position can stay in a register.
pub(crate) struct TextSource<'a, 'i, G> {
    grammar: G,
    position: usize,
    tables: &'a mut TableLexer<'i>,
}

impl<'a, 'i, G: Lex> TextSource<'a, 'i, G> {
    pub fn new(grammar: G, tables: &'a mut TableLexer<'i>) -> Self {
        Self { grammar, position: 0, tables }
    }
}

impl TableLexer<'_> {
    /// Takes the token at `start`, which the generated lexer has left to the tables: its terminal and its end.
    #[inline(always)]
    pub(crate) fn read(&mut self, start: usize, takes: Takes<'_>) -> (u32, usize) {
        let is_end = start == self.text.len() && self.modes == 0;
        if is_end { (END, start) } else { self.read_slowly(start, takes) }
    }

    #[cold]
    #[inline(never)]
    fn read_slowly(&mut self, position: usize, takes: Takes<'_>) -> (u32, usize) {
        self.last_read = Cursor { position, modes: self.modes };
        let (token, after) = self.peek(self.last_read, takes);
        self.come_to(after);
        (token.terminal, token.end)
    }
}

impl<G: Lex, P, E> Source<((), P, E)> for TextSource<'_, '_, G> {
    const IS_EXACT: bool = false;
    const ASKS: bool = G::HAS_SOFT;

    #[inline(always)]
    fn next(&mut self, mut parser: Configuration<'_>) -> Piece {
        // Taken apart, so that its fields stay in registers.
        let Token { mut terminal, start, mut end } =
            self.grammar.lex(self.tables.window, self.position, self.tables.mode);
        if terminal == RETRY {
            (terminal, end) = match G::HAS_SOFT {
                true => self.tables.read(start, &mut move |ahead| parser.takes(ahead)),
                false => self.tables.read(start, &mut |_| false),
            };
        }
        self.position = end;
        Piece::of(Token { terminal, start, end })
    }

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
        let start = self.position;
        let (terminal, end) = self.tables.read(start, &mut |_| false);
        self.position = end;
        Piece::of(Token { terminal, start, end })
    }

    fn ahead(&mut self) -> &mut dyn Peek {
        self.tables
    }
}
