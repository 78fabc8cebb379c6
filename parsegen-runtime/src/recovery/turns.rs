//! The options that the parser did not take on its way to an error.
//!
//! In `(a, b c) => d` both readings of `a` fail at `c`, and the parser follows the first, a tuple. The
//! missing comma mends only the second. So each such *turn* is tried too: it gives a *lane*, the parser's
//! way from there on, and repairs may start near the end of that.

use super::edits::Edit;
use super::lookahead::Place;
use super::situation::{Advance, Candidate, Situation};
use crate::drivers::Cursor;
use crate::encoding::Token;
use alloc::vec::Vec;

/// How many of the last turns are tried: of choices that the error left open, and of the others.
const MOST_OPEN: usize = 8;
const MOST_SETTLED: usize = 4;

/// Another way to take the token at `at`.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub at: Place,
    pub token: Token,
    pub after: Cursor,
    /// How many forks the token passes first, and the option to take at the next.
    pub fork: Option<(usize, usize)>,
    /// Whether the error came before the choice was settled.
    pub is_open: bool,
}

/// For each turn that leads to within `near` tokens of the error: the parser before each of its last tokens.
pub(super) fn lanes(situation: &mut Situation<'_>, near: usize) -> Vec<Vec<Candidate>> {
    let mut tried = Vec::new();
    for &(is_open, most) in &[(true, MOST_OPEN), (false, MOST_SETTLED)] {
        let full = tried.len() + most;
        let mut index = situation.turns.len();
        while index > 0 && tried.len() < full {
            index -= 1;
            if situation.turns[index].is_open == is_open {
                tried.push(index);
            }
        }
    }
    let nearest = situation.history.len().saturating_sub(near + 1);
    let goal = situation.input.cursor(nearest).position;
    let mut lanes = Vec::new();
    for index in tried {
        let written = situation.history[situation.turns[index].at];
        let Some(mut candidate) = situation.edit(written, Edit::Turn(index)) else { continue };
        let mut lane = alloc::vec![candidate];
        while let Advance::Took(token) = situation.advance(&mut candidate)
            && token.start < situation.refused.start
        {
            lane.push(candidate);
        }
        if situation.input.cursor(candidate.place).position >= goal {
            lanes.push(lane.split_off(lane.len().saturating_sub(near + 1)));
        }
    }
    lanes
}
