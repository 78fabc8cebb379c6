//! The methods of a parser with the built-in lexer.

use super::Parser;
use super::generated::{AsTree, Lex, Semantics, Tables, Text};
use super::syntax::Check;
use crate::driver::END;
use crate::driver::builder::{Builder, Payload};
use crate::driver::run::{Halt, run};
use crate::driver::source::{Piece, Source, Token};
use crate::driver::stack::Stack;
use crate::driver::window::View;
use crate::error::Details;
use crate::lexer::soft::InputEnd;
use crate::lexer::source::{TablesOnly, TextSource};
use crate::lexer::tables::TableLexer;
use crate::recovery::{Recovered, recover};
use crate::trace::Recorder;
use crate::tree::builder::TreeBuilder;
use crate::{Error, Terminal, Trace, Tree};
use alloc::vec::Vec;

/// With the built-in lexer, the input is text.
impl<G: Lex, S, P, E> Parser<Text<G>, S, P, E> {
    /// Parses all of `input` and runs the actions.
    ///
    /// # Errors
    /// The first syntax error, or the first action that fails. It never recovers.
    pub fn parse<'i, T>(&mut self, input: &'i str) -> Result<T, Error<E>>
    where
        S: Semantics<'i, G, (), P, E, T>,
    {
        self.parse_as::<S, T>(input)
    }

    /// Parses all of `input` into a tree, and runs no action.
    ///
    /// # Errors
    /// The first syntax error.
    pub fn tree<'i>(&mut self, input: &'i str) -> Result<Tree<'i, G::Kind>, Error<E>> {
        self.parse_as::<AsTree, _>(input)
    }

    /// Finds every error, and the value of the repaired input.
    ///
    /// The value is `None` after an action has failed, beyond the limit on depth, or if the input
    /// cannot be completed with tokens that may be inserted.
    pub fn recover<'i, T>(&mut self, input: &'i str) -> (Option<T>, Vec<Error<E>>)
    where
        S: Semantics<'i, G, (), P, E, T>,
    {
        let (grammar, entry) = (self.input.0, self.entry);
        match S::begin(grammar, input) {
            Ok(builder) => (self.recover_with(input, builder))
                .into_value(|builder| S::finish(grammar, entry, builder, input)),
            Err(error) => (None, alloc::vec![error]),
        }
    }

    /// Finds every error and, for any input at all, a tree that holds all of it. Runs no action.
    pub fn recover_tree<'i>(&mut self, input: &'i str) -> (Tree<'i, G::Kind>, Vec<Error<E>>) {
        let grammar = self.input.0;
        let builder = TreeBuilder::new(grammar.kinds().0, grammar.machine(true).invalid(), input);
        let recovered = match TreeBuilder::can_hold(input) {
            true => self.recover_with(input, builder),
            false => Recovered { builder, is_whole: false, errors: Vec::new() },
        };
        self.recovered_tree(grammar, input, recovered)
    }

    /// Parses the longest sentence that `input` starts with, and says where its last token ends.
    /// Actions run on that sentence alone.
    ///
    /// # Errors
    /// The first syntax error if no start of `input` is a sentence, or the first action that fails.
    pub fn prefix<'i, T>(&mut self, input: &'i str) -> Result<(T, usize), Error<E>>
    where
        S: Semantics<'i, G, (), P, E, T>,
    {
        let (grammar, is_plain) = (self.input.0, S::Builder::IS_LOSSLESS);
        let (mut check, lexer) = (self.check(is_plain, !is_plain), &mut self.lexer(input));
        lexer.input_end = InputEnd::AfterPrefix;
        let source = &mut TextSource::new(TablesOnly, check.machine, lexer);
        let (_, end) = check.longest_sentence(source).map_err(|error| located(*error, input))?;

        let (machine, lexer) = (grammar.machine(is_plain), &mut self.lexer(input));
        let (mut stack, mut builder) = (self.stack(machine, !is_plain), S::begin(grammar, input)?);
        lexer.input_end = InputEnd::AfterPrefix;
        let source = &mut UpTo(TextSource::new(grammar, machine, lexer), end);
        match run::<false, _, _, _, _, _, _>(
            grammar,
            &mut stack,
            source,
            &mut builder,
            &mut self.params,
        ) {
            Halt::Accepted => Ok((S::finish(grammar, self.entry, builder, &input[..end])?, end)),
            halt => Err(self.explain(halt, is_plain, &mut stack, lexer)),
        }
    }

    /// The terminals that may come after `input`, for completion. Runs no action.
    ///
    /// # Errors
    /// The first syntax error, if no sentence starts with `input`.
    pub fn expected_after(&mut self, input: &str) -> Result<Vec<Terminal>, Error<E>> {
        let mut expected = Vec::new();
        // A last word that is both a soft token and another goes on as either.
        for soft_wins in [true, false] {
            let (mut check, mut lexer) = (self.check(false, false), self.lexer(input));
            lexer.input_end = InputEnd::Open { takes_best: soft_wins };
            let source = &mut TextSource::new(TablesOnly, check.machine, &mut lexer);
            match check.expected_at_end(source) {
                Ok(terminals) => expected.extend(terminals),
                Err(error) if soft_wins => return Err(located(*error, input)),
                Err(_) => {}
            }
            if !lexer.met_soft_at_end {
                return Ok(expected);
            }
        }
        let vocabulary = self.input.0.vocabulary();
        let all = (1..vocabulary.count()).chain([END]).filter_map(|it| vocabulary.terminal(it));
        Ok(all.filter(|terminal| expected.contains(terminal)).collect())
    }

    /// Each step of parsing `input`, up to accepting it or the first error. Runs no action.
    pub fn trace(&mut self, input: &str) -> Trace {
        let mut recorder = Recorder::new(Tables::of(self.input.0, true), self.entry);
        let (mut check, lexer) = (self.check(true, false), &mut self.lexer(input));
        check.record(&mut TextSource::new(TablesOnly, check.machine, lexer), &mut recorder);
        recorder.finish(self.first_error(input, true, false).map(|error| located(error, input)))
    }

    fn parse_as<'i, M: Semantics<'i, G, (), P, E, T>, T>(
        &mut self,
        input: &'i str,
    ) -> Result<T, Error<E>> {
        let (grammar, is_plain) = (self.input.0, M::Builder::IS_LOSSLESS);
        let (machine, lexer) = (grammar.machine(is_plain), &mut self.lexer(input));
        let mut builder = M::begin(grammar, input)?;
        let mut stack = self.stack(machine, !is_plain);
        let source = &mut TextSource::new(grammar, machine, lexer);
        match run::<false, _, _, _, _, _, _>(
            grammar,
            &mut stack,
            source,
            &mut builder,
            &mut self.params,
        ) {
            Halt::Accepted => M::finish(grammar, self.entry, builder, input),
            halt => Err(self.explain(halt, is_plain, &mut stack, lexer)),
        }
    }

    fn recover_with<B: Builder<(), P, E>>(&mut self, input: &str, builder: B) -> Recovered<B, E> {
        let (grammar, is_plain) = (self.input.0, B::IS_LOSSLESS);
        let (machine, lexer) = (grammar.machine(is_plain), &mut self.lexer(input));
        let (stack, source) =
            (self.stack(machine, !is_plain), TextSource::new(grammar, machine, lexer));
        recover(grammar, stack, source, (builder, &mut self.params), Some(input))
    }

    #[inline(always)]
    fn lexer<'i>(&self, input: &'i str) -> TableLexer<'i> {
        TableLexer::new(input, self.input.0.lexicon(), self.input.0.vocabulary())
    }

    #[inline(always)]
    fn check(&self, is_plain: bool, runs_actions: bool) -> Check<'static> {
        let (vocabulary, machine) = (self.input.0.vocabulary(), self.input.0.machine(is_plain));
        Check { vocabulary, machine, stack: self.stack(machine, runs_actions) }
    }

    #[inline(always)]
    fn first_error(&self, input: &str, is_plain: bool, runs_actions: bool) -> Option<Details> {
        let (mut check, lexer) = (self.check(is_plain, runs_actions), &mut self.lexer(input));
        check.first_error(&mut TextSource::new(TablesOnly, check.machine, lexer))
    }

    /// Inlined so that only the automaton in use is linked.
    #[inline(always)]
    fn explain(
        &self,
        halt: Halt<E>,
        is_plain: bool,
        stack: &mut Stack,
        lexer: &mut TableLexer<'_>,
    ) -> Error<E> {
        explain(halt, self.check(is_plain, !is_plain), stack, lexer)
    }
}

