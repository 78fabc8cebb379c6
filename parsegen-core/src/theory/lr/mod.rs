//! LR automata and their tables. Every construction gives the same [`Automaton`] type.

mod annotations;
mod automaton;
mod canonical;
mod flow;
mod ielr;
mod lalr;
mod lr0;
mod resolve;
mod table;

pub use automaton::{Automaton, Item, Reduction, State, StateId, closure};
pub(super) use canonical::canonical;
pub(super) use ielr::ielr;
pub use lalr::item_lookaheads;
pub(super) use lalr::lalr;
pub(super) use lr0::{lr0, slr};
pub use table::{Action, Conflict, Outcome, Row, Table};

/// How many states an automaton may have, unless the user says otherwise.
pub const DEFAULT_MAX_STATES: usize = 200_000;

/// The automaton outgrew `limit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStates {
    pub limit: usize,
}
