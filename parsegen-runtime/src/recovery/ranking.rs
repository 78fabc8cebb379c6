//! Picks the repair that the author most likely meant.
//!
//! All finalists are compared here, in one way. But only what `rounds` has searched for is a finalist, and if
//! nothing is, `skipping` takes the first way on that it finds.
//!
//! The cheapest wins. Its price, in the units of `prices`, is the sum of three things:
//!
//! 1. **Its edits.** A likely slip costs little, and throwing text away costs much. `$error` costs less than
//!    nothing within a line, since the grammar asks for it.
//! 2. **Its lines.** Each that is indented as if the input had another structure costs more than a token.
//! 3. **Its future.** The finalists parse on side by side, and one that is refused where another goes on
//!    pays for a further error.
//!
//! Of equals the one that got furthest wins, and then the one that was made first.

use super::prices;
use super::prices::index_of_least;
use super::situation::{Advance, Candidate, Situation};
use crate::encoding::END;
use alloc::vec::Vec;

/// What a race may spend, and what it gets even when the search has spent everything.
const MOST_FUEL: usize = 200_000;
const LEAST_FUEL: usize = 1_000;
/// In bytes, or in tokens if they are the caller's. Each round is twice as long as the last.
const FIRST_ROUND: usize = 8;
/// Even a lone finalist runs until its rounds are this long, to show whether it meets another error soon.
const LONE_ROUND: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Winner {
    pub candidate: Candidate,
    /// Where it was seen to meet another error.
    pub next_error: Option<usize>,
    /// Whether all the leaders met a line that does not fit.
    pub has_misfit: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    /// With the start of the token, and whether that is the end of the input.
    Refused(usize, bool),
    Horizon,
    Accepted,
}

/// The winner is given as it entered the race.
pub(super) fn best(situation: &mut Situation<'_>, finalists: Vec<Candidate>) -> Option<Winner> {
    let fuel = situation.stacks.fuel;
    let granted = fuel.clamp(LEAST_FUEL, MOST_FUEL);
    situation.stacks.fuel = granted;
    let mut race =
        Race { running: Vec::with_capacity(finalists.len()), refused: None, has_misfit: false };
    for &finalist in &finalists {
        race.running.push((race.running.len(), finalist));
    }
    let reach = race.run(situation);
    situation.stacks.fuel = fuel.saturating_sub(granted - situation.stacks.fuel);

    race.merge_equals(situation);
    let (index, mut leader) = race.running[race.cheapest()?];
    leader.has_equals |= race.running.iter().any(|(_, other)| situation.are_twins(&leader, other));
    let ((index, winner), reach) = race
        .refused
        .filter(|((_, it), _)| it.total() < leader.total())
        .unwrap_or(((index, leader), reach));
    let next_error = if let Reach::Refused(position, _) = reach { Some(position) } else { None };
    let candidate = Candidate { has_equals: winner.has_equals, ..finalists[index] };
    Some(Winner { candidate, next_error, has_misfit: race.has_misfit })
}

/// A finalist's index, and the finalist as far as it has come.
type Runner = (usize, Candidate);

struct Race {
    running: Vec<Runner>,
    /// The cheapest of those that others have outrun.
    refused: Option<(Runner, Reach)>,
    has_misfit: bool,
}

impl Race {
    /// The index in `running` of the first that costs least.
    fn cheapest(&self) -> Option<usize> {
        index_of_least(self.running.len(), &|at| self.running[at].1.total().into())
    }

    /// Returns how far those came that are left.
    fn run(&mut self, situation: &mut Situation<'_>) -> Reach {
        let mut horizon = 0;
        for (_, candidate) in &self.running {
            horizon = horizon.max(situation.input.cursor(candidate.place).position);
        }
        let mut round = FIRST_ROUND;
        loop {
            self.merge_equals(situation);
            if self.running.len() <= 1 && round > LONE_ROUND {
                return Reach::Horizon;
            }
            horizon = horizon.saturating_add(round);
            round = round.saturating_mul(2);
            let mut runs = Vec::with_capacity(self.running.len());
            let mut furthest = None;
            for &(_, candidate) in &self.running {
                let (after, reach) = run_to(situation, candidate, horizon);
                runs.push((after, reach));
                furthest = furthest.max(Some(reach));
            }
            if situation.stacks.fuel == 0 {
                return Reach::Horizon;
            }
            let furthest = furthest.unwrap_or(Reach::Accepted);
            self.keep_leaders(&runs, furthest);
            if furthest != Reach::Horizon {
                return furthest;
            }
        }
    }

    fn keep_leaders(&mut self, runs: &[(Candidate, Reach)], furthest: Reach) {
        let earlier = core::mem::take(&mut self.running);
        // What all the leaders pay for their lines is the style of the text, and is not held against them.
        let mut style = None;
        for (at, &(after, reach)) in runs.iter().enumerate() {
            if reach == furthest {
                let paid = after.layout - earlier[at].1.layout;
                style = Some(paid.min(style.unwrap_or(paid)));
            }
        }
        let style = style.unwrap_or(0);
        self.has_misfit |= style >= prices::MISFIT;
        for (at, &(after, reach)) in runs.iter().enumerate() {
            let (index, before) = earlier[at];
            if reach == furthest {
                self.running.push((index, Candidate { layout: after.layout - style, ..after }));
                continue;
            }
            let is_at_end = matches!(reach, Reach::Refused(_, true));
            let price = prices::with_further_error(before.price, is_at_end);
            let charged = Candidate { price, ..before };
            if self.refused.is_none_or(|((_, known), _)| charged.total() < known.total()) {
                self.refused = Some(((index, charged), reach));
            }
        }
        let cheapest = self.cheapest().map_or(0, |at| self.running[at].1.total());
        self.running
            .retain(|(_, it)| it.total() <= cheapest + prices::FURTHER_ERROR + prices::MISFIT);
    }

    /// Of those with one future, only the cheapest can win.
    fn merge_equals(&mut self, situation: &mut Situation<'_>) {
        let mut keys = Vec::with_capacity(self.running.len());
        for index in 0..self.running.len() {
            situation.stacks.spend(keys.len() / 16);
            let runner @ (_, candidate) = self.running[index];
            let key = candidate.key();
            let Some(place) = keys.iter().position(|known| *known == key) else {
                self.running[keys.len()] = runner;
                keys.push(key);
                continue;
            };
            let known = &mut self.running[place];
            let are_twins = situation.are_twins(&known.1, &candidate);
            if candidate.total() < known.1.total() {
                *known = runner;
            }
            known.1.has_equals |= are_twins;
        }
        self.running.truncate(keys.len());
    }
}

fn run_to(
    situation: &mut Situation<'_>,
    mut candidate: Candidate,
    horizon: usize,
) -> (Candidate, Reach) {
    while situation.input.cursor(candidate.place).position < horizon {
        match situation.advance(&mut candidate) {
            Advance::Took(_) => {}
            Advance::Accepted => return (candidate, Reach::Accepted),
            Advance::Refused(token) => {
                return (candidate, Reach::Refused(token.start, token.terminal == END));
            }
        }
    }
    (candidate, Reach::Horizon)
}
