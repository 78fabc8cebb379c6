//! Decides how widely to search. Each round adds finalists, and all so far are ranked again.
//!
//! 1. Any one change at the error, the likely and cheaper ones just before it, and `$error`.
//! 2. If the winner meets a further error or a line that does not fit, or is about brackets: any one change
//!    further back.
//! 3. If it still costs more than one change can: several changes, or skipping the rest.
//!
//! Most mistakes are one slip at the error or just before it, so the first round is the last as a rule. That
//! is a trade for time: a later round may hold a cheaper repair, which is missed if the winner raises no doubt.

use super::edits::Edit;
use super::lookahead::Place;
use super::prices::{self, Price};
use super::ranking::{self, Winner};
use super::search::Search;
use super::situation::{Candidate, Resolution, Situation, cheapest};
use super::{closing, error_alternatives, giving_up, skipping, turns};
use crate::encoding::{END, traits};
use alloc::vec::Vec;

/// So many tokens before the error, the first round tries the changes that cost at most `LIKELY`.
const NEAR: usize = 6;
const LIKELY: Price = 14;
/// So many before it, the second round tries any.
const FURTHER: usize = 16;
/// How many of the last lines that did not fit are suspected, and how many tokens before the last ones.
const MOST_MISFITS: usize = 12;
const MISFITS_WITH_CAUSE: usize = 2;
const BEFORE_MISFIT: usize = 12;
const MOST_GIVEN_UP: usize = 16;
/// An error that follows within so many bytes may have the same cause.
const SOON: usize = 40;

pub(super) fn choose(situation: &mut Situation<'_>) -> Resolution {
    let mut search = Search::new(situation);
    let undercut = search_near(&mut search);
    let mut winner = rank(&mut search, None);
    search_further(&mut search, winner, undercut);
    winner = rank(&mut search, winner);

    let soon = search.situation.refused.end.saturating_add(SOON);
    let price = winner.map_or(prices::MOST_COMBINED, |it| match it.next_error {
        Some(position) if position < soon || it.has_misfit => {
            it.candidate.total() + prices::FURTHER_ERROR
        }
        _ => it.candidate.total(),
    });
    let mut best = winner.map(|it| it.candidate);
    if price > prices::ANY_SLIP {
        let bound = price.min(prices::MOST_COMBINED);
        let given_up = giving_up::candidates(search.situation, MOST_GIVEN_UP, bound);
        search.finalists.extend(skipping::to_end(search.situation, bound));
        search.combine(&given_up, bound);
        let combined = rank(&mut search, winner).map(|it| first_error_of(situation, it.candidate));
        // If it is the last winner again, that one knows whether it has equals.
        best = best.filter(|it| Some(it.last_edit) == combined.map(|it| it.last_edit)).or(combined);
    }
    match best {
        Some(candidate) => Resolution::Repair(candidate),
        None if situation.refused.terminal == END => {
            closing::to_end(situation, situation.unrepaired())
        }
        None => skipping::to_anchor(situation),
    }
}

/// Returns the price that changes before the error had to undercut.
fn search_near(search: &mut Search<'_, '_>) -> Price {
    let error = search.situation.at_error().place;
    search.start_at(error, prices::ANY_SLIP);
    let undercut = least_total(&search.finalists).unwrap_or(Price::MAX);
    search_likely(search, undercut);
    // `whlie (…) {` is a call up to the brace, however far that is.
    let line_start = search.situation.first_of_line();
    if line_start + NEAR < error {
        search.start_at(line_start, prices::MISSPELT + prices::MOST_FOR_DISTANCE);
    }
    for lane in turns::lanes(search.situation, NEAR) {
        for (tokens, &written) in lane.iter().rev().enumerate() {
            let bound = if tokens == 0 { prices::ANY_SLIP } else { LIKELY };
            search.start(written, tokens, false, bound);
        }
    }
    for candidate in giving_up::candidates(search.situation, 1, prices::ANY_SLIP) {
        search.start_from(candidate);
    }
    let bound = least_total(&search.finalists).map_or(Price::MAX, |it| it + prices::FURTHER_ERROR);
    search.finalists.append(&mut error_alternatives::finalists(search.situation, bound));
    undercut
}

