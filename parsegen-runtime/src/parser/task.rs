//! What each method of a parser does, whatever its tokens come from.

use super::check::Check;
use super::semantics::{Semantics, WithTree};
use crate::builders::{Buffer, FieldBuilder, Recorder, Trace, Tree, TreeBuilder};
use crate::drivers::{Builder, Halt, Mend, Peek, Rewind, Source, Stack, run};
use crate::encoding::{Form, Grammar, Tables};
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
        let text = self.text;
        let mut check = self.check(S::Builder::FORM);
        match self.build::<S, K, E, T>(&mut check.stack, source) {
            Ok(value) => Ok(value),
            Err(halt) => Err(check.error_of(halt, source).locate_in(text)),
        }
    }

    pub fn parse_with_tree<S: Semantics<'i, G, K, P, E, T>, K, E, T>(
        mut self,
        source: &mut (impl Source<(K, P, E)> + Rewind),
    ) -> Result<(T, Tree<'i, G::Kind>), Error<E>> {
        if S::Builder::RUNS_ACTIONS {
            self.max_depth.get_or_insert(DEFAULT_MAX_DEPTH);
        }
        self.parse::<WithTree<S>, K, E, _>(source)
    }

    pub fn prefix<S: Semantics<'i, G, K, P, E, T>, K, E, T>(
        self,
        source: &mut (impl Source<(K, P, E)> + Rewind),
    ) -> Result<(T, usize), Error<E>> {
        let text = self.text;
        let mut check = self.check(S::Builder::FORM);
        let longest = match G::HAS_CHOICES {
            true => check.longest_of_all_readings(source.ahead()),
            false => check.longest_sentence(source.ahead()),
        };
        let (after, end) = longest.map_err(|details| details.into_error().locate_in(text))?;
        check.restart();
        source.end_at(after);
        let task = Self { text: text.map(|text| &text[..end]), ..self };
        match task.build::<S, K, E, T>(&mut check.stack, source) {
            Ok(value) => Ok((value, end)),
            Err(halt) => Err(check.error_of(halt, source).locate_in(text)),
        }
    }

    pub fn recover<S: Semantics<'i, G, K, P, E, T>, K, E, T>(
        self,
        source: impl Source<(K, P, E)> + Rewind + Mend,
    ) -> (Option<T>, Vec<Error<E>>) {
        let Self { grammar, text, .. } = self;
        let mut errors = Vec::new();
        let value = S::begin(grammar, self.entry, text.unwrap_or(""), None).and_then(|builder| {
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
        source: impl Source<(K, P, E)> + Rewind + Mend,
    ) -> (Tree<'i, G::Kind>, Vec<Error<E>>) {
        let text = self.text.unwrap_or("");
        let builder = FieldBuilder::new(self.grammar, self.entry, text);
        let Recovered { mut builder, is_whole, mut errors } = match TreeBuilder::can_hold(text) {
            true => self.recover_with(source, builder),
            false => Recovered { builder, is_whole: false, errors: Vec::new() },
        };
        if is_whole {
            builder.accept();
        }
        let (tree, too_long) = builder.finish(text);
        errors.extend(too_long.map(|details| details.into_error().locate(text)));
        (tree, errors)
    }

    pub fn expected_after<E>(mut self, input: &mut dyn Peek) -> Result<Vec<Terminal>, Error<E>> {
        // No action runs, so there is no default limit.
        self.max_depth.get_or_insert(usize::MAX);
        let mut check = self.check(Form::Tuned);
        let expected = match G::HAS_CHOICES {
            true => check.expected_by_all_readings(input),
            false => check.expected_at_end(input),
        };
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
        Check::new(self.grammar, machine, Stack::new(state, self.max_depth.unwrap_or(default)))
    }

    #[inline(always)]
    fn build<S: Semantics<'i, G, K, P, E, T>, K, E, T>(
        self,
        stack: &mut Stack,
        source: &mut impl Source<(K, P, E)>,
    ) -> Result<T, Halt<E>> {
        let grammar = self.grammar;
        let text = self.text.unwrap_or("");
        let mut buffer = Buffer::uninit();
        let mut builder =
            S::begin(grammar, self.entry, text, Some(&mut buffer)).map_err(Halt::Failed)?;
        let automaton = move || grammar.machine(S::Builder::FORM);
        match run(automaton, stack, source, &mut builder, self.params) {
            Halt::Accepted => S::finish(grammar, builder, text).map_err(Halt::Failed),
            halt => Err(halt),
        }
    }

    fn recover_with<K, E, B: Builder<(K, P, E)>>(
        self,
        source: impl Source<(K, P, E)> + Rewind + Mend,
        builder: B,
    ) -> Recovered<B, E> {
        recover(self.grammar, self.check(B::FORM).stack, source, builder, self.params, self.text)
    }
}
