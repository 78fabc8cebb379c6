//! The shift/reduce and predictive drivers.
//!
//! A driver takes one lookahead at a time and works on a [`Host`]: the real stack, with a builder
//! that makes values or a tree, or a probe that only asks what would happen. Neither recurses.

mod builder;
mod choice;
mod cursor;
mod guards;
mod memo;
mod predictive;
mod probe;
mod question;
mod refusal;
mod run;
mod running;
pub(crate) mod shift_reduce;
mod source;
mod stack;
mod window;

pub(crate) use builder::cut;
pub use builder::{Body, Builder, Built, Frame, Recogniser};
pub use source::Payload;
pub(crate) use {choice::*, cursor::*, question::*, run::*, source::*, stack::*};

use crate::encoding::{Arrays, Machine, Matrix, Op};

/// The user's types, which travel together. Its one implementation is the tuple of the three, since a
/// public type could not name a private one of the user's as an associated type.
pub trait Types {
    /// The caller's type of token, or `()` with the built-in lexer.
    type Token;
    /// The tuple of the grammar's params.
    type Params;
    /// What actions fail with.
    type Failure;
}

impl<K, P, E> Types for (K, P, E) {
    type Token = K;
    type Params = P;
    type Failure = E;
}

/// A stack of states, as the drivers see it.
pub(crate) trait Host {
    /// Why the host cannot go on.
    type Stop;

    /// Whether its code is compiled for one grammar, or else is worth its size for another reason.
    const IS_HOT: bool = true;

    /// Whether its tables may have forks.
    const MAY_FORK: bool = false;

    /// The op to follow at a fork of the top state.
    fn fork(&mut self, _index: u32) -> Result<Op, Self::Stop> {
        Ok(Op::ERROR)
    }

    /// The cell of `row` for the lookahead, which was lexed as `terminal`. A host with guards may leave that
    /// undecided if the cell `can_wait`.
    #[inline(always)]
    fn look_up(
        &mut self,
        matrix: &Matrix,
        row: u32,
        terminal: u32,
        _can_wait: fn(u32) -> bool,
    ) -> Result<u32, Self::Stop> {
        Ok(if Self::IS_HOT { matrix.get(row, terminal) } else { matrix.get_by_call(row, terminal) })
    }

    /// What that lookahead is.
    #[inline(always)]
    fn decide(&mut self, terminal: u32) -> Result<u32, Self::Stop> {
        Ok(terminal)
    }

    /// Pushes an entry for the lookahead, which is taken in `state`.
    fn shift(&mut self, state: u32) -> Result<(), Self::Stop>;
    /// Pushes an entry with no token, like `shift`. Its `symbol` is `Entry::COMPLETE` or `Entry::PENDING`.
    fn open(&mut self, state: u32, symbol: u32) -> Result<(), Self::Stop>;
    /// Pops the entries of `production` down to the one that stands for its head.
    fn reduce(&mut self, production: u32) -> Result<Head, Self::Stop>;
    /// Sets the state of the top entry.
    fn enter(&mut self, state: u32);

    /// The predictive driver chose the production at `address`.
    fn predict(&mut self, _address: u32) {}
}

/// The top entry after a reduction.
pub struct Head {
    pub(crate) nonterminal: u32,
    pub(crate) state: u32,
    /// That of the entry under it.
    pub(crate) state_under: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The lookahead is taken, and so is every reduction that needs none. This is the state after them.
    Shifted(u32),
    Accepted,
    /// The stack is as the lookahead found it.
    Refused,
    /// It was refused after some steps. Ask beforehand to keep the stack as it is.
    Overran,
}

impl Machine {
    /// Offers `terminal` to a host whose top entry is in `state`.
    #[inline(always)]
    pub(crate) fn step<H: Host>(
        &self,
        host: &mut H,
        state: u32,
        terminal: u32,
    ) -> Result<Outcome, H::Stop> {
        match &self.arrays {
            Arrays::ShiftReduce { action, goto } => {
                shift_reduce::step(action, goto, host, state, terminal)
            }
            Arrays::Predictive { predict, code } => {
                predictive::step(predict, code, host, state, terminal)
            }
        }
    }

    /// Whether `state` takes `terminal`, if one look at the tables tells.
    #[inline(always)]
    pub(crate) fn glance(&self, state: u32, terminal: u32) -> Option<bool> {
        match &self.arrays {
            Arrays::ShiftReduce { action, .. } => shift_reduce::glance(action, state, terminal),
            Arrays::Predictive { predict, code } => {
                predictive::glance(predict, code, state, terminal)
            }
        }
    }
}
