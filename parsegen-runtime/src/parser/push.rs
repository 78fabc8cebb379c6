//! A parser that is handed its tokens.

use super::Parser;
use super::generated::{Classify, Extern, Grammar, Semantics};
use super::syntax::Check;
use crate::driver::expected::Expected;
use crate::driver::run::{Halt, run};
use crate::driver::source::Token;
use crate::tokens::{Read, TokenSource, classify};
use crate::{Error, Terminal};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// Names the state that a push parser keeps between tokens.
pub trait Pushes<'i, K, T> {
    type Builder;
}

impl<'i, G, S: Semantics<'i, G, K, P, E, T>, P, E, K, T> Pushes<'i, K, T>
    for Parser<Extern<G>, S, P, E>
{
    type Builder = S::Builder;
}

/// A parser that is fed one token at a time, from [`Parser::push`].
///
/// To name its type, give the parser's alias, the token type and the type of the entry rule:
/// `PushParser<'input, ExprParser, Token<'input>, i64>`.
///
/// A token or an end that is refused changes nothing, so another may be tried. After a sentence is
/// finished, an action has failed or the stack has passed its limit, the parser starts afresh.
pub struct PushParser<'input, X: Pushes<'input, K, T>, K, T> {
    parser: X,
    check: Check<'static>,
    /// `None` once a parse is over, also if an action panicked.
    builder: Option<X::Builder>,
}

impl<'i, G, S, P, E, K, T> PushParser<'i, Parser<Extern<G>, S, P, E>, K, T>
where
    G: Grammar + Classify<K>,
    S: Semantics<'i, G, K, P, E, T>,
{
    pub(super) fn new(parser: Parser<Extern<G>, S, P, E>) -> Self {
        Self { check: parser.check(false, true), parser, builder: None }
    }

    /// Takes the next token, and runs the actions of what that completes.
    ///
    /// # Errors
    /// A syntax error if the token cannot come next, or the first action that fails.
    pub fn feed(&mut self, token: K, span: Range<usize>) -> Result<(), Error<E>> {
        let read = classify(self.parser.input.0, self.parser.invalid(), (token, span));
        self.advance(Some(read)).map(drop)
    }

    /// Ends the input, and returns its value.
    ///
    /// # Errors
    /// [`UnexpectedEnd`](crate::ErrorKind::UnexpectedEnd) if the tokens so far are no sentence, or the
    /// first action that fails.
    pub fn finish(&mut self) -> Result<T, Error<E>> {
        let builder = self.advance(None)?.expect("the end is accepted or refused");
        S::finish(self.parser.input.0, self.parser.entry, builder, "")
    }

    /// The terminals that may come next.
    pub fn expected(&mut self) -> Vec<Terminal> {
        self.restart_if_over();
        Expected::at(self.check.vocabulary, self.check.machine, &mut self.check.stack).terminals
    }

    fn restart_if_over(&mut self) {
        if self.builder.is_none() {
            self.check = self.parser.check(false, true);
        }
    }

    /// Gives the driver a token or the end. Returns the builder if that was accepted.
    fn advance(&mut self, read: Option<Read<K>>) -> Result<Option<S::Builder>, Error<E>> {
        let grammar = self.parser.input.0;
        self.restart_if_over();
        let mut builder = self.builder.take().map_or_else(|| S::begin(grammar, ""), Ok)?;
        let check = &mut self.check;
        // Invalid text after the token stops the run and leaves the stack alone.
        let pause = Token { terminal: self.parser.invalid(), start: usize::MAX, end: 0 };
        let tokens = read.into_iter().flat_map(|read| [read, (pause, Err(String::new()))]);
        let source = &mut TokenSource::after(check.stack.end(), tokens);
        let params = &mut self.parser.params;
        match run::<true, _, _, _, _, _, _>(grammar, &mut check.stack, source, &mut builder, params)
        {
            Halt::Accepted => Ok(Some(builder)),
            Halt::Refused(token) => {
                let error =
                    (token != pause).then(|| check.explain_exact(Halt::Refused(token), source));
                self.builder = Some(builder);
                error.map_or(Ok(None), Err)
            }
            halt => Err(check.explain_exact(halt, source)),
        }
    }
}

impl<'i, X: Pushes<'i, K, T>, K, T> fmt::Debug for PushParser<'i, X, K, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").field("depth", &self.check.stack.top).finish_non_exhaustive()
    }
}
