//! Of equally cheap repairs, picks the one after which parsing gets furthest.

use super::lookahead::{Advance, Place};
use super::planner::Situation;
use super::{Edit, Plan, closing};
use crate::drivers::Probe;
use crate::encoding::traits;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// What the race may spend, and what it gets even when the search has spent everything.
const MOST_FUEL: usize = 100_000;
const LEAST_FUEL: usize = 1_000;

#[derive(Clone)]
pub(super) struct Candidate<'a> {
    pub plan: Plan,
    pub probe: Probe<'a>,
    pub place: Place,
}

pub(super) fn best<'a>(
    situation: &mut Situation<'a>,
    repairs: Vec<Candidate<'a>>,
) -> Option<Candidate<'a>> {
    let doubts: Vec<_> = repairs.iter().map(|it| implausibility(situation, it)).collect();
    let order = order_by(repairs.len(), &|a, b| doubts[a].cmp(&doubts[b]));
    furthest(situation, order.into_iter().map(|index| repairs[index].clone()).collect())
}

/// The indices below `count` in a stable order. Each kind of sort is much code, so there is one.
fn order_by(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    order
}

/// Runs the candidates side by side. One that is refused drops out, and of those that do equally well
/// the first stays.
fn furthest<'a>(
    situation: &mut Situation<'a>,
    mut running: Vec<Candidate<'a>>,
) -> Option<Candidate<'a>> {
    let granted = situation.fuel.clamp(LEAST_FUEL, MOST_FUEL);
    let mut fuel = granted;
    let mut horizon = running.iter().map(|it| situation.input.position(it.place)).max()?;
    let mut stride = 8;
    while running.len() > 1 && fuel > 0 {
        horizon = horizon.saturating_add(stride);
        stride = stride.saturating_mul(2);
        let mut reached: Vec<_> =
            running.iter_mut().map(|it| run_to(situation, it, horizon, &mut fuel)).collect();
        if fuel == 0 {
            break;
        }
        let best = reached.iter().copied().max()?;
        reached.reverse();
        running.retain(|_| reached.pop() == Some(best));
        if best != Reach::Horizon {
            break;
        }
        merge_equals(&mut running);
    }
    situation.fuel = situation.fuel.saturating_sub(granted - fuel);
    let has_equals = running.len() > 1;
    let mut winner = running.into_iter().next()?;
    winner.plan.has_equals |= has_equals;
    Some(winner)
}

/// The position at which `candidate` meets its next error, if that is within reach.
pub(super) fn next_refusal(
    situation: &mut Situation<'_>,
    candidate: &mut Candidate<'_>,
) -> Option<usize> {
    match run_alone(situation, candidate, usize::MAX)? {
        Reach::RefusedAt(position) => Some(position),
        Reach::Horizon | Reach::Accepted => None,
    }
}

/// Runs `candidate` until it has taken the token at `position`, and says whether it could.
pub(super) fn is_past(
    situation: &mut Situation<'_>,
    candidate: &mut Candidate<'_>,
    position: usize,
) -> bool {
    run_alone(situation, candidate, position + 1) == Some(Reach::Horizon)
}

fn run_alone(
    situation: &mut Situation<'_>,
    candidate: &mut Candidate<'_>,
    horizon: usize,
) -> Option<Reach> {
    let granted = situation.fuel.min(LEAST_FUEL);
    let mut fuel = granted;
    let reach = run_to(situation, candidate, horizon, &mut fuel);
    situation.fuel -= granted - fuel;
    (fuel > 0).then_some(reach)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    RefusedAt(usize),
    Horizon,
    Accepted,
}

fn run_to(
    situation: &mut Situation<'_>,
    candidate: &mut Candidate<'_>,
    horizon: usize,
    fuel: &mut usize,
) -> Reach {
    candidate.probe.fuel = *fuel;
    let reach = loop {
        let position = situation.input.position(candidate.place);
        if position >= horizon {
            break Reach::Horizon;
        }
        match situation.input.advance(&mut candidate.probe, candidate.place) {
            Ok(Advance::Shifted(after)) => candidate.place = after,
            Ok(Advance::Invalid(after)) if candidate.probe.spend(1).is_ok() => {
                candidate.place = after
            }
            Ok(Advance::Accepted) => break Reach::Accepted,
            _ => break Reach::RefusedAt(position),
        }
    };
    *fuel = candidate.probe.fuel;
    reach
}

fn merge_equals(running: &mut Vec<Candidate<'_>>) {
    let key = |index: usize| {
        let Candidate { probe, place, .. } = &running[index];
        (*place, probe.below.len(), &probe.above, probe.top)
    };
    let order = order_by(running.len(), &|a, b| key(a).cmp(&key(b)));
    let mut fates = alloc::vec![None; running.len()];
    for equals in order.chunk_by(|&a, &b| key(a) == key(b)) {
        fates[equals[0]] = Some(equals.len() > 1);
    }
    let mut fates = fates.into_iter();
    running.retain_mut(|candidate| {
        fates.next().flatten().map(|has_equals| candidate.plan.has_equals |= has_equals).is_some()
    });
}

/// `[1,,2]` and `a && b` have a sign too many, where `1 + + 2` lacks an operand.
fn is_doubled_punctuation(situation: &Situation<'_>) -> bool {
    let Situation { tables, refused, .. } = *situation;
    situation.stack.last().is_some_and(|entry| {
        entry.symbol == refused.terminal
            && tables.vocabulary.has(refused.terminal, traits::PUNCTUATION)
            && (entry.end == refused.start
                || !tables.vocabulary.has(refused.terminal, traits::OPERATOR))
    })
}

/// A keyword or an opening bracket before a literal; a separator opens nothing.
fn could_open(situation: &Situation<'_>, terminal: u32) -> bool {
    let text = |terminal| situation.tables.vocabulary.terminal(terminal)?.text();
    let opens = |last: char| last.is_alphabetic() || "([{".contains(last);
    text(situation.refused.terminal).is_some()
        && text(terminal).is_some_and(|it| it.ends_with(opens))
}

/// Inserting loses nothing that the author wrote, so it comes first, unless all that it does is to open
/// what the refused token closes. A replacement by something alike comes before any other.
fn implausibility(situation: &Situation<'_>, candidate: &Candidate<'_>) -> (bool, bool, usize) {
    let edits = &candidate.plan.edits[..];
    let is_far_fetched = match edits {
        [Edit::Insert(_), ..] if is_doubled_punctuation(situation) => true,
        &[Edit::Insert(new)] if could_open(situation, new) => {
            let mut probe = candidate.probe.clone();
            let inserted = probe.height();
            probe.fuel = LEAST_FUEL;
            probe.step(situation.refused.terminal).is_ok()
                && closing::opener(situation.tables, &probe) == Some(inserted)
        }
        _ => false,
    };
    let is_alike =
        matches!(edits, &[Edit::Insert(new), Edit::Delete] if situation.resembles_refused(new));
    (is_far_fetched, !is_alike, edits.iter().filter(|&&edit| edit == Edit::Delete).count())
}
