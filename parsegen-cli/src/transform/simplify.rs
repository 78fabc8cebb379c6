//! Removes useless symbols, ε-productions and unit productions.

use super::rules::{Body, Refusal, Rules, first_nonterminal, followed_by};
use parsegen_core::theory::{NonterminalId, Sets, Symbol, productive, reachable};
use std::collections::HashSet;

/// A body with `n` nullable symbols has 2ⁿ variants, so one with more is first cut in two.
const MOST_NULLABLE: usize = 6;

pub fn without_useless(mut rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    let productive = productive(&rules.as_grammar());
    if !productive.contains(rules.start.index()) {
        return Err(Refusal::EmptyLanguage);
    }
    let is_unproductive =
        |s: &Symbol| matches!(s, Symbol::Nonterminal(id) if !productive.contains(id.index()));
    for head in rules.ids() {
        let bodies = rules.take(head);
        rules.set(head, bodies.into_iter().filter(|body| !body.iter().any(is_unproductive)))?;
    }
    // Second, because dropping those bodies can cut off more.
    let reachable = reachable(&rules.as_grammar());
    for head in rules.ids().filter(|head| !reachable.contains(head.index())) {
        rules.take(head);
    }
    Ok(rules)
}

pub fn without_epsilon(mut rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    cut_long_bodies(&mut rules)?;
    let sets = Sets::new(&rules.as_grammar());
    for head in rules.ids() {
        for body in rules.take(head) {
            for variant in variants(&body, &sets) {
                if !variant.is_empty() && variant != [Symbol::Nonterminal(head)] {
                    rules.push(head, variant)?;
                }
            }
        }
    }
    let start = Symbol::Nonterminal(rules.start);
    if sets.is_nullable(start) {
        if rules.ids().flat_map(|id| rules.bodies(id)).any(|body| body.contains(&start)) {
            rules.start = rules.add_primed(rules.start);
            rules.push(rules.start, vec![start])?;
        }
        rules.push(rules.start, Body::new())?;
    }
    without_useless(rules)
}

/// With seven nullable symbols, `S -> A B C D E F G` becomes `S -> A B C D E S_1` and `S_1 -> F G`.
fn cut_long_bodies(rules: &mut Rules<'_>) -> Result<(), Refusal> {
    let sets = Sets::new(&rules.as_grammar());
    for original in rules.ids() {
        for body in rules.take(original) {
            let mut head = original;
            let mut rest = body.as_slice();
            let nullable = |body: &[Symbol]| -> Vec<usize> {
                let all = (0..body.len()).filter(|&at| sets.is_nullable(body[at]));
                all.take(MOST_NULLABLE + 1).collect()
            };
            // The tail may be nullable too, so the cut leaves room for it.
            while let [.., cut, _] = nullable(rest)[..]
                && nullable(rest).len() > MOST_NULLABLE
            {
                let tail = rules.add_numbered(original);
                rules.push(head, followed_by(&rest[..cut], tail))?;
                head = tail;
                rest = &rest[cut..];
            }
            rules.push(head, rest.to_vec())?;
        }
    }
    Ok(())
}

/// `body` with each choice of its nullable symbols left out, the whole first.
fn variants(body: &[Symbol], sets: &Sets) -> Vec<Body> {
    let mut variants = vec![Body::new()];
    for &symbol in body.iter().rev() {
        let without = if sets.is_nullable(symbol) { variants.clone() } else { Vec::new() };
        variants.iter_mut().for_each(|variant| variant.push(symbol));
        variants.extend(without);
    }
    variants.iter_mut().for_each(|variant| variant.reverse());
    variants
}

/// Puts in the place of each `A -> B` the bodies of `B`.
pub fn without_units(mut rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    let before = rules.clone();
    let unit = |body: &Body| first_nonterminal(body).filter(|_| body.len() == 1);
    rules.ids().for_each(|head| _ = rules.take(head));
    // Only what the new bodies still mention is worth its room.
    let mut pending = vec![rules.start];
    let mut wanted = HashSet::from([rules.start]);
    while let Some(head) = pending.pop() {
        let mut seen = HashSet::<NonterminalId>::from([head]);
        let mut bodies: Vec<_> = before.bodies(head).iter().rev().collect();
        while let Some(body) = bodies.pop() {
            match unit(body) {
                Some(next) if seen.insert(next) => bodies.extend(before.bodies(next).iter().rev()),
                Some(_) => {}
                None => {
                    let mentioned = body.chunks(1).filter_map(first_nonterminal);
                    pending.extend(mentioned.filter(|&id| wanted.insert(id)));
                    rules.push(head, body.clone())?;
                }
            }
        }
    }
    Ok(rules)
}
