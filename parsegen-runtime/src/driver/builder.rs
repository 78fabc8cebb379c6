//! What a parse makes of its shifts and reductions.

#![allow(missing_docs, reason = "hidden")]

use super::source::Token;
use super::window::View;
use crate::Error;
use crate::encoding::tables::Machine;
use core::ops::Range;

/// What a token brings besides its span.
pub enum Payload<K, E> {
    /// A token of the caller's with the index of the declaration that it matched, or `0, ()`.
    Read(u32, K),
    /// Recovery made the token up.
    Inserted,
    /// The token is `$error`.
    Error(Error<E>),
}

/// How a reduction changes the stack.
#[derive(Clone, Copy)]
pub struct Reduced {
    pub pop: usize,
    pub head: u32,
}

impl Reduced {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after<E>(recipe: Result<(), Error<E>>, pop: usize, head: u32) -> Result<Self, Error<E>> {
        recipe.map(|()| Self { pop, head })
    }

    #[inline(always)]
    pub fn by(machine: &Machine, production: u32) -> Self {
        let layout = &machine.layout;
        Self {
            pop: layout.pops.get(production as usize) as usize,
            head: layout.heads.get(production as usize),
        }
    }
}

/// `K` is the caller's type of token, `P` holds the params, and `E` is what actions fail with.
pub trait Builder<K, P, E> {
    /// Whether it wants skipped text, marks and every reduction.
    const IS_LOSSLESS: bool = false;

    fn reduce(
        &mut self,
        production: u32,
        frame: Frame<'_>,
        params: &mut P,
    ) -> Result<Reduced, Error<E>>;

    /// Returns the mark of the token's entry.
    #[inline(always)]
    fn shift(&mut self, _: Token, _: Payload<K, E>, _: &mut P) -> Result<usize, Error<E>> {
        Ok(self.mark())
    }

    /// How much it holds.
    #[inline(always)]
    fn mark(&self) -> usize {
        0
    }

    /// `$error` takes the place of all that came since `mark`.
    fn discard(&mut self, _mark: usize) {}

    #[inline(always)]
    fn skipped(&mut self, _: Range<usize>) {}

    fn deleted(&mut self, _: Token) {}

    /// For traces: a token was read, a state entered, a production predicted.
    #[inline(always)]
    fn looked_at(&mut self, _: Token) {}

    #[inline(always)]
    fn entered(&mut self, _state: u32) {}

    #[inline(always)]
    fn predicted(&mut self, _address: u32) {}
}

/// Builds nothing.
pub struct Recogniser;

impl<K, P, E> Builder<K, P, E> for Recogniser {
    #[inline(always)]
    fn reduce(
        &mut self,
        production: u32,
        frame: Frame<'_>,
        _: &mut P,
    ) -> Result<Reduced, Error<E>> {
        Ok(frame.by_table(production))
    }
}

/// The stack at a reduction. A run of entries is named by how many lie above its start and its end:
/// a production of three symbols is `3, 0`, and its first symbol `3, 2`.
pub struct Frame<'a> {
    pub(crate) entries: View<'a>,
    pub(crate) machine: &'a Machine,
    /// Whether some tokens may have been inserted.
    pub(crate) is_exact: bool,
}

impl Frame<'_> {
    #[inline(always)]
    pub fn by_table(&self, production: u32) -> Reduced {
        Reduced::by(self.machine, production)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(&self, from: usize, to: usize) -> Range<usize> {
        let end = self.entries.at(to).end;
        if from == to { end..end } else { self.entries.at(from - 1).start.min(end)..end }
    }

    /// The text of a run of tokens, or `stand_in` if recovery inserted one of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text<'i>(&self, input: &'i str, from: usize, to: usize, stand_in: &'i str) -> &'i str {
        let is_inserted = |depth| self.entries.at(depth).start == self.entries.at(depth).end;
        if self.is_exact && (to..from).any(is_inserted) {
            return stand_in;
        }
        &input[self.entries.at(from - 1).start..self.entries.at(to).end]
    }

    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Frame<'_> {
        Frame { entries: self.entries.reborrow(), ..*self }
    }
}
