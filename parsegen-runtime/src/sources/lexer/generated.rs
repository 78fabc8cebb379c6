//! The whole lexer: the generated code, and behind it the tables for the tokens that it leaves to them.

use super::tables::{TableLexer, has_byte_order_mark};
use crate::drivers::{Configuration, Cursor, Found, Peek, Reading};
use crate::encoding::{CHOICE, END, Lex, RETRY, Token};
use alloc::vec::Vec;

/// Unlike the tables alone, it may pass over white space in silence.
pub struct Lexer<'i, G> {
    /// All of the input.
    pub text: &'i str,
    grammar: G,
    /// What the generated code may read: nothing where it could repeat a scan that only the tables know.
    window: &'i [u8],
    mode: u32,
    /// Made when they are first needed, which in most small inputs is never.
    tables: Option<TableLexer<'i>>,
}

impl<'i, G: Lex> Lexer<'i, G> {
    #[inline(always)]
    pub(crate) fn new(grammar: G, text: &'i str) -> Self {
        let window = if has_byte_order_mark(text) { &[] } else { text.as_bytes() };
        Self { text, grammar, window, mode: 0, tables: None }
    }

    #[inline(always)]
    pub(crate) fn tables(&mut self) -> &mut TableLexer<'i> {
        match self.tables {
            Some(ref mut tables) => tables,
            None => self.make_tables(),
        }
    }

    #[cold]
    #[inline(never)]
    fn make_tables(&mut self) -> &mut TableLexer<'i> {
        self.tables.get_or_insert_with(|| TableLexer::new(self.grammar, self.text))
    }

    /// After this it has nothing to drop.
    #[inline(always)]
    pub(crate) fn free_tables(&mut self) {
        self.tables = None;
    }

    #[inline(always)]
    pub(crate) fn has_layout(&self) -> bool {
        G::HAS_LAYOUT && !self.grammar.lexicon().0.layout.is_empty()
    }

    /// The place that the parser has come to. Its `position` is kept outside, so that it can stay in a register.
    #[inline(always)]
    pub(crate) fn cursor(&self, position: usize) -> Cursor {
        self.tables.as_ref().map_or(Cursor::default(), |tables| tables.state).moved_to(position)
    }

    /// Sets up the generated code for going on at `cursor`.
    pub(crate) fn come_to(&mut self, cursor: Cursor) {
        let tables = self.tables();
        tables.state = cursor;
        (self.window, self.mode) = (tables.window_at(cursor), tables.mode_at(cursor));
    }

    /// Takes the piece at `position`. A `CHOICE` is not taken.
    #[inline(always)]
    pub(crate) fn read(&mut self, position: usize) -> Token {
        // The constant keeps this path out of an unoptimised build too.
        if G::HAS_LAYOUT && self.has_layout() {
            return self.read_with_layout();
        }
        // Taken apart, so that its fields stay in registers.
        let Token { mut terminal, start, mut end } =
            self.grammar.lex(self.window, position, self.mode);
        if terminal == RETRY {
            let is_end = start == self.text.len() && self.cursor(start).modes == 0;
            (terminal, end) = if is_end { (END, start) } else { self.read_from_tables(start) };
        }
        Token { terminal, start, end }
    }

    /// Returns the token's terminal and its end.
    #[cold]
    #[inline(never)]
    fn read_from_tables(&mut self, position: usize) -> (u32, usize) {
        let tables = self.tables();
        tables.last_read = tables.state.moved_to(position);
        let (token, after) = tables.peek(tables.last_read);
        self.come_to(after);
        (token.terminal, token.end)
    }

    #[inline(always)]
    fn read_with_layout(&mut self) -> Token {
        let tables = self.tables();
        let at = tables.state;
        tables.last_read = at;
        let (token, after) = self.peek(at);
        self.tables().state = after;
        token
    }

    /// Takes the token that `parser` makes of a `CHOICE`.
    #[inline(never)]
    pub(crate) fn read_soft(&mut self, mut parser: Configuration<'_>) -> Token {
        let at = self.tables().state;
        let (token, after) = parser.choose_soft(self, (Token::at(at.position, CHOICE), at));
        self.come_to(after);
        token
    }
}

impl<G: Lex> Peek for Lexer<'_, G> {
    #[inline(always)]
    fn peek(&mut self, at: Cursor) -> Reading {
        let grammar = self.grammar;
        let has_layout = self.has_layout();
        let tables = self.tables();
        match tables.limit {
            Some(_) => tables.peek(at),
            None if G::HAS_LAYOUT && has_layout => {
                tables.peek_with_layout(at, move |it, at| peek_raw(grammar, it, at))
            }
            None => peek_raw(grammar, tables, at),
        }
    }

    fn soft_readings(&mut self, at: Cursor, all: &mut Vec<Reading>) -> usize {
        self.tables().soft_readings(at, all)
    }

    fn describe(&mut self, at: Cursor, token: Token) -> Found {
        self.tables().describe(at, token)
    }
}

/// The piece at `at`, with no regard to layout.
#[cfg_attr(not(debug_assertions), inline(always))]
fn peek_raw(grammar: impl Lex, tables: &mut TableLexer<'_>, at: Cursor) -> Reading {
    let token = grammar.lex(tables.window_at(at), at.position, tables.mode_at(at));
    if token.terminal == RETRY {
        tables.peek_raw(at.moved_to(token.start))
    } else {
        (token, at.moved_to(token.end))
    }
}
