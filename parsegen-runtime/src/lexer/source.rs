//! Text as a source of tokens.

use super::tables::TableLexer;
use super::{RETRY, SKIPPED};
use crate::driver::END;
use crate::driver::builder::Payload;
use crate::driver::probe::{Memo, Probe, SHALLOW, ask};
use crate::driver::source::{Cursor, Found, Piece, Rewind, Source, Takes, Token};
use crate::driver::stack::Entry;
use crate::driver::window::View;
use crate::encoding::tables::Machine;
use crate::error::quote;

/// The generated lexer: from the text, a position and a mode to the next token.
pub(crate) trait QuickLexer: Copy {
    fn lex(self, text: &[u8], start: usize, mode: u32) -> Token;
}

/// Leaves every token to the tables, which keeps rarely run code small.
#[derive(Clone, Copy)]
pub(crate) struct TablesOnly;

impl QuickLexer for TablesOnly {
    #[inline(always)]
    fn lex(self, _: &[u8], start: usize, _: u32) -> Token {
        Token { terminal: RETRY, start, end: start }
    }
}

/// The tables' state lies elsewhere, so that the position can stay in a register.
pub(crate) struct TextSource<'a, 'i, Q> {
    quick: Q,
    position: usize,
    machine: &'a Machine,
    tables: &'a mut TableLexer<'i>,
}

impl<'a, 'i, Q: QuickLexer> TextSource<'a, 'i, Q> {
    #[inline(always)]
    pub fn new(quick: Q, machine: &'a Machine, tables: &'a mut TableLexer<'i>) -> Self {
        tables.come_to(0);
        Self { quick, position: 0, machine, tables }
    }

    #[inline(always)]
    fn move_to(&mut self, position: usize) {
        self.position = position;
        self.tables.come_to(position);
    }

    #[inline(always)]
    fn piece(&mut self, stack: View<'_>) -> Piece {
        let Token { mut terminal, start, end } =
            self.quick.lex(self.tables.window, self.position, self.tables.mode);
        if terminal != RETRY {
            self.position = end;
        } else if start == self.tables.text.len() && self.tables.modes == 0 {
            (terminal, self.position) = (END, start);
        } else {
            let end;
            (terminal, end) = read(self.tables, self.machine, Some(stack), start);
            self.move_to(end);
        }
        match terminal {
            SKIPPED => Piece::Skipped(start..self.position),
            _ => Piece::Token(Token { terminal, start, end: self.position }),
        }
    }

    fn cursor_before(&self, token: Token) -> Cursor {
        let last = self.tables.last_read;
        let is_last = last.position == token.start && token.terminal != END;
        let modes = if is_last { last.modes } else { self.tables.modes };
        Cursor { position: token.start, modes }
    }
}

#[cold]
#[inline(never)]
fn read(
    tables: &mut TableLexer<'_>,
    machine: &Machine,
    stack: Option<View<'_>>,
    position: usize,
) -> (u32, usize) {
    let at = Cursor { position, modes: tables.modes };
    let mut asked = core::mem::take(&mut tables.asked);
    let mut takes = |ahead: &[u32]| {
        stack.as_ref().is_some_and(|stack| takes(machine, stack.entries(), &mut asked, ahead))
    };
    let (token, after) = tables.piece(at, &mut takes);
    (tables.last_read, tables.modes, tables.asked) = (at, after.modes, asked);
    (token.terminal, token.end)
}

/// With the memo, a soft token in a long right-recursive list does not unwind all of it.
fn takes(
    machine: &Machine,
    stack: &[Entry],
    (memo, end): &mut (Memo, usize),
    ahead: &[u32],
) -> bool {
    Probe { fuel: SHALLOW, ..Probe::new(machine, stack) }.takes(ahead).unwrap_or_else(|_| {
        // Whatever was pushed or reduced since then ends no earlier than the stack did.
        memo.changed_from(stack.partition_point(|entry| entry.end < *end));
        *end = stack[stack.len() - 1].end;
        // The memo knows two terminals at most. Further ones only decide which error is reported.
        ask(machine, stack, memo, (ahead[0], ahead.get(1).copied())).is_some()
    })
}

impl<Q: QuickLexer, E> Source<(), E> for TextSource<'_, '_, Q> {
    #[inline(always)]
    fn next(&mut self, stack: View<'_>) -> Piece {
        self.piece(stack)
    }

    #[inline(always)]
    fn payload(&mut self) -> Payload<(), E> {
        Payload::Read(0, ())
    }
}

impl<Q: QuickLexer> Rewind for TextSource<'_, '_, Q> {
    fn unread(&mut self, token: Token) -> Cursor {
        let cursor = self.cursor_before(token);
        self.tables.modes = cursor.modes;
        // Recovery may give up entries.
        self.tables.asked.0.changed_from(0);
        self.move_to(cursor.position);
        cursor
    }

    fn peek(&mut self, mut cursor: Cursor, takes: Takes<'_>) -> (Token, Cursor) {
        loop {
            let (token, after) = self.tables.piece(cursor, takes);
            if token.terminal != SKIPPED {
                return (token, after);
            }
            cursor = after;
        }
    }

    fn next_unwanted(&mut self) -> Piece {
        let start = self.position;
        let (terminal, end) = read(self.tables, self.machine, None, start);
        self.move_to(end);
        match terminal {
            SKIPPED => Piece::Skipped(start..end),
            _ => Piece::Token(Token { terminal, start, end }),
        }
    }

    fn describe(&mut self, token: Token) -> Found {
        if token.terminal == self.machine.invalid() {
            let (words, span) = self.tables.describe_invalid(self.cursor_before(token), token.end);
            return Found { words: Some(words), lacks_text: false, span };
        }
        let words = (token.terminal != END).then(|| quote(&self.tables.text[token.span()]));
        Found { words, lacks_text: false, span: token.span() }
    }
}
