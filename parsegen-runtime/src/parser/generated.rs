//! What `grammar!` implements for a grammar.
//!
//! The user's types are parameters of these traits and never associated types, because a public
//! type may not name a private one that way.

#![allow(missing_docs, reason = "hidden")]

use super::Parser;
use crate::driver::builder::{Builder, Recogniser};
use crate::driver::source::Token;
use crate::driver::specialise::{Any, Step};
use crate::encoding::arrays::Lists;
use crate::encoding::lexicon::Lexicon;
use crate::encoding::tables::{Kinds, Machine, Productions, Vocabulary};
use crate::lexer::source::QuickLexer;
use crate::lexer::{Extend, RETRY};
use crate::tree::builder::TreeBuilder;
use crate::{Error, Tree};
use core::marker::PhantomData;
use core::ops::Range;

/// Each table has a method of its own, so that a program links only those that it uses.
pub trait Grammar: Copy {
    type Kind: Copy + 'static;

    fn vocabulary(self) -> &'static Vocabulary;
    /// The automaton as textbooks have it, or the tuned one, which leaves out reductions that do nothing.
    fn machine(self, is_plain: bool) -> &'static Machine;
    /// By state of that automaton: pairs of production and dot.
    fn items(self, is_plain: bool) -> &'static Lists;
    fn productions(self) -> &'static Productions;
    fn kinds(self) -> (&'static Kinds, &'static [Self::Kind]);

    /// Runs `step` with the productions that `terminal` can lead to in the tuned automaton.
    #[inline(always)]
    fn specialise<S: Step>(self, _terminal: u32, step: S) -> S::Output {
        step.run::<Any, Any>()
    }
}

/// A grammar with the built-in lexer.
pub trait Lex: Grammar {
    fn lexicon(self) -> (&'static Lexicon, &'static [Extend]);

    /// The token at `start` or after plain white space there. Its terminal may be `SKIPPED` or `RETRY`.
    #[inline(always)]
    fn lex(self, _text: &[u8], start: usize, _mode: u32) -> Token {
        Token { terminal: RETRY, start, end: start }
    }
}

impl<G: Lex> QuickLexer for G {
    #[inline(always)]
    fn lex(self, text: &[u8], start: usize, mode: u32) -> Token {
        Lex::lex(self, text, start, mode)
    }
}

/// A grammar whose tokens, of type `K`, come from the caller.
pub trait Classify<K>: Copy {
    /// The token's terminal and the index of the declaration that it matches, and the token again.
    fn classify(self, token: K) -> (Option<(u32, u32)>, K);
}

/// How an entry's result `T` is made. `K`, `P` and `E` are as for [`Builder`].
pub trait Semantics<'i, G, K, P, E, T> {
    type Builder: Builder<K, P, E>;

    fn begin(grammar: G, text: &'i str) -> Result<Self::Builder, Error<E>>;
    /// `text` ends where the sentence does.
    fn finish(
        grammar: G,
        entry: usize,
        builder: Self::Builder,
        text: &'i str,
    ) -> Result<T, Error<E>>;
}

/// The result is the tree.
pub struct AsTree;

impl<'i, G: Grammar, K, P, E> Semantics<'i, G, K, P, E, Tree<'i, G::Kind>> for AsTree {
    type Builder = TreeBuilder;

    #[inline(always)]
    fn begin(grammar: G, text: &'i str) -> Result<TreeBuilder, Error<E>> {
        if !TreeBuilder::can_hold(text) {
            return Err(crate::error::Details::too_long().into_error().locate(text));
        }
        Ok(TreeBuilder::new(grammar.kinds().0, grammar.machine(true).invalid(), text))
    }

    fn finish(
        grammar: G,
        entry: usize,
        builder: TreeBuilder,
        text: &'i str,
    ) -> Result<Tree<'i, G::Kind>, Error<E>> {
        match builder.finish(text, grammar.kinds().1, entry, true) {
            (tree, None) => Ok(tree),
            (_, Some(too_long)) => Err(too_long.into_error().locate(text)),
        }
    }
}

/// There is no result.
pub struct AsUnit;

impl<G, K, P, E> Semantics<'_, G, K, P, E, ()> for AsUnit {
    type Builder = Recogniser;

    fn begin(_: G, _: &str) -> Result<Recogniser, Error<E>> {
        Ok(Recogniser)
    }

    fn finish(_: G, _: usize, _: Recogniser, _: &str) -> Result<(), Error<E>> {
        Ok(())
    }
}

/// The input of a [`Parser`] is text.
#[derive(Clone, Copy)]
pub struct Text<G>(pub G);

/// The input of a [`Parser`] is the caller's tokens.
#[derive(Clone, Copy)]
pub struct Extern<G>(pub G);

pub const fn parser<I, S, P, E>(input: I, entry: usize, params: P) -> Parser<I, S, P, E> {
    Parser { input, entry, params, max_depth: None, types: PhantomData }
}

/// One automaton, with all that recovery and traces need to know about it.
#[derive(Clone, Copy)]
pub(crate) struct Tables {
    pub vocabulary: &'static Vocabulary,
    pub machine: &'static Machine,
    pub items: &'static Lists,
    pub productions: &'static Productions,
}

impl Tables {
    #[inline(always)]
    pub fn of(grammar: impl Grammar, is_plain: bool) -> Self {
        let (machine, items) = (grammar.machine(is_plain), grammar.items(is_plain));
        Self {
            vocabulary: grammar.vocabulary(),
            machine,
            items,
            productions: grammar.productions(),
        }
    }
}

/// Hands a param to an action: a copy if its type is `Copy`, and else a mutable borrow.
pub struct Lend<'a, T>(pub &'a mut T);

impl<T: Copy> Lend<'_, T> {
    #[inline(always)]
    pub fn lend(self) -> T {
        *self.0
    }
}

pub trait LendMutably<'a, T> {
    fn lend(self) -> &'a mut T;
}

impl<'a, T> LendMutably<'a, T> for Lend<'a, T> {
    #[inline(always)]
    fn lend(self) -> &'a mut T {
        self.0
    }
}

/// The position of `text` among `literals`, for `SyntaxKind::literal`.
pub const fn find_literal(literals: &[&str], text: &str) -> usize {
    let (text, mut index) = (text.as_bytes(), 0);
    while index < literals.len() {
        let (literal, mut same) = (literals[index].as_bytes(), 0);
        while same < literal.len() && same < text.len() && literal[same] == text[same] {
            same += 1;
        }
        if same > 0 && same == literal.len() && same == text.len() {
            return index;
        }
        index += 1;
    }
    panic!("the grammar has no such literal")
}

/// The error of the action whose alternative covers `span`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn failed<T, E>(
    error: E,
    as_source: crate::error::AsSource<E>,
    span: Range<usize>,
) -> Result<T, Error<E>> {
    Err(crate::error::action_failed(error, as_source, span))
}

/// Stands for a value in code that never runs.
pub fn stub<T>() -> T {
    panic!("the grammar has errors")
}
