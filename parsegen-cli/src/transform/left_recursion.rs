//! Removes left recursion: by Paull's algorithm, which books teach, or where that grows too fast
//! by the left-corner transform (Rosenkrantz and Lewis, 1970), whose result is polynomial.
//!
//! In the left-corner transform, a new nonterminal `A/B` derives the rest of an `A` that starts with
//! a `B`. A derivation then begins at the bottom of the left spine, and climbs to its goal:
//!
//! ```text
//! A -> B x | a      A   -> a A/A | b A/B    the bodies that start with neither `A` nor `B`
//! B -> A y | b      A/B -> x A/A            by `A -> B x`, a `B` and an `x` make an `A`
//!                   A/A -> y A/B | ε        by `B -> A y`; or else the goal is reached
//! ```

use super::rules::{Body, Refusal, Rules, first_nonterminal, followed_by};
use super::simplify::{without_epsilon, without_units, without_useless};
use indexmap::IndexMap;
use parsegen_core::theory::{NonterminalId, Sets, Symbol, components, deriving_themselves};

/// A result with this many productions is reasonable, however small the grammar was.
const SMALL_RESULT: usize = 200;

pub fn removed(rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    // Empty bodies often do no harm, and then the result is the one that books print.
    if let Ok(direct) = within_reason(&rules, by_substitution)
        && !is_left_recursive(&direct)
    {
        return Ok(direct);
    }
    let rules = proper(rules)?;
    within_reason(&rules, by_substitution).or_else(|_| by_left_corners(rules))
}

/// Runs a method that can grow exponentially, and gives it up early if it does.
pub fn within_reason<'g>(
    rules: &Rules<'g>,
    method: impl FnOnce(Rules<'g>) -> Result<Rules<'g>, Refusal>,
) -> Result<Rules<'g>, Refusal> {
    let mut attempt = rules.clone();
    attempt.limit = rules.limit.min(rules.size().saturating_pow(2).max(SMALL_RESULT));
    let mut result = method(attempt)?;
    result.limit = rules.limit;
    Ok(result)
}

/// With no empty bodies and no cycles, both methods are sure to succeed.
pub fn proper(rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    let rules = without_epsilon(rules)?;
    let grammar = rules.as_grammar();
    let has_cycles = !deriving_themselves(&grammar, &Sets::new(&grammar)).is_empty();
    if has_cycles { without_units(rules) } else { Ok(rules) }
}

/// The nonterminals in groups that start each other, each group after those that start it.
pub fn left_groups(rules: &Rules<'_>) -> Vec<Vec<NonterminalId>> {
    let sorted = |mut group: Vec<u32>| {
        group.sort_unstable();
        group.into_iter().map(NonterminalId).collect()
    };
    components(&left_edges(rules)).into_iter().map(sorted).collect()
}

/// By nonterminal: its left corners, which have only nullable symbols before them in a body.
fn left_edges(rules: &Rules<'_>) -> Vec<Vec<u32>> {
    let sets = Sets::new(&rules.as_grammar());
    let edges = |head| {
        let leading = rules.bodies(head).iter().flat_map(|body| sets.leading(body).chunks(1));
        leading.filter_map(first_nonterminal).map(|id| id.0).collect()
    };
    rules.ids().map(edges).collect()
}

fn is_left_recursive(rules: &Rules<'_>) -> bool {
    let edges = left_edges(rules);
    components(&edges).iter().any(|group| match group[..] {
        [only] => edges[only as usize].contains(&only),
        _ => true,
    })
}

/// Expands the first symbol of those bodies of `head` where `is_wanted` takes it.
pub fn expand_first(
    rules: &mut Rules<'_>,
    head: NonterminalId,
    is_wanted: impl Fn(NonterminalId) -> bool,
) -> Result<(), Refusal> {
    for body in rules.take(head) {
        let Some(first) = first_nonterminal(&body).filter(|&first| is_wanted(first)) else {
            rules.push(head, body)?;
            continue;
        };
        for at in 0..rules.bodies(first).len() {
            rules.push(head, [&rules.bodies(first)[at], &body[1..]].concat())?;
        }
    }
    Ok(())
}

/// Paull's algorithm, run on each of the [`left_groups`] alone.
pub fn by_substitution(mut rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    for group in left_groups(&rules) {
        for (position, &head) in group.iter().enumerate() {
            for &earlier in &group[..position] {
                expand_first(&mut rules, head, |first| first == earlier)?;
            }
            remove_direct(&mut rules, head)?;
        }
    }
    without_useless(rules)
}

/// `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.
fn remove_direct(rules: &mut Rules<'_>, head: NonterminalId) -> Result<(), Refusal> {
    let bodies = rules.take(head).into_iter().filter(|body| *body != [Symbol::Nonterminal(head)]);
    let (loops, bases): (Vec<_>, Vec<_>) =
        bodies.partition(|body| first_nonterminal(body) == Some(head));
    if loops.is_empty() {
        return rules.set(head, bases);
    }
    let tail = rules.add_primed(head);
    rules.set(head, bases.iter().map(|base| followed_by(base, tail)))?;
    rules.set(tail, loops.iter().map(|body| followed_by(&body[1..], tail)).chain([Body::new()]))
}

/// Takes a [`proper`] grammar. In the terms of the example above, `rest_after[B]` is `goal/B`.
pub fn by_left_corners(mut rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    let before = rules.clone();
    for group in left_groups(&before) {
        if let [only] = group[..] {
            remove_direct(&mut rules, only)?;
            continue;
        }
        for &goal in &group {
            let rest_after: IndexMap<_, _> =
                group.iter().map(|&corner| (corner, rules.add_numbered(goal))).collect();
            rules.take(goal);
            for (&corner, &rest) in &rest_after {
                for body in before.bodies(corner) {
                    match first_nonterminal(body).and_then(|first| rest_after.get(&first)) {
                        Some(&inner) => rules.push(inner, followed_by(&body[1..], rest))?,
                        None => rules.push(goal, followed_by(body, rest))?,
                    }
                }
            }
            rules.push(rest_after[&goal], Body::new())?;
        }
    }
    without_useless(rules)
}