/// The error of a run that left `stack`. `fresh` parses once more if that stack cannot tell.
#[cold]
#[inline(never)]
fn explain<E>(
    halt: Halt<E>,
    mut fresh: Check<'_>,
    stack: &mut Stack,
    lexer: &mut TableLexer<'_>,
) -> Error<E> {
    let (text, machine) = (lexer.text, fresh.machine);
    if let Halt::Failed(error) = halt {
        return error.locate(text);
    }
    let stack = core::mem::replace(stack, Stack::new(0, 0));
    let mut check = Check { vocabulary: fresh.vocabulary, machine, stack };
    let details =
        check.explain(&halt, &mut TextSource::new(TablesOnly, machine, lexer)).or_else(|| {
            (lexer.modes, lexer.asked) = Default::default();
            fresh.first_error(&mut TextSource::new(TablesOnly, machine, lexer))
        });
    located(
        details.expect("the same text gave other tokens: is an `extend` function impure?"),
        text,
    )
}

fn located<E>(details: Details, input: &str) -> Error<E> {
    details.into_error().locate(input)
}

/// A source that ends with the token that ends at the given offset.
struct UpTo<S>(S, usize);

impl<E, S: Source<(), E>> Source<(), E> for UpTo<S> {
    #[inline(always)]
    fn next(&mut self, stack: View<'_>) -> Piece {
        if stack.at(0).end == self.1 {
            return Piece::Token(Token { terminal: END, start: self.1, end: self.1 });
        }
        self.0.next(stack)
    }

    #[inline(always)]
    fn payload(&mut self) -> Payload<(), E> {
        self.0.payload()
    }
}
