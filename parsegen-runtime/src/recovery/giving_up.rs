//! What it costs to give up entries of the stack, which is the only way back over what actions have seen.

use super::edits::Edit;
use super::prices::{self, Price, Stray};
use super::situation::{Candidate, Situation};
use super::stacks::Top;
use alloc::vec::Vec;

/// The stack at the error, less some entries.
#[derive(Clone, Copy)]
pub(super) struct Retreat {
    pub top: Top,
    pub price: Price,
}

impl Retreat {
    pub fn candidate(self, situation: &mut Situation<'_>) -> Option<Candidate> {
        let error = situation.unrepaired();
        match error.top.height - self.top.height {
            0 => Some(error),
            count => situation.edit(error.costing(self.price), Edit::GiveUp(count)),
        }
    }
}

/// Those that give up one entry, then two, and so on up to `most`.
pub(super) fn retreats(situation: &mut Situation<'_>, most: usize) -> Vec<Retreat> {
    let mut retreats = Vec::new();
    let mut popped = situation.at_error().top;
    let mut price = prices::GIVEN_UP;
    let mut after = situation.refused.terminal;
    for top in situation.stacks.entries(popped).skip(1).take(most) {
        if top.end < situation.kept_before {
            break;
        }
        price += match popped.terminal() {
            Some(terminal) => {
                let touches_before = top.end == popped.start;
                let stray = Stray { before: top.terminal(), touches_before, terminal, after };
                after = terminal;
                prices::of_deleting(situation.tables.vocabulary, &stray)
            }
            None if popped.end <= popped.start || popped.is_pending() => 0,
            None => prices::of_throwing_away(popped.end - popped.start),
        };
        retreats.extend((!top.is_pending()).then_some(Retreat { top, price }));
        popped = top;
    }
    situation.stacks.spend(retreats.len());
    retreats
}

/// The same as candidates, as far as they cost no more than `bound`.
pub(super) fn candidates(
    situation: &mut Situation<'_>,
    most: usize,
    bound: Price,
) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for &retreat in &retreats(situation, most) {
        if retreat.price > bound {
            break;
        }
        if let Some(candidate) = retreat.candidate(situation) {
            candidates.push(candidate);
        }
    }
    candidates
}
