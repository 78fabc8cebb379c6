//! The methods of a parser whose tokens come from the caller.

use super::generated::{AsTree, Classify, Extern, Grammar, Semantics, Tables};
use super::syntax::Check;
use super::{Parser, PushParser};
use crate::driver::builder::Builder;
use crate::driver::run::{Halt, run};
use crate::recovery::{Recovered, recover};
use crate::tokens::{Read, TokenSource, classify, fit};
use crate::trace::Recorder;
use crate::tree::builder::TreeBuilder;
use crate::{Error, SpannedToken, Terminal, Trace, Tree};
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
        self.parse_as::<S, K, T>("", self.read(tokens))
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
        let tokens = self.read(tokens).map(fit(source, self.invalid()));
        self.parse_as::<AsTree, K, _>(source, tokens).map_err(|error| error.locate(source))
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
        let (grammar, entry) = (self.input.0, self.entry);
        match S::begin(grammar, "") {
            Ok(builder) => (self.recover_with(None, self.read(tokens), builder))
                .into_value(|builder| S::finish(grammar, entry, builder, "")),
            Err(error) => (None, alloc::vec![error]),
        }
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
        let (grammar, invalid) = (self.input.0, self.invalid());
        let builder = TreeBuilder::new(grammar.kinds().0, invalid, source);
        let recovered = match TreeBuilder::can_hold(source) {
            true => self.recover_with(
                Some(source),
                self.read(tokens).map(fit(source, invalid)),
                builder,
            ),
            false => Recovered { builder, is_whole: false, errors: Vec::new() },
        };
        self.recovered_tree(grammar, source, recovered)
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
        let mut kept = Vec::new();
        let bare = self.read(tokens).map(|(token, value)| {
            (token, value.map(|value| (value.0, kept.push((token, Ok(value))))))
        });
        let longest = self.check(false, true).longest_sentence(&mut TokenSource::new(bare));
        let (count, end) = longest.map_err(|details| details.into_error())?;
        Ok((self.parse_as::<S, K, T>("", kept.into_iter().take(count))?, end))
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
        let source = &mut TokenSource::new(self.read(tokens).map(bare));
        self.check(false, false).expected_at_end(source).map_err(|details| details.into_error())
    }

    /// Each step of parsing `tokens`, up to accepting them or the first error. Runs no action.
    pub fn trace<K>(&mut self, tokens: impl IntoIterator<Item: SpannedToken<K>>) -> Trace
    where
        G: Classify<K>,
    {
        let mut recorder = Recorder::new(Tables::of(self.input.0, true), self.entry);
        let mut seen = Vec::new();
        let tokens = self.read(tokens).map(bare).inspect(|read| seen.push(read.clone()));
        self.check(true, false).record(&mut TokenSource::new(tokens), &mut recorder);
        let error = self.check(true, false).first_error(&mut TokenSource::new(seen.into_iter()));
        recorder.finish(error.map(|details| details.into_error()))
    }

    /// A parser that is fed one token at a time.
    pub fn push<'i, K, T>(self) -> PushParser<'i, Self, K, T>
    where
        G: Classify<K>,
        S: Semantics<'i, G, K, P, E, T>,
    {
        PushParser::new(self)
    }

    pub(super) fn invalid(&self) -> u32 {
        self.input.0.vocabulary().count()
    }

    #[inline(always)]
    fn read<K, I: IntoIterator<Item: SpannedToken<K>>>(
        &self,
        tokens: I,
    ) -> impl Iterator<Item = Read<K>> + use<G, S, P, E, K, I>
    where
        G: Classify<K>,
    {
        let (grammar, invalid) = (self.input.0, self.invalid());
        tokens.into_iter().map(move |item| classify(grammar, invalid, item))
    }

    #[inline(always)]
    pub(super) fn check(&self, is_plain: bool, runs_actions: bool) -> Check<'static> {
        let (vocabulary, machine) = (self.input.0.vocabulary(), self.input.0.machine(is_plain));
        Check { vocabulary, machine, stack: self.stack(machine, runs_actions) }
    }

    fn parse_as<'i, M: Semantics<'i, G, K, P, E, T>, K, T>(
        &mut self,
        text: &'i str,
        tokens: impl Iterator<Item = Read<K>>,
    ) -> Result<T, Error<E>> {
        let (grammar, is_plain) = (self.input.0, M::Builder::IS_LOSSLESS);
        let (mut check, mut builder) = (self.check(is_plain, !is_plain), M::begin(grammar, text)?);
        let source = &mut TokenSource::new(tokens);
        // The tokens cannot be read again, so only an exact run can explain an error.
        match run::<true, _, _, _, _, _, _>(
            grammar,
            &mut check.stack,
            source,
            &mut builder,
            &mut self.params,
        ) {
            Halt::Accepted => M::finish(grammar, self.entry, builder, text),
            halt => Err(check.explain_exact(halt, source)),
        }
    }

    fn recover_with<K, B: Builder<K, P, E>>(
        &mut self,
        text: Option<&str>,
        tokens: impl Iterator<Item = Read<K>>,
        builder: B,
    ) -> Recovered<B, E> {
        let (grammar, is_plain) = (self.input.0, B::IS_LOSSLESS);
        let stack = self.stack(grammar.machine(is_plain), !is_plain);
        recover(grammar, stack, TokenSource::new(tokens), (builder, &mut self.params), text)
    }
}

fn bare<K>((token, value): Read<K>) -> Read<()> {
    (token, value.map(|(declaration, _)| (declaration, ())))
}
