//! Text as a source of tokens.

use super::lexer::generated::Lexer;
use crate::drivers::{Configuration, Cursor, Found, Mend, Payload, Peek, Piece, Reading};
use crate::drivers::{Rest, Rewind, Source, Spoilt};
use crate::encoding::{CHOICE, END, FIRST_SKIP, Lex, Token};
use alloc::vec::Vec;

/// The lexer lies elsewhere, so that the position can stay in a register.
pub(crate) struct TextSource<'a, 'i, G> {
    lexer: &'a mut Lexer<'i, G>,
    position: usize,
}

impl<'a, 'i, G: Lex> TextSource<'a, 'i, G> {
    pub fn new(lexer: &'a mut Lexer<'i, G>) -> Self {
        Self { lexer, position: 0 }
    }
}

impl<G: Lex, P, E> Source<((), P, E)> for TextSource<'_, '_, G> {
    const IS_EXACT: bool = false;
    const ASKS: bool = G::HAS_SOFT;
    const HAS_CHOICES: bool = G::HAS_CHOICES;

    #[inline(always)]
    fn next(&mut self, parser: Configuration<'_>) -> Piece {
        // Taken apart, so that its fields stay in registers.
        let Token { mut terminal, mut start, mut end } = self.lexer.read(self.position);
        // The optimiser can follow a comparison back to where the terminal was found, but not a test of a bit.
        if terminal < FIRST_SKIP {
            self.position = end;
            return Piece::Token(Token { terminal, start, end });
        }
        if G::HAS_SOFT && terminal == CHOICE {
            Token { terminal, start, end } = self.lexer.read_soft(parser);
        }
        self.position = end;
        Piece::of(Token { terminal, start, end })
    }

    #[inline(always)]
    fn with_rest<R>(&mut self, work: impl FnOnce(Rest<'_>) -> R) -> R {
        // The position is parked in the lexer, or the loop would keep it in memory.
        let after = self.cursor();
        self.lexer.tables().state = after;
        let result = work(Rest::Input(self.lexer, after));
        self.position = self.lexer.tables().state.position;
        result
    }

    fn payload(&mut self) -> Payload<((), P, E)> {
        Payload::Read(0, ())
    }
}

impl<G: Lex> Rewind for TextSource<'_, '_, G> {
    #[inline(always)]
    fn unread(&mut self, token: Token) -> Cursor {
        let tables = self.lexer.tables();
        // Only a token that the tables read can have changed their state.
        let is_last = tables.last_read.position == token.start && token.terminal != END;
        let cursor = if is_last || tables.has_layout() {
            tables.last_read
        } else {
            tables.state.moved_to(token.start)
        };
        self.position = cursor.position;
        self.lexer.come_to(cursor);
        cursor
    }

    fn ahead(&mut self) -> &mut dyn Peek {
        self.lexer.tables()
    }

    fn end_at(&mut self, cursor: Cursor) {
        self.lexer.tables().limit = Some(cursor);
        self.seek(self.cursor());
    }
}

impl<G: Lex> Peek for TextSource<'_, '_, G> {
    #[inline(always)]
    fn peek(&mut self, at: Cursor) -> Reading {
        self.lexer.peek(at)
    }

    fn soft_readings(&mut self, at: Cursor, all: &mut Vec<Reading>) -> usize {
        self.lexer.soft_readings(at, all)
    }

    fn describe(&mut self, at: Cursor, token: Token) -> Found {
        self.lexer.describe(at, token)
    }
}

impl<G: Lex> Mend for TextSource<'_, '_, G> {
    fn may_heed_actions(&self) -> bool {
        false
    }

    #[inline(always)]
    fn cursor(&self) -> Cursor {
        self.lexer.cursor(self.position)
    }

    fn seek(&mut self, cursor: Cursor) {
        self.position = cursor.position;
        self.lexer.tables().last_read = cursor;
        self.lexer.come_to(cursor);
    }

    fn after_inserting(&mut self, at: Cursor, terminal: u32) -> Cursor {
        self.lexer.tables().after_inserting(at, terminal)
    }

    fn swallowed_by(&mut self, at: Cursor, terminal: u32) -> usize {
        self.lexer.tables().swallowed_by(at, terminal)
    }

    fn after_deleting(&mut self, at: Cursor, reading: Reading) -> Cursor {
        self.lexer.tables().after_deleting(at, reading)
    }

    fn after_giving_up(&mut self, at: Cursor, terminals: &mut dyn Iterator<Item = u32>) -> Cursor {
        if self.has_layout() { self.lexer.tables().after_giving_up(at, terminals) } else { at }
    }

    fn has_layout(&self) -> bool {
        self.lexer.has_layout()
    }

    fn spoilt(&mut self, at: Cursor, token: Token) -> Option<Spoilt> {
        self.lexer.tables().spoilt(at.moved_to(token.start), token)
    }

    fn unopened(&mut self, at: Cursor, token: Token) -> Vec<Token> {
        self.lexer.tables().unopened(at.moved_to(token.start))
    }
}
