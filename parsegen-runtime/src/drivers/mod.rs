//! The shift/reduce and predictive drivers.
//!
//! A driver takes one lookahead at a time and works on a [`Host`]: the real stack, with a builder
//! that makes values or a tree, or a probe that only asks what would happen. Neither recurses.

pub(crate) mod builder;
mod predictive;
pub(crate) mod probe;
pub(crate) mod question;
pub(crate) mod refusal;
pub(crate) mod run;
pub(crate) mod shift_reduce;
pub(crate) mod source;
pub(crate) mod stack;
pub(crate) mod window;

use crate::encoding::tables::{Arrays, Machine};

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

    /// Pushes an entry for the lookahead, which is taken in `state`.
    fn shift(&mut self, state: u32) -> Result<(), Self::Stop>;
    /// Pushes an entry with no token, like `shift`. Its `symbol` is `Entry::COMPLETE` or `Entry::PENDING`.
    fn open(&mut self, state: u32, symbol: u32) -> Result<(), Self::Stop>;
    /// Pops the entries of `production` down to the one that stands for its head, and names the head.
    fn reduce(&mut self, production: u32) -> Result<u32, Self::Stop>;
    /// Sets the state of the top entry.
    fn enter(&mut self, state: u32);
    fn top_state(&mut self) -> u32;
    /// Asked only after a reduction.
    fn second_state(&mut self) -> u32;

    /// The predictive driver chose the production at `address`.
    fn predict(&mut self, _address: u32) {}
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The lookahead is taken, and so is every reduction that needs none.
    Shifted,
    Accepted,
    /// Reductions may have come first: ask beforehand to keep the stack as it is.
    Refused,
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
