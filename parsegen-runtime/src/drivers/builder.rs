//! What a parse makes of its shifts and reductions.

#![allow(missing_docs, reason = "hidden")]

use super::Types;
use super::source::Payload;
use super::window::View;
use crate::encoding::grammar::{Form, Token};
use crate::encoding::tables::Machine;
use crate::errors::Error;
use core::ops::Range;

/// How a reduction changes the stack.
#[derive(Clone, Copy)]
pub struct Reduced {
    pub pop: usize,
    pub head: u32,
}

impl Reduced {
    #[inline]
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

pub trait Builder<T: Types> {
    /// The automaton to run. The plain one shows every reduction, and its builders run no action.
    const FORM: Form = Form::Tuned;

    fn reduce(
        &mut self,
        production: u32,
        frame: Frame<'_>,
        params: &mut T::Params,
    ) -> Result<Reduced, Error<T::Failure>>;

    /// Returns the mark of the token's entry.
    #[inline(always)]
    fn shift(
        &mut self,
        _: Token,
        _: Payload<T>,
        _: &mut T::Params,
    ) -> Result<usize, Error<T::Failure>> {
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

impl<T: Types> Builder<T> for Recogniser {
    #[inline(always)]
    fn reduce(
        &mut self,
        production: u32,
        frame: Frame<'_>,
        _: &mut T::Params,
    ) -> Result<Reduced, Error<T::Failure>> {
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

    #[inline]
    pub fn span(&self, from: usize, to: usize) -> Range<usize> {
        let end = self.entries.at(to).end;
        if from == to { end..end } else { self.entries.at(from - 1).start.min(end)..end }
    }

    /// The text of a run of tokens, or `stand_in` if recovery inserted one of them.
    #[inline]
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
