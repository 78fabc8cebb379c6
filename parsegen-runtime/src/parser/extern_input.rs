//! The methods of a parser whose tokens come from the caller.

use super::generated::Extern;
use super::semantics::{AsTree, Semantics};
use super::{Parser, PushParser};
use crate::builders::{Trace, Tree};
use crate::code::{Reader, TokenInput};
use crate::encoding::{Classify, Grammar};
use crate::errors::{Error, Terminal};
use crate::sources::{SpannedToken, TokenSource, classified, fitted};
use alloc::vec::Vec;

/// With `extern K;`, the input is an iterator of [`SpannedToken`]s. Errors have no line or column until
/// [`Error::locate`], except from the methods that are given the source.
impl<G: Grammar, S, P, E> Parser<Extern<G>, S, P, E> {
    /// Parses all of `tokens` and runs the actions. It reads no token past an error.
    ///
    /// # Errors
    /// The first syntax error, or the first action that fails. It never recovers.
    pub fn parse<'i, K, T>(
        &mut self,
        tokens: impl IntoIterator<Item: SpannedToken<K>>,
    ) -> Result<T, Error<E>>
    where
        G: Classify<K>,
        S: Semantics<'i, G, K, P, E, T>,
    {
        let Extern(grammar) = self.input;
        let mut source = TokenSource::new(classified(grammar, tokens));
        if !S::HAS_CODE || self.max_depth.is_some() {
            return self.task(grammar, None).parse::<S, K, E, T>(&mut source);
        }
        let mut reader = Reader::new(TokenInput { grammar, source });
        let value = S::code_for_tokens(&mut reader, &mut self.params);
        value.ok_or_else(|| reader.failure.expect("each token is confirmed before it is used"))
    }

    /// Parses all of `tokens` into a tree over `source`, whose gaps are skipped text. Runs no action.
    ///
    /// # Errors
    /// The first syntax error, or a token whose span is no part of `source`.
    pub fn tree<'i, K>(
        &mut self,
        source: &'i str,
        tokens: impl IntoIterator<Item: SpannedToken<K>>,
    ) -> Result<Tree<'i, G::Kind>, Error<E>>
    where
        G: Classify<K>,
    {
        let tokens = &mut TokenSource::new(fitted(self.input.0, tokens, source));
        self.task(self.input.0, Some(source)).parse::<AsTree, K, E, _>(tokens)
    }

    /// Finds every error, and the value of the repaired input.
    ///
    /// The value is `None` after an action has failed, beyond the limit on depth, or if the input
    /// cannot be completed with tokens that have no value.
    pub fn recover<'i, K, T>(
        &mut self,
        tokens: impl IntoIterator<Item: SpannedToken<K>>,
    ) -> (Option<T>, Vec<Error<E>>)
    where
        G: Classify<K>,
        S: Semantics<'i, G, K, P, E, T>,
    {
        let tokens = TokenSource::new(classified(self.input.0, tokens));
        self.task(self.input.0, None).recover::<S, K, E, T>(tokens)
    }

    /// Finds every error and, for any tokens at all, a tree that holds all of `source`. Runs no action.
    pub fn recover_tree<'i, K>(
        &mut self,
        source: &'i str,
        tokens: impl IntoIterator<Item: SpannedToken<K>>,
    ) -> (Tree<'i, G::Kind>, Vec<Error<E>>)
    where
        G: Classify<K>,
    {
        let tokens = TokenSource::new(fitted(self.input.0, tokens, source));
        self.task(self.input.0, Some(source)).recover_tree(tokens)
    }

    /// Parses the longest sentence that `tokens` start with, and says where its last span ends.
    /// It reads up to the first token that no sentence can have; actions run on the sentence alone.
    ///
    /// # Errors
    /// The first syntax error if no start of `tokens` is a sentence, or the first action that fails.
    pub fn prefix<'i, K, T>(
        &mut self,
        tokens: impl IntoIterator<Item: SpannedToken<K>>,
    ) -> Result<(T, usize), Error<E>>
    where
        G: Classify<K>,
        S: Semantics<'i, G, K, P, E, T>,
    {
        let tokens = &mut TokenSource::new(classified(self.input.0, tokens));
        self.task(self.input.0, None).prefix::<S, K, E, T>(tokens)
    }

    /// The terminals that may come after `tokens`, for completion. Runs no action.
    ///
    /// # Errors
    /// The first syntax error, if no sentence starts with `tokens`.
    pub fn expected_after<K>(
        &mut self,
        tokens: impl IntoIterator<Item: SpannedToken<K>>,
    ) -> Result<Vec<Terminal>, Error<E>>
    where
        G: Classify<K>,
    {
        let tokens = &mut TokenSource::new(classified(self.input.0, tokens));
        self.task(self.input.0, None).expected_after(tokens)
    }

    /// Each step of parsing `tokens`, up to accepting them or the first error. Runs no action.
    pub fn trace<K>(&mut self, tokens: impl IntoIterator<Item: SpannedToken<K>>) -> Trace
    where
        G: Classify<K>,
    {
        let tokens = &mut TokenSource::new(classified(self.input.0, tokens));
        self.task(self.input.0, None).trace(tokens)
    }

    /// A parser that is fed one token at a time.
    pub fn push<'i, K, T>(self) -> PushParser<'i, Self, K, T>
    where
        G: Classify<K>,
        S: Semantics<'i, G, K, P, E, T>,
    {
        PushParser::new(self)
    }
}
