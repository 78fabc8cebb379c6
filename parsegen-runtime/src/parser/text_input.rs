//! The methods of a parser with the built-in lexer.

use super::Parser;
use super::generated::Text;
use super::lexemes::Lexemes;
use super::semantics::{AsTree, Semantics};
use crate::builders::{Trace, Tree};
use crate::code::Reader;
use crate::encoding::{Form, Lex};
use crate::errors::{Error, Terminal};
use crate::sources::{Lexer, TableLexer, TextSource};
use alloc::vec::Vec;
use core::mem::ManuallyDrop;
use core::ops::Range;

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
        if !S::HAS_CODE {
            return self.parse_as::<S, T>(input);
        } else if self.max_depth.is_some() {
            return apart(|| self.parse_as::<S, T>(input));
        }
        let Text(grammar) = self.input;
        let mut reader = Reader::new(Lexer::new(grammar, input));
        match S::code_for_text(&mut reader, &mut self.params) {
            // With no drop to make if something fails, the value can stay in registers.
            Some(value) => {
                let value = ManuallyDrop::new(value);
                reader.input.free_tables();
                core::mem::forget(reader);
                Ok(ManuallyDrop::into_inner(value))
            }
            None => Err(self.explain(reader.failure.take(), input)),
        }
    }

    /// Parses all of `input` into a tree, and runs no action.
    ///
    /// # Errors
    /// The first syntax error.
    pub fn tree<'i>(&mut self, input: &'i str) -> Result<Tree<'i, G::Kind>, Error<E>> {
        self.parse_as::<AsTree, _>(input)
    }

    /// Parses all of `input`, runs the actions and builds the tree, in one pass.
    ///
    /// # Errors
    /// The first syntax error, or the first action that fails.
    pub fn parse_with_tree<'i, T>(
        &mut self,
        input: &'i str,
    ) -> Result<(T, Tree<'i, G::Kind>), Error<E>>
    where
        S: Semantics<'i, G, (), P, E, T>,
    {
        let Text(grammar) = self.input;
        let mut lexer = Lexer::new(grammar, input);
        let source = &mut TextSource::new(&mut lexer);
        self.task(grammar, Some(input)).parse_with_tree::<S, (), E, T>(source)
    }

    /// Finds every error, and the value of the repaired input.
    ///
    /// The value is `None` after an action has failed, beyond the limit on depth, or if the input
    /// cannot be completed with tokens that may be inserted.
    pub fn recover<'i, T>(&mut self, input: &'i str) -> (Option<T>, Vec<Error<E>>)
    where
        S: Semantics<'i, G, (), P, E, T>,
    {
        let Text(grammar) = self.input;
        let mut lexer = Lexer::new(grammar, input);
        self.task(grammar, Some(input)).recover::<S, (), E, T>(TextSource::new(&mut lexer))
    }

    /// Finds every error and, for any input at all, a tree that holds all of it. Runs no action.
    pub fn recover_tree<'i>(&mut self, input: &'i str) -> (Tree<'i, G::Kind>, Vec<Error<E>>) {
        let mut lexer = Lexer::new(self.input.0, input);
        let source = TextSource::new(&mut lexer);
        self.task(self.input.0, Some(input)).recover_tree(source)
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
        let Text(grammar) = self.input;
        let mut lexer = Lexer::new(grammar, input);
        let source = &mut TextSource::new(&mut lexer);
        self.task(grammar, Some(input)).prefix::<S, (), E, T>(source)
    }

    /// The terminals that may come after `input`, for completion. Runs no action.
    ///
    /// # Errors
    /// The first syntax error, if no sentence starts with `input`.
    pub fn expected_after(&mut self, input: &str) -> Result<Vec<Terminal>, Error<E>> {
        let Text(grammar) = self.input;
        let mut lexer = TableLexer::new(grammar, input);
        lexer.is_open = true;
        self.task(grammar, Some(input)).expected_after(&mut lexer)
    }

    /// Each step of parsing `input`, up to accepting it or the first error. Runs no action.
    pub fn trace(&mut self, input: &str) -> Trace {
        let Text(grammar) = self.input;
        self.task(grammar, Some(input)).trace(&mut TableLexer::new(grammar, input))
    }

    /// The kind and span of each token of `input`, with no parse: for a highlighter. Skipped and invalid text
    /// is there too, so the spans cover the input; [`Kind`](crate::Kind) tells them apart.
    ///
    /// Where the parser would choose, it takes the first choice: a soft token, and a token whose guard is
    /// not asked.
    pub fn tokens<'i>(
        &self,
        input: &'i str,
    ) -> impl Iterator<Item = (G::Kind, Range<usize>)> + use<'i, G, S, P, E> {
        Lexemes::new(self.input.0, input)
    }

    /// The error at which a compiled parser stopped.
    #[cold]
    #[inline(never)]
    fn explain(&mut self, failure: Option<Error<E>>, input: &str) -> Error<E> {
        let Text(grammar) = self.input;
        let mut check = self.task(grammar, None).check(Form::Tuned);
        let find_again = || check.find_again(&mut TableLexer::new(grammar, input)).into_error();
        failure.unwrap_or_else(find_again).locate(input)
    }

    fn parse_as<'i, M: Semantics<'i, G, (), P, E, T>, T>(
        &mut self,
        input: &'i str,
    ) -> Result<T, Error<E>> {
        let Text(grammar) = self.input;
        let mut lexer = Lexer::new(grammar, input);
        let source = &mut TextSource::new(&mut lexer);
        self.task(grammar, Some(input)).parse::<M, (), E, T>(source)
    }
}

/// Keeps the tables' driver out of a function that a compiled parser is inlined into.
#[inline(never)]
fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}
