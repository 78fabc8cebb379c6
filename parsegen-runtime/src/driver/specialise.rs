//! A copy of the driver for each kind of lookahead.
//!
//! For a small grammar, the macro says which productions each terminal can lead to. The lexer then
//! jumps straight to a copy that knows those alone: their lengths and heads are constants in it, and
//! its branches are predicted by themselves.

#![allow(missing_docs, reason = "hidden")]

use crate::encoding::tables::Machine;
use crate::parser::generated::Grammar;

/// What is known of a row of reductions.
pub trait Reductions {
    const IS_KNOWN: bool;

    /// Calls `reduce` with `production`, as a constant if it can.
    fn first<T>(production: u32, reduce: impl FnMut(u32) -> T) -> T;
    fn then<T>(production: u32, reduce: impl FnMut(u32) -> T) -> T;
}

/// Nothing is.
pub struct Any;

impl Reductions for Any {
    const IS_KNOWN: bool = false;

    #[inline(always)]
    fn first<T>(production: u32, mut reduce: impl FnMut(u32) -> T) -> T {
        reduce(production)
    }

    #[inline(always)]
    fn then<T>(production: u32, reduce: impl FnMut(u32) -> T) -> T {
        Self::first(production, reduce)
    }
}

/// `FIRST` has a bit for each production that can start the row, and `THEN` for each that can follow.
pub struct Among<const FIRST: u64, const THEN: u64>;

impl<const FIRST: u64, const THEN: u64> Reductions for Among<FIRST, THEN> {
    const IS_KNOWN: bool = true;

    #[inline(always)]
    fn first<T>(production: u32, reduce: impl FnMut(u32) -> T) -> T {
        among::<FIRST, T>(production, reduce)
    }

    #[inline(always)]
    fn then<T>(production: u32, reduce: impl FnMut(u32) -> T) -> T {
        among::<THEN, T>(production, reduce)
    }
}

/// One step of a driver, to be run with what is known about its lookahead.
pub trait Step {
    type Output;

    /// The reductions are those before the lookahead is taken, and those after.
    fn run<Before: Reductions, After: Reductions>(self) -> Self::Output;
}

/// Where a run gets its automaton.
pub(crate) trait Automata: Copy {
    fn automaton(&self, is_plain: bool) -> &Machine;

    #[inline(always)]
    fn step<S: Step>(self, _is_plain: bool, _terminal: u32, step: S) -> S::Output {
        step.run::<Any, Any>()
    }
}

impl Automata for &Machine {
    #[inline(always)]
    fn automaton(&self, _: bool) -> &Machine {
        self
    }
}

impl<G: Grammar> Automata for G {
    #[inline(always)]
    fn automaton(&self, is_plain: bool) -> &Machine {
        self.machine(is_plain)
    }

    /// With no optimiser to trim them, the copies would only slow the build.
    #[cfg(not(debug_assertions))]
    #[inline(always)]
    fn step<S: Step>(self, is_plain: bool, terminal: u32, step: S) -> S::Output {
        if is_plain { step.run::<Any, Any>() } else { self.specialise(terminal, step) }
    }
}

#[inline(always)]
fn among<const SET: u64, T>(production: u32, mut reduce: impl FnMut(u32) -> T) -> T {
    macro_rules! try_each {
        ($($eighth:literal)*) => { $(try_each!(@ $eighth: 0 1 2 3 4 5 6 7);)* };
        (@ $eighth:literal: $($bit:literal)*) => {$(
            if const { SET & 1 << ($eighth + $bit) != 0 } && production == $eighth + $bit {
                return reduce($eighth + $bit);
            }
        )*};
    }
    try_each!(0 8 16 24 32 40 48 56);
    unforeseen()
}

#[cold]
#[inline(never)]
fn unforeseen() -> ! {
    panic!("the parse tables name a production that this lookahead cannot lead to")
}
