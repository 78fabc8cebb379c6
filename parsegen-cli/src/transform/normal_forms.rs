//! The normal forms of Chomsky and Greibach.

use super::left_recursion::{
    by_left_corners, by_substitution, expand_first, left_groups, proper, within_reason,
};
use super::rules::{Body, Refusal, Rules};
use super::simplify::{without_epsilon, without_units, without_useless};
use parsegen_core::theory::{NonterminalId, Symbol};
use std::collections::HashMap;

/// Bodies are cut into pairs before ε goes, so that none has more than three variants.
pub fn chomsky(mut rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    wrap_terminals(&mut rules, |body| usize::from(body.len() == 1))?;
    let mut pairs = HashMap::<Body, NonterminalId>::new();
    for head in rules.ids() {
        for mut body in rules.take(head) {
            while body.len() > 2 {
                let pair = body.split_off(body.len() - 2);
                let id = *pairs.entry(pair.clone()).or_insert_with(|| rules.add_numbered(head));
                rules.push(id, pair)?;
                body.push(Symbol::Nonterminal(id));
            }
            rules.push(head, body)?;
        }
    }
    without_units(without_epsilon(rules)?)
}

pub fn greibach(rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    let rules = proper(rules)?;
    let mut rules = within_reason(&rules, |rules| terminals_first(by_substitution(rules)?))
        .or_else(|_| terminals_first(by_left_corners(rules)?))?;
    wrap_terminals(&mut rules, |_| 1)?;
    Ok(rules)
}

/// Takes a grammar with no left recursion.
fn terminals_first(rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    let mut rules = without_epsilon(rules)?;
    for head in left_groups(&rules).into_iter().flatten() {
        expand_first(&mut rules, head, |_| true)?;
    }
    without_useless(rules)
}

/// Replaces each terminal, but for the first `spared` symbols of a body, by a rule for it alone.
fn wrap_terminals(rules: &mut Rules<'_>, spared: impl Fn(&Body) -> usize) -> Result<(), Refusal> {
    let mut wrappers = HashMap::new();
    for head in rules.ids() {
        for mut body in rules.take(head) {
            let spared = spared(&body);
            for symbol in body.iter_mut().skip(spared) {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                let name = &rules.terminals[terminal.index()].name;
                let add = || rules.add_last(format!("T_{}", crate::names::in_letters(name)));
                let wrapper = *wrappers.entry(terminal).or_insert_with(add);
                rules.push(wrapper, vec![*symbol])?;
                *symbol = Symbol::Nonterminal(wrapper);
            }
            rules.push(head, body)?;
        }
    }
    Ok(())
}
