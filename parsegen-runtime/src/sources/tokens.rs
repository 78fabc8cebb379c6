//! The caller's own tokens as a source.

use crate::drivers::{Configuration, Cursor, Found, Payload, Peek, Piece, Rewind, Source, Takes};
use crate::encoding::{Classify, END, Token};
use crate::errors::printable;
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
pub type Read<K> = (Token, Value<K>);

/// A valid token comes with the index of the declaration that it matched.
type Value<K> = Result<(u32, K), String>;

/// Gives one of the caller's tokens its terminal.
#[inline(always)]
pub(crate) fn classify<K>(grammar: impl Classify<K>, item: impl SpannedToken<K>) -> Read<K> {
    let (value, Range { start, end }) = item.split();
    let (terminal, value) = match value.map(|value| grammar.classify(value)) {
        Ok((Some((terminal, declaration)), value)) => (terminal, Ok((declaration, value))),
        Ok((None, _)) => (grammar.vocabulary().invalid(), Err(UNNAMED.into())),
        Err(words) => (grammar.vocabulary().invalid(), Err(words)),
    };
    (Token { terminal, start, end }, value)
}

#[inline(always)]
pub(crate) fn classified<K>(
    grammar: impl Classify<K>,
    tokens: impl IntoIterator<Item: SpannedToken<K>>,
) -> impl Iterator<Item = Read<K>> {
    tokens.into_iter().map(move |item| classify(grammar, item))
}

/// Makes spans tile `source`, as a tree needs: an overlap is cut, and a span outside it is invalid.
pub(crate) fn fitted<K>(
    grammar: impl Classify<K>,
    tokens: impl IntoIterator<Item: SpannedToken<K>>,
    source: &str,
) -> impl Iterator<Item = Read<K>> {
    let mut covered = 0;
    classified(grammar, tokens).map(move |(mut token, mut value)| {
        if source.get(token.span()).is_none() {
            value = Err(format!("a token whose span {:?} is no part of the source", token.span()));
            token = Token::at(covered, grammar.vocabulary().invalid());
        }
        token.start = token.start.max(covered);
        token.end = token.end.max(covered);
        covered = token.end;
        (token, value)
    })
}

pub(crate) struct TokenSource<K, I> {
    input: core::iter::Fuse<I>,
    /// The token last given, until it is shifted.
    current: Option<Value<K>>,
    /// The tokens that were only peeked at. The end is not kept here.
    ahead: VecDeque<Read<K>>,
    /// Where the last token from `input` ends.
    pub end: usize,
}

impl<K, I: Iterator<Item = Read<K>>> TokenSource<K, I> {
    pub fn new(input: I) -> Self {
        Self { input: input.fuse(), current: None, ahead: VecDeque::new(), end: 0 }
    }

    #[inline(always)]
    fn pull(&mut self) -> Option<Read<K>> {
        self.input.next().inspect(|(token, _)| self.end = token.end)
    }

    #[inline(always)]
    pub fn advance(&mut self) -> Token {
        let read = if self.ahead.is_empty() { self.pull() } else { self.ahead.pop_front() };
        let (token, value) = read.unzip();
        self.current = value;
        token.unwrap_or(Token::at(self.end, END))
    }

    pub fn take_value(&mut self) -> Option<(u32, K)> {
        self.current.take()?.ok()
    }
}

impl<K, P, E, I: Iterator<Item = Read<K>>> Source<(K, P, E)> for TokenSource<K, I> {
    #[inline(always)]
    fn next(&mut self, _: Configuration<'_>) -> Piece {
        Piece::Token(self.advance())
    }

    #[inline(always)]
    fn payload(&mut self) -> Payload<(K, P, E)> {
        let value = self.take_value();
        value.map_or(Payload::Inserted, |(declaration, value)| Payload::Read(declaration, value))
    }
}

impl<K, I: Iterator<Item = Read<K>>> Rewind for TokenSource<K, I> {
    fn unread(&mut self, token: Token) -> Cursor {
        if let Some(value) = self.current.take() {
            self.ahead.push_front((token, value));
        }
        Cursor::default()
    }

    fn next_unwanted(&mut self) -> Piece {
        Piece::Token(self.advance())
    }

    fn ahead(&mut self) -> &mut dyn Peek {
        self
    }
}

impl<K, I: Iterator<Item = Read<K>>> Peek for TokenSource<K, I> {
    fn peek(&mut self, cursor: Cursor, _: Takes<'_>) -> (Token, Cursor) {
        while self.ahead.len() <= cursor.position {
            let Some(read) = self.pull() else { return (Token::at(self.end, END), cursor) };
            self.ahead.push_back(read);
        }
        (self.ahead[cursor.position].0, Cursor { position: cursor.position + 1, ..cursor })
    }

    fn describe(&mut self, cursor: Cursor, token: Token) -> Found {
        let read = self.ahead.get(cursor.position).filter(|read| read.0 == token);
        let words = read.and_then(|(_, value)| value.as_ref().err()).cloned();
        let lacks_text = words.as_deref().is_none_or(|words| [INVALID, UNNAMED].contains(&words));
        Found { words, lacks_text, span: token.span() }
    }
}
