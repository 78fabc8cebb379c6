//! The shift/reduce and predictive drivers.
//!
//! A driver takes one lookahead at a time and works on a [`Host`]: the real stack, with a builder
//! that makes values or a tree, or a probe that only asks what would happen. Neither recurses.

pub mod builder;
pub(crate) mod expected;
mod predictive;
pub(crate) mod probe;
pub(crate) mod run;
pub(crate) mod shift_reduce;
pub mod source;
pub mod specialise;
pub(crate) mod stack;
pub(crate) mod window;

use crate::encoding::tables::{Arrays, Machine};
use specialise::{Any, Reductions};

/// The end marker.
pub(crate) const END: u32 = 0;

/// A stack of states, as the drivers see it.
pub(crate) trait Host {
    /// Why the host cannot go on.
    type Stop;

    /// Pushes an entry for the lookahead, which is taken in `state`.
    fn shift(&mut self, state: u32) -> Result<(), Self::Stop>;
    /// Pushes an entry with no token, like `shift`. `is_pending`: its symbols are still to come.
    fn open(&mut self, state: u32, is_pending: bool) -> Result<(), Self::Stop>;
    /// Pops the entries of `production` down to the one that stands for its head, and names the head.
    fn reduce(&mut self, production: u32) -> Result<u32, Self::Stop>;
    /// Sets the state of the top entry.
    fn enter(&mut self, state: u32);
    fn top_state(&mut self) -> u32;
    /// Asked only after a reduction.
    fn second_state(&mut self) -> u32;

    /// The predictive driver chose the production at `address`.
    #[inline(always)]
    fn predict(&mut self, _address: u32) {}
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// The lookahead is taken, and so is every reduction that needs none.
    Shifted,
    Accepted,
    /// Reductions may have come first: probe beforehand to keep the stack as it is.
    Refused,
}

impl Machine {
    #[inline(always)]
    pub(crate) fn step<H: Host>(
        &self,
        host: &mut H,
        state: u32,
        terminal: u32,
    ) -> Result<Outcome, H::Stop> {
        self.step_among::<Any, Any, H>(host, state, terminal)
    }

    /// The reductions are those of [`specialise::Step`].
    #[inline(always)]
    fn step_among<Before: Reductions, After: Reductions, H: Host>(
        &self,
        host: &mut H,
        state: u32,
        terminal: u32,
    ) -> Result<Outcome, H::Stop> {
        match &self.arrays {
            Arrays::ShiftReduce { action, goto } => {
                shift_reduce::step::<Before, After, H>(action, goto, host, state, terminal)
            }
            Arrays::Predictive { predict, code } => {
                predictive::step::<Before, After, H>(predict, code, host, state, terminal)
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
