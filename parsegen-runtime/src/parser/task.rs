//! What each method of a parser does, whatever its tokens come from.

use super::check::Check;
use super::semantics::Semantics;
use crate::builders::trace::{Recorder, Trace};
use crate::builders::tree::Tree;
use crate::builders::tree::builder::TreeBuilder;
use crate::drivers::Types;
use crate::drivers::builder::Builder;
use crate::drivers::question::Configuration;
use crate::drivers::run::{Halt, run};
use crate::drivers::source::{Cursor, Pace, Payload, Peek, Piece, Rewind, Source};
use crate::drivers::stack::Stack;
use crate::encoding::grammar::{END, Form, Grammar, Tables, Token};
use crate::errors::{Error, Terminal};
use crate::recovery::{Recovered, recover};
use alloc::vec::Vec;

/// How many entries there may be while actions run, unless the user says otherwise.
const DEFAULT_MAX_DEPTH: usize = 10_000;

/// One call of a method.
pub(super) struct Task<'a, 'i, G, P> {
    pub grammar: G,
    pub entry: usize,
    pub max_depth: Option<usize>,
    pub params: &'a mut P,
    /// What the spans refer to, if it is known.
    pub text: Option<&'i str>,
}

impl<'i, G: Grammar, P> Task<'_, 'i, G, P> {
    #[inline(always)]
    pub fn parse<S: Semantics<'i, G, K, P, E, T>, K, E, T>(
        self,
        source: &mut (impl Source<(K, P, E)> + Rewind),
    ) -> Result<T, Error<E>> {
        let Self { grammar, text, .. } = self;
        let form = S::Builder::FORM;
        let mut check = self.check(form);
        let whole = text.unwrap_or("");
        let mut builder = S::begin(grammar, self.entry, whole).map_err(|it| it.locate_in(text))?;
        let automaton = move || grammar.machine(S::Builder::FORM);
        let error = match run(automaton, &mut check.stack, source, &mut builder, self.params) {
            Halt::Accepted => {
                return S::finish(grammar, builder, whole).map_err(|it| it.locate_in(text));
            }
            halt => check.error_of(halt, source),
        };
        Err(error.locate_in(text))
    }

    pub fn prefix<S: Semantics<'i, G, K, P, E, T>, K, E, T>(
        self,
        source: &mut (impl Source<(K, P, E)> + Rewind),
    ) -> Result<(T, usize), Error<E>> {
        let text = self.text;
        let longest = self.check(S::Builder::FORM).longest_sentence(source.ahead());
        let longest = longest.map_err(|details| details.into_error().locate_in(text))?;
        let task = Self { text: text.map(|text| &text[..longest.end]), ..self };
        let value = task.parse::<S, K, E, T>(&mut UpTo { source, tokens: longest.tokens });
        Ok((value.map_err(|error| error.locate_in(text))?, longest.end))
    }

    pub fn recover<S: Semantics<'i, G, K, P, E, T>, K, E, T>(
        self,
        source: impl Source<(K, P, E)> + Rewind,
    ) -> (Option<T>, Vec<Error<E>>) {
        let Self { grammar, text, .. } = self;
        let mut errors = Vec::new();
        let value = S::begin(grammar, self.entry, text.unwrap_or("")).and_then(|builder| {
            let recovered = self.recover_with(source, builder);
            errors = recovered.errors;
            let finish = || S::finish(grammar, recovered.builder, text.unwrap_or(""));
            recovered.is_whole.then(finish).transpose()
        });
        let value = value.map_err(|error| errors.push(error.locate_in(text)));
        (value.unwrap_or(None), errors)
    }

    pub fn recover_tree<K, E>(
        self,
        source: impl Source<(K, P, E)> + Rewind,
    ) -> (Tree<'i, G::Kind>, Vec<Error<E>>) {
        let kinds = self.grammar.kinds().1;
        let text = self.text.unwrap_or("");
        let builder = TreeBuilder::new(self.grammar, self.entry, text);
        let Recovered { mut builder, is_whole, mut errors } = match TreeBuilder::can_hold(text) {
            true => self.recover_with(source, builder),
            false => Recovered { builder, is_whole: false, errors: Vec::new() },
        };
        if is_whole {
            builder.accept();
        }
        let (tree, too_long) = builder.finish(text, kinds);
        errors.extend(too_long.map(|details| details.into_error().locate(text)));
        (tree, errors)
    }

    pub fn expected_after<E>(mut self, input: &mut dyn Peek) -> Result<Vec<Terminal>, Error<E>> {
        // No action runs, so there is no default limit.
        self.max_depth.get_or_insert(usize::MAX);
        let expected = self.check(Form::Tuned).expected_at_end(input);
        expected.map_err(|details| details.into_error().locate_in(self.text))
    }

    pub fn trace(self, input: &mut dyn Peek) -> Trace {
        let mut recorder = Recorder::new(Tables::of(self.grammar, Form::Plain), self.entry);
        let mut check = self.check(Form::Plain);
        check.record(input, &mut recorder);
        let error = check.first_error(input).map(|details| details.into_error());
        recorder.finish(error.map(|error| error.locate_in(self.text)))
    }

    /// Inlined so that only the automaton in use is linked.
    #[inline(always)]
    pub fn check(&self, form: Form) -> Check {
        let machine = self.grammar.machine(form);
        let default = if form == Form::Tuned { DEFAULT_MAX_DEPTH } else { usize::MAX };
        let state = machine.layout.starts.get(self.entry);
        let stack = Stack::new(state, self.max_depth.unwrap_or(default));
        Check { vocabulary: self.grammar.vocabulary(), machine, stack }
    }

    fn recover_with<K, E, B: Builder<(K, P, E)>>(
        self,
        source: impl Source<(K, P, E)> + Rewind,
        builder: B,
    ) -> Recovered<B, E> {
        recover(self.grammar, self.check(B::FORM).stack, source, builder, self.params, self.text)
    }
}

/// The first tokens of a source.
struct UpTo<'a, S> {
    source: &'a mut S,
    /// How many are left.
    tokens: usize,
}

impl<T: Types, S: Source<T>> Source<T> for UpTo<'_, S> {
    const ASKS: bool = S::ASKS;

    fn pace(&self) -> Pace {
        Pace::Hasty
    }

    #[inline(always)]
    fn next(&mut self, parser: Configuration<'_>) -> Piece {
        if self.tokens == 0 {
            return Piece::Token(Token::at(parser.stack.at(0).end, END));
        }
        let piece = self.source.next(parser);
        self.tokens -= usize::from(matches!(piece, Piece::Token(_)));
        piece
    }

    #[inline(always)]
    fn payload(&mut self) -> Payload<T> {
        self.source.payload()
    }
}

impl<S: Rewind> Rewind for UpTo<'_, S> {
    fn unread(&mut self, token: Token) -> Cursor {
        self.source.unread(token)
    }

    fn next_unwanted(&mut self) -> Piece {
        self.source.next_unwanted()
    }

    fn ahead(&mut self) -> &mut dyn Peek {
        self.source.ahead()
    }
}
