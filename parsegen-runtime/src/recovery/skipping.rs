//! Passes over input.
//!
//! That is the last resort where the search finds nothing. It goes on until the input fits an *anchor*: the
//! stack at the error with some open constructs closed or, failing that, given up.

use super::closing::{self, Closers};
use super::edits::Edit;
use super::giving_up;
use super::prices::{self, Price};
use super::search::CONFIRMING;
use super::situation::{Advance, Candidate, Resolution, Situation};
use crate::encoding::{END, Token};
use alloc::vec::Vec;

/// Of either kind.
const MOST_ANCHORS: usize = 32;
/// What one try of a stack may cost when the budget is spent.
const LEAST_FUEL: usize = 64;

pub(super) fn to_anchor(situation: &mut Situation<'_>) -> Resolution {
    let error = situation.unrepaired();
    // To skip all the rest is a smaller loss than to give up much more than that.
    let bound = price_of_rest(situation).map_or(Price::MAX, |price| price + prices::MOST_COMBINED);
    let mut anchors = alloc::vec![error];
    anchors.append(&mut giving_up::candidates(situation, MOST_ANCHORS - 1, bound));
    let mut closers = Closers::new(error.top);
    for count in 0..MOST_ANCHORS {
        let closed = with_least_fuel(situation, |situation| {
            let terminal = closers.next(situation).ok().filter(|&it| it != END)?;
            situation.edit(anchors[count], Edit::Complete(terminal))
        });
        let Some(closed) = closed else { break };
        anchors.insert(count + 1, closed);
    }
    // A closer can change how the rest is lexed, so each anchor has its own place and count of tokens.
    let mut progress = Vec::new();
    for anchor in &anchors {
        progress.push((anchor.place, 0));
    }
    loop {
        let token_at = |it: &mut Situation<'_>, place| it.next(&Candidate { place, ..error });
        let mut first = None;
        for &(place, _) in &progress {
            let Token { terminal, start, .. } = token_at(situation, place).token;
            if terminal != END {
                first = Some(start.min(first.unwrap_or(start)));
            }
        }
        let Some(first) = first else {
            let at_end = skip(situation, error, progress[0].1);
            return closing::to_end(situation, at_end);
        };
        for (index, &anchor) in anchors.iter().enumerate() {
            let (place, skipped) = &mut progress[index];
            let next = token_at(situation, *place);
            if next.token.start != first || next.token.terminal == END {
                continue;
            }
            // Invalid text is an error of its own.
            let is_new_error = *skipped > 0 && situation.is_invalid(next.token);
            if is_new_error || goes_on(situation, Candidate { place: *place, ..anchor }, CONFIRMING)
            {
                return Resolution::Repair(skip(situation, anchor, *skipped));
            }
            *place = situation.place_past(next, Edit::Skip);
            *skipped += 1;
        }
    }
}

/// Skips the rest, if the input could have ended with the line before the error and that costs no more than `bound`.
pub(super) fn to_end(situation: &mut Situation<'_>, bound: Price) -> Option<Candidate> {
    let price = price_of_rest(situation).filter(|&price| price <= bound)?;
    let mut candidate = situation.unrepaired().costing(price);
    let starts_line = situation.layout.starts_line(situation.refused);
    (starts_line && situation.stacks.may_take(candidate.top, END)).then_some(())?;
    while let Some(skipped) = situation.edit(candidate, Edit::Skip) {
        candidate = skipped;
    }
    goes_on(situation, candidate, 1).then_some(candidate)
}

/// What it costs to throw away the input from the error on, if its length is known.
fn price_of_rest(situation: &Situation<'_>) -> Option<Price> {
    Some(prices::of_throwing_away(situation.text?.len().saturating_sub(situation.refused.start)))
}

pub(super) fn skip(situation: &mut Situation<'_>, from: Candidate, tokens: usize) -> Candidate {
    (0..tokens).fold(from, |from, _| situation.edit(from, Edit::Skip).unwrap_or(from))
}

pub(super) fn with_least_fuel<T>(
    situation: &mut Situation<'_>,
    work: impl FnOnce(&mut Situation<'_>) -> T,
) -> T {
    let fuel = situation.stacks.fuel;
    situation.stacks.fuel += LEAST_FUEL;
    let result = work(situation);
    situation.stacks.fuel = situation.stacks.fuel.min(fuel);
    result
}

/// Whether it takes `count` tokens, or all that there are before the next invalid text.
pub(super) fn goes_on(
    situation: &mut Situation<'_>,
    mut candidate: Candidate,
    count: usize,
) -> bool {
    let mark = situation.stacks.mark();
    let answer = with_least_fuel(situation, |situation| {
        for taken in 0..count {
            match situation.advance(&mut candidate) {
                Advance::Took(_) => {}
                Advance::Accepted => return true,
                Advance::Refused(token) => return taken > 0 && situation.is_invalid(token),
            }
        }
        true
    });
    situation.stacks.forget_since(mark);
    answer
}
