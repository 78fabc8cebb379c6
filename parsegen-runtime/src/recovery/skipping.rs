//! Recovery that passes over input until a token fits one of a few stacks, the *anchors*.

use super::lookahead::{Advance, Place};
use super::planner::Situation;
use super::ranking::{Candidate, is_past, next_refusal};
use super::search::CONFIRMING;
use super::{Edit, Plan, closing};
use crate::drivers::{Entry, Outcome, Probe};
use alloc::vec::Vec;

/// How many entries may be given up to reach an alternative with `$error`.
const REACH: usize = 256;
const MOST_ANCHORS: usize = 32;
/// How many tokens past the next error a way out of a trap must take.
const WELL_PAST: usize = 16;
/// What it costs to look for one, besides the steps of each try.
const TRAP_FUEL: usize = 10_000;
/// What one try of an anchor may cost when the budget is spent.
const LEAST_FUEL: usize = 64;

struct Anchor<'a> {
    probe: Probe<'a>,
    pops: usize,
    inserted: Vec<u32>,
}

/// The stack with ever more entries given up.
fn lower_anchors<'a>(situation: &Situation<'a>) -> impl Iterator<Item = Anchor<'a>> + use<'a> {
    let machine = situation.tables.machine;
    let stack = situation.stack;
    let kept_before = situation.kept_before;
    let is_in_reach =
        move |&top: &usize| stack.get(top + 1).is_none_or(|it| it.start >= kept_before);
    let tops = (0..stack.len()).rev().take(REACH).take_while(is_in_reach);
    let resting = tops.filter(|&top| stack[top].symbol != Entry::PENDING);
    resting.map(move |top| Anchor {
        probe: Probe::new(machine, &stack[..=top]),
        pops: stack.len() - 1 - top,
        inserted: Vec::new(),
    })
}

/// The stack with ever more constructs closed, and then with ever more given up.
fn outer_anchors<'a>(situation: &mut Situation<'a>) -> Vec<Anchor<'a>> {
    let closers =
        closing::closers(situation.tables, situation.stack, MOST_ANCHORS).unwrap_or_default();
    let mut probe = Probe::new(situation.tables.machine, situation.stack);
    let mut anchors = Vec::new();
    for count in 1..=closers.len().min(MOST_ANCHORS) {
        if !insert(situation, &mut probe, closers[count - 1]) {
            break;
        }
        anchors.push(Anchor { probe: probe.clone(), pops: 0, inserted: closers[..count].into() });
    }
    anchors.extend(lower_anchors(situation).skip(1).take(MOST_ANCHORS));
    anchors
}

/// Cheap repairs can lead into a construct that takes the rest of the input only with an error in each
/// statement. This leaves it, if `repair` meets another error which the input then parses well past.
pub(super) fn out_of_trap<'a>(
    situation: &mut Situation<'a>,
    place: Place,
    mut repair: Candidate<'a>,
) -> Plan {
    let Some(fuel) = situation.fuel.checked_sub(TRAP_FUEL) else { return repair.plan };
    situation.fuel = fuel;
    let mut anchors = outer_anchors(situation);
    anchors.retain(|anchor| goes_on(situation, anchor, place, CONFIRMING));
    let refusal = (!anchors.is_empty()).then(|| next_refusal(situation, &mut repair)).flatten();
    let Some(refusal) = refusal else { return repair.plan };
    for Anchor { probe, pops, inserted } in anchors {
        let mut way_out = Candidate { plan: Plan::default(), probe, place };
        if is_past(situation, &mut way_out, refusal) {
            let anchor = Anchor { probe: way_out.probe, pops, inserted };
            if goes_on(situation, &anchor, way_out.place, WELL_PAST) {
                let edits = anchor.inserted.into_iter().map(Edit::Insert).collect();
                return Plan { pops, edits, is_fallback: pops > 0, ..Plan::default() };
            }
        }
    }
    repair.plan
}

/// Yacc's way: give up entries until `$error` can be shifted, then skip to a token that may follow it.
pub(super) fn to_error_alternative(
    situation: &mut Situation<'_>,
    mut place: Place,
) -> Option<Plan> {
    let error = situation.tables.vocabulary.error_terminal()?;
    let mut anchors = Vec::new();
    for mut anchor in lower_anchors(situation) {
        if anchors.len() < MOST_ANCHORS && insert(situation, &mut anchor.probe, error) {
            anchors.push(anchor);
        }
    }
    // Skipping pays for itself only if it succeeds, so a vain one is bounded by half the budget.
    for deletions in (0..situation.fuel / 2).take_while(|_| !anchors.is_empty()) {
        if let Some(anchor) = anchors.iter().find(|anchor| goes_on(situation, anchor, place, 1)) {
            let edits = alloc::vec![Edit::Delete; deletions];
            return Some(Plan { pops: anchor.pops, edits, ends_in_error: true, ..Plan::default() });
        }
        situation.fuel = situation.fuel.saturating_sub(1);
        place = situation.input.skip(place)?;
    }
    None
}

/// The last resort: skip to tokens that go on once some open constructs are closed (Röhrich, "Methods
/// for the Automatic Construction of Error Correcting Parsers", 1980), or else given up.
pub(super) fn to_anchor(situation: &mut Situation<'_>, mut place: Place) -> Plan {
    let mut anchors: Vec<_> = lower_anchors(situation).take(1).collect();
    anchors.extend(outer_anchors(situation));
    let mut deletions = 0;
    let mut plan = loop {
        if let Some(anchor) = anchors.iter().find(|it| goes_on(situation, it, place, CONFIRMING)) {
            let edits = anchor.inserted.iter().copied().map(Edit::Insert).collect();
            break Plan { pops: anchor.pops, edits, ..Plan::default() };
        }
        let Some(after) = situation.input.skip(place) else { break closing::close(situation) };
        place = after;
        deletions += 1;
    };
    plan.edits.splice(..0, core::iter::repeat_n(Edit::Delete, deletions));
    plan
}

/// Runs `work` on the probe with what is left of the budget.
fn fuelled<T>(
    situation: &mut Situation<'_>,
    probe: &mut Probe<'_>,
    work: impl FnOnce(&mut Situation<'_>, &mut Probe<'_>) -> T,
) -> T {
    probe.fuel = situation.fuel + LEAST_FUEL;
    let result = work(situation, probe);
    situation.fuel = situation.fuel.min(probe.fuel);
    result
}

fn insert(situation: &mut Situation<'_>, probe: &mut Probe<'_>, terminal: u32) -> bool {
    fuelled(situation, probe, |_, probe| matches!(probe.step(terminal), Ok(Outcome::Shifted)))
}

/// Whether the anchor takes `count` tokens at `place`, or all that there are before the next fault.
fn goes_on(
    situation: &mut Situation<'_>,
    anchor: &Anchor<'_>,
    mut place: Place,
    count: usize,
) -> bool {
    fuelled(situation, &mut anchor.probe.clone(), |situation, probe| {
        for taken in 0..count {
            match situation.input.advance(probe, place) {
                Ok(Advance::Shifted(after)) => place = after,
                Ok(Advance::Accepted) => return true,
                Ok(Advance::Invalid(_)) => return taken > 0,
                Ok(Advance::Refused) | Err(_) => return false,
            }
        }
        true
    })
}
