//! What a parse makes of its shifts and reductions.

#![allow(missing_docs, reason = "hidden")]

use super::source::{Payload, Piece};
use super::stack::Entry;
use super::window::{Downwards, Window};
use super::{Head, Types};
use crate::encoding::{Form, Machine, Token};
use crate::errors::{Error, Remarks};
use crate::hints::seldom;
use core::ops::Range;

pub type Built<V, T> = Result<V, Error<<T as Types>::Failure>>;

pub trait Builder<T: Types> {
    /// The automaton to run. The plain one shows every reduction, and its builders run no action.
    const FORM: Form = Form::Tuned;
    const RUNS_ACTIONS: bool = matches!(Self::FORM, Form::Tuned);

    const HAS_GUARDS: bool = false;

    /// Whether it still runs actions, on which guards depend.
    fn can_ask_guards(&self) -> bool {
        Self::HAS_GUARDS
    }

    /// The terminal that guards make of `token`. `payload` gives one of the caller's.
    fn guard(
        &mut self,
        token: Token,
        _payload: impl FnOnce() -> Payload<T>,
        _: &mut T::Params,
    ) -> Built<u32, T> {
        Ok(token.terminal)
    }

    /// Its last act is to have the frame pop the entries, so that each production does that with constants.
    fn reduce(&mut self, frame: &mut Frame<'_, '_>, params: &mut T::Params) -> Built<Head, T>;

    /// Returns the mark of the token's entry.
    fn shift(&mut self, _: Token, _: Payload<T>, _: &mut T::Params) -> Built<usize, T> {
        Ok(self.mark())
    }

    /// How much it holds.
    fn mark(&self) -> usize {
        0
    }

    /// `$error` takes the place of all that came since `mark`.
    fn discard(&mut self, _mark: usize) {}

    fn remarks(&mut self) -> Option<&mut Remarks<T::Token, T::Failure>> {
        None
    }

    /// Text that the parser does not see.
    fn pass(&mut self, _: Piece) {}

    /// For traces: a token was read, a state entered, a production predicted.
    fn looked_at(&mut self, _: Token) {}

    fn entered(&mut self, _state: u32) {}

    fn predicted(&mut self, _address: u32) {}
}

/// Builds nothing.
pub struct Recogniser;

impl<T: Types> Builder<T> for Recogniser {
    const RUNS_ACTIONS: bool = false;

    fn reduce(&mut self, frame: &mut Frame<'_, '_>, _: &mut T::Params) -> Built<Head, T> {
        Ok(frame.pop_by_table())
    }
}

/// The stack at a reduction.
pub struct Frame<'a, 'w> {
    pub production: u32,
    pub(crate) stack: &'a mut Window<'w>,
    pub(crate) machine: &'a Machine,
    pub(crate) may_be_made_up: bool,
}

impl Frame<'_, '_> {
    #[inline(always)]
    pub fn pop_by_table(&mut self) -> Head {
        self.pop(self.machine.pops(self.production), self.machine.head(self.production))
    }

    /// Pops `count` entries. The one under them stands for the `nonterminal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self, count: usize, nonterminal: u32) -> Head {
        let end = self.stack.top().end;
        let state_under = self.stack.pop(count);
        self.stack.top().end = end;
        Head { nonterminal, state: self.stack.top().state, state_under }
    }

    #[inline(always)]
    pub fn body(&self) -> Body<'_> {
        Body { stack: self.stack.downwards(), may_be_made_up: self.may_be_made_up }
    }
}

/// What a recipe may read of the stack. It is a copy, since a stack that is lent to a call cannot stay in registers.
///
/// A run of entries is named by how many lie above its start and its end: a production of three symbols is
/// `3, 0`, and its first symbol `3, 2`.
pub struct Body<'a> {
    stack: Downwards<'a>,
    may_be_made_up: bool,
}

impl Body<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(&self, from: usize, to: usize) -> Range<usize> {
        let end = self.stack.at(to).end;
        if from == to { end..end } else { self.stack.at(from - 1).start.min(end)..end }
    }

    /// `$start`: where a run of entries starts, or else the next token. With none left in `input`, it is
    /// where the last one ended.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start(&self, input: &str, from: usize, to: usize) -> usize {
        let start = self.stack.at(from - 1).start;
        if start == input.len() { start.min(self.stack.at(to).end) } else { start }
    }

    /// The text of a run of tokens, or `stand_in` if recovery made up one of them. An action may count on
    /// its pattern, so it never sees a spoilt text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text<'i>(&self, input: &'i str, from: usize, to: usize, stand_in: &'i str) -> &'i str {
        let is_made_up = |depth| self.stack.at(depth).symbol & Entry::MADE_UP != 0;
        if self.may_be_made_up && (to..from).any(is_made_up) {
            return stand_in;
        }
        cut(input, self.stack.at(from - 1).start, self.stack.at(to).end)
    }
}

/// `&text[start..end]`. With ASCII at both ends, the optimiser drops the many branches of the usual checks.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn cut(text: &str, start: usize, end: usize) -> &str {
    let bytes = text.as_bytes();
    if start < end && end < bytes.len() && bytes[start].is_ascii() && bytes[end].is_ascii() {
        return &text[start..end];
    }
    seldom();
    &text[start..end]
}
