//! Candidates that use `$error`, as Yacc does: give up entries until it can be shifted, then skip to a token
//! that may follow it.
//!
//! The grammar asks for this, so the innermost `$error` starts at less than nothing, and what it drops of its
//! own alternative and of its line is free. It pays for going beyond that: for each further line that it
//! skips into, for joining two lines whose indentation sets them apart, and, if it is an outer one, for what it
//! gives up that the innermost would have kept.

use super::edits::Edit;
use super::giving_up::{self, Retreat};
use super::prices::{self, Price};
use super::situation::{Candidate, Situation};
use super::skipping::{goes_on, skip, with_least_fuel};
use super::stacks::Top;
use crate::encoding::END;
use alloc::vec::Vec;

/// How many entries may be given up.
const REACH: usize = 256;
const MOST_HANDLERS: usize = 32;

/// A place on the stack at which `$error` can be shifted.
struct Handler {
    before: Candidate,
    /// The stack with `$error` on it.
    after: Top,
}

/// Leaves out those that would cost more than `bound`.
pub(super) fn finalists(situation: &mut Situation<'_>, bound: Price) -> Vec<Candidate> {
    let Some(error) = situation.tables.vocabulary.error_terminal() else { return Vec::new() };
    let mut handlers = handlers(situation, error, bound);
    let mut finalists = Vec::new();
    let mut skipper = situation.unrepaired();
    // Skipping pays for itself only if it succeeds, so a vain one is bounded by half the budget.
    for skipped in 0..situation.stacks.fuel / 2 {
        let fits = |it: &Handler| goes_on(situation, Candidate { top: it.after, ..skipper }, 1);
        if let Some(index) = handlers.iter().position(fits) {
            let candidate = skip(situation, handlers[index].before.costing(skipper.price), skipped);
            finalists
                .extend(with_least_fuel(situation, |it| it.edit(candidate, Edit::Error(error))));
            // Only one further in could still be cheaper.
            handlers.truncate(index);
        }
        let Some(innermost) = handlers.first().map(|it| it.before) else { break };
        let next = situation.next(&skipper);
        // The refused token's line is the first, unless something before it is given up.
        let has_text = skipped > 0 || innermost.last_edit.is_some();
        if situation.layout.starts_line(next.token) && has_text {
            skipper = skipper.costing(prices::SKIPPED_LINE);
        }
        skipper.place = situation.place_past(next, Edit::Skip);
        if next.token.terminal == END
            || innermost.price + skipper.price > bound
            || !situation.stacks.spend(1)
        {
            break;
        }
    }
    finalists
}

/// The innermost comes first.
fn handlers(situation: &mut Situation<'_>, error: u32, bound: Price) -> Vec<Handler> {
    let in_place = Retreat { top: situation.at_error().top, price: 0 };
    let finished = with_least_fuel(situation, |it| reduce_finished(it, in_place.top));
    // `$error` does not open a construct again that has been closed.
    let mut retreats = giving_up::retreats(situation, REACH);
    retreats.retain(|it| it.top.height < finished.height);
    retreats.insert(0, in_place);
    let mut handlers: Vec<Handler> = Vec::new();
    let mut innermost = None;
    let first = situation.first_of_line();
    let cut_off = situation.is_misfit(first).then(|| situation.history[first].top.end);
    for &retreat in &retreats {
        let beyond_innermost = retreat.price - innermost.unwrap_or(retreat.price);
        let joins_lines = cut_off.is_some_and(|end| retreat.top.end < end);
        let price = prices::ASKED_FOR
            + beyond_innermost
            + if joins_lines { prices::SKIPPED_LINE } else { 0 };
        if price > bound || handlers.len() == MOST_HANDLERS {
            break;
        }
        // An outer one in the same state would only drop more.
        if handlers.iter().any(|it| it.before.top.state == retreat.top.state) {
            continue;
        }
        let handler = with_least_fuel(situation, |situation| {
            situation.stacks.may_take(retreat.top, error).then_some(())?;
            let before = Candidate { price, ..retreat.candidate(situation)? };
            Some(Handler { before, after: situation.edit(before, Edit::Error(error))?.top })
        });
        if let Some(handler) = handler {
            innermost.get_or_insert(retreat.price);
            handlers.push(handler);
        }
    }
    handlers
}

/// Reduces the productions that nothing can prolong. A parser for trees waits for the next token to do so.
fn reduce_finished(situation: &mut Situation<'_>, mut top: Top) -> Top {
    let tables = situation.tables;
    loop {
        let mut items = tables.items_of(top.state);
        if let (Some((production, dot @ 1..)), None) = (items.next(), items.next())
            && tables.productions.bodies.get(production).count() == dot
            && situation.stacks.spend(1)
            && let Some(reduced) = situation.stacks.completed(top, production, dot)
        {
            top = reduced;
        } else {
            return top;
        }
    }
}
