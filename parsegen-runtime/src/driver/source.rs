//! Where a driver gets its tokens.

use super::builder::Payload;
use super::window::View;
use alloc::string::String;
use core::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "hidden")]
pub struct Token {
    pub terminal: u32,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// What a source gives next.
pub(crate) enum Piece {
    Token(Token),
    /// Text that the grammar skips. A source may also pass over it in silence.
    Skipped(Range<usize>),
    /// A token that recovery passes over.
    Deleted(Token),
}

/// `K` is the caller's type of token, `E` that of a failed action.
pub(crate) trait Source<K, E> {
    /// The parser's `stack` decides between a soft token and the next best.
    fn next(&mut self, stack: View<'_>) -> Piece;
    /// What the token last given carries.
    fn payload(&mut self) -> Payload<K, E>;
}

/// Says whether the parser could take these terminals next.
pub(crate) type Takes<'a> = &'a mut dyn FnMut(&[u32]) -> bool;

/// A place between tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cursor {
    pub position: usize,
    pub modes: usize,
}

/// A source that recovery can look ahead in.
pub(crate) trait Rewind {
    /// Gives `token`, the last one given, once more. Returns the place before it.
    fn unread(&mut self, token: Token) -> Cursor;
    /// The token at `cursor` and the place after it.
    fn peek(&mut self, cursor: Cursor, takes: Takes<'_>) -> (Token, Cursor);
    /// Like [`Source::next`] for a parser that takes nothing.
    fn next_unwanted(&mut self) -> Piece;
    /// How a message should speak of `token`, which was given last.
    fn describe(&mut self, token: Token) -> Found;
}

pub(crate) struct Found {
    /// `None` if there is no more to say than its terminal.
    pub words: Option<String>,
    /// Whether the token's text would say more than the words.
    pub lacks_text: bool,
    pub span: Range<usize>,
}