fn least_total(candidates: &[Candidate]) -> Option<Price> {
    Some(candidates[cheapest(candidates)?].total())
}

/// Tries the likely changes just before the error that cost less than `undercut`.
fn search_likely(search: &mut Search<'_, '_>, undercut: Price) {
    let error = search.situation.at_error();
    for place in (error.place.saturating_sub(NEAR)..error.place).rev() {
        // A change before a line that does not fit may save what that costs.
        let saved = error.layout - search.situation.history[place].layout;
        search.start_at(place, LIKELY.min(undercut.saturating_add(saved) - 1));
    }
}

fn search_further(search: &mut Search<'_, '_>, winner: Option<Winner>, undercut: Price) {
    let error = search.situation.at_error().place;
    let is_doubtful = winner.is_none_or(|it| it.has_misfit || it.next_error.is_some());
    let searched = if is_doubtful { error.saturating_sub(FURTHER) } else { error };
    (searched..error).rev().for_each(|place| search.start_at(place, prices::ANY_SLIP));
    // The cheapest change at the error has lost, so dearer ones before it have a chance after all.
    if !is_doubtful && winner.is_some_and(|it| it.candidate.total() > undercut) {
        search_likely(search, Price::MAX);
    }
    let is_dear = winner.is_some_and(|it| it.candidate.total() > prices::ANY_SLIP);
    if is_doubtful || is_dear || search.situation.is_invalid(search.situation.refused) {
        (search.situation.first_of_line()..=error)
            .rev()
            .for_each(|place| search.open_quote_at(place));
    }
    if winner.is_none_or(|it| it.has_misfit || is_about_brackets(search.situation, &it)) {
        for place in suspects(search.situation, searched) {
            search.start_at(place, prices::ANY_SLIP);
        }
    }
}

/// Ranks the new finalists with the winner so far.
fn rank(search: &mut Search<'_, '_>, last: Option<Winner>) -> Option<Winner> {
    if search.finalists.is_empty() {
        return last;
    }
    let mut finalists = Vec::from_iter(last.map(|winner| winner.candidate));
    finalists.extend(&search.finalists);
    search.ranked.append(&mut search.finalists);
    ranking::best(search.situation, finalists)
}

/// Leaves out the edits that mend later errors. Only its edits are of use after that.
fn first_error_of(situation: &Situation<'_>, candidate: Candidate) -> Candidate {
    let first_break = situation.edits_of(&candidate).filter(|it| it.edit == Edit::NextError).last();
    first_break.map_or(candidate, |link| Candidate {
        last_edit: link.earlier,
        has_equals: false,
        ..candidate
    })
}

/// A missing or stray bracket can be mended in many places, and the nearest is often not the right one.
fn is_about_brackets(situation: &Situation<'_>, winner: &Winner) -> bool {
    let is_closer = |terminal| terminal == END || situation.has(terminal, traits::CLOSER);
    situation.edits_of(&winner.candidate).any(|link| match link.edit {
        Edit::Insert(terminal) | Edit::Complete(terminal) => is_closer(terminal),
        _ => is_closer(situation.refused.terminal),
    })
}

/// The places before `end` at which a line did not fit, and those that may hold the cause.
fn suspects(situation: &Situation<'_>, end: Place) -> Vec<Place> {
    let places = (0..situation.at_error().place).rev();
    let misfits = places.filter(|&place| situation.is_misfit(place)).take(MOST_MISFITS);
    let mut suspects = Vec::new();
    let mut end = end;
    for (index, place) in misfits.enumerate() {
        let first =
            place.saturating_sub(if index < MISFITS_WITH_CAUSE { BEFORE_MISFIT } else { 1 });
        suspects.extend((first..end.min(place + 1)).rev());
        end = end.min(first);
    }
    suspects
}
