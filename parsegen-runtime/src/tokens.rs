//! The caller's own tokens as a source.

use crate::driver::END;
use crate::driver::builder::Payload;
use crate::driver::source::{Cursor, Found, Piece, Rewind, Source, Takes, Token};
use crate::driver::window::View;
use crate::error::printable;
use crate::parser::generated::Classify;
use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::String;
use core::fmt::Debug;
use core::ops::Range;

const INVALID: &str = "an invalid token";
const UNNAMED: &str = "a token that the grammar does not name";

/// What a grammar with `extern K;` takes from its lexer: `(K, Range<usize>)`, or
/// `(Result<K, E>, Range<usize>)` as a `logos` lexer's `.spanned()` gives.
pub trait SpannedToken<K>: sealed::Split<K> {}

impl<K, T: sealed::Split<K>> SpannedToken<K> for T {}

pub(crate) mod sealed {
    use super::{Debug, INVALID, Range, String, format, printable};

    pub trait Split<K> {
        /// The token, or what to call the invalid text.
        fn split(self) -> (Result<K, String>, Range<usize>);
    }

    impl<K> Split<K> for (K, Range<usize>) {
        #[inline(always)]
        fn split(self) -> (Result<K, String>, Range<usize>) {
            (Ok(self.0), self.1)
        }
    }

    impl<K, E: Debug> Split<K> for (Result<K, E>, Range<usize>) {
        #[inline(always)]
        fn split(self) -> (Result<K, String>, Range<usize>) {
            (self.0.map_err(|error| describe(&error)), self.1)
        }
    }

    #[cold]
    fn describe(error: &dyn Debug) -> String {
        match format!("{error:?}").as_str() {
            "()" => INVALID.into(),
            reason => format!("{INVALID} ({})", printable(reason)),
        }
    }
}

/// Gives tokens that have no spans their numbers as spans: `0..1`, `1..2` and so on.
pub fn unspanned<K>(
    tokens: impl IntoIterator<Item = K>,
) -> impl Iterator<Item = (K, Range<usize>)> {
    tokens.into_iter().enumerate().map(|(number, token)| (token, number..number + 1))
}

/// A token, and its value or what to call it if it is invalid.
pub(crate) type Read<K> = (Token, Value<K>);

/// A valid token comes with the index of the declaration that it matched.
type Value<K> = Result<(u32, K), String>;

/// Gives each of the caller's tokens its terminal.
#[inline(always)]
pub(crate) fn classify<K>(
    grammar: impl Classify<K>,
    invalid: u32,
    item: impl SpannedToken<K>,
) -> Read<K> {
    let (value, Range { start, end }) = item.split();
    let (terminal, value) = match value.map(|value| grammar.classify(value)) {
        Ok((Some((terminal, declaration)), value)) => (terminal, Ok((declaration, value))),
        Ok((None, _)) => (invalid, Err(UNNAMED.into())),
        Err(words) => (invalid, Err(words)),
    };
    (Token { terminal, start, end }, value)
}

/// Makes spans tile `source`, as a tree needs: an overlap is cut, and a span outside it is invalid.
pub(crate) fn fit<K>(source: &str, invalid: u32) -> impl FnMut(Read<K>) -> Read<K> {
    let mut covered = 0;
    move |(mut token, mut value)| {
        if source.get(token.span()).is_none() {
            value = Err(format!("a token whose span {:?} is no part of the source", token.span()));
            token = Token { terminal: invalid, start: covered, end: covered };
        }
        token.start = token.start.max(covered);
        token.end = token.end.max(covered);
        covered = token.end;
        (token, value)
    }
}

pub(crate) struct TokenSource<K, I> {
    input: core::iter::Fuse<I>,
    /// The token last given, until it is shifted.
    current: Option<Value<K>>,
    current_token: Option<Token>,
    /// What recovery has looked at. The end is not kept here.
    ahead: VecDeque<Read<K>>,
    /// Where the last token from `input` ends.
    end: usize,
}

impl<K, I: Iterator<Item = Read<K>>> TokenSource<K, I> {
    pub fn new(input: I) -> Self {
        Self::after(0, input)
    }

    /// `end` is where the tokens before these ended.
    pub fn after(end: usize, input: I) -> Self {
        Self {
            input: input.fuse(),
            current: None,
            current_token: None,
            ahead: VecDeque::new(),
            end,
        }
    }

    #[inline(always)]
    fn pull(&mut self) -> Option<Read<K>> {
        self.input.next().inspect(|(token, _)| self.end = token.end)
    }

    fn end_token(&self) -> Token {
        Token { terminal: END, start: self.end, end: self.end }
    }

    #[inline(always)]
    fn advance(&mut self) -> Piece {
        let read = if self.ahead.is_empty() { self.pull() } else { self.ahead.pop_front() };
        (self.current_token, self.current) = read.unzip();
        Piece::Token(self.current_token.unwrap_or_else(|| self.end_token()))
    }
}

impl<K, E, I: Iterator<Item = Read<K>>> Source<K, E> for TokenSource<K, I> {
    #[inline(always)]
    fn next(&mut self, _: View<'_>) -> Piece {
        self.advance()
    }

    #[inline(always)]
    fn payload(&mut self) -> Payload<K, E> {
        let value = self.current.take().and_then(Result::ok);
        value.map_or(Payload::Inserted, |(declaration, value)| Payload::Read(declaration, value))
    }
}

impl<K, I: Iterator<Item = Read<K>>> Rewind for TokenSource<K, I> {
    fn unread(&mut self, token: Token) -> Cursor {
        if let Some(value) = self.current.take() {
            self.ahead.push_front((token, value));
        }
        Cursor { position: 0, modes: 0 }
    }

    fn peek(&mut self, cursor: Cursor, _: Takes<'_>) -> (Token, Cursor) {
        while self.ahead.len() <= cursor.position {
            let Some(read) = self.pull() else { return (self.end_token(), cursor) };
            self.ahead.push_back(read);
        }
        (self.ahead[cursor.position].0, Cursor { position: cursor.position + 1, ..cursor })
    }

    fn next_unwanted(&mut self) -> Piece {
        self.advance()
    }

    fn describe(&mut self, token: Token) -> Found {
        let value = self.current.as_ref().filter(|_| self.current_token == Some(token));
        let words = value.and_then(|value| value.as_ref().err()).cloned();
        let lacks_text = words.as_deref().is_none_or(|words| [INVALID, UNNAMED].contains(&words));
        Found { words, lacks_text, span: token.span() }
    }
}
