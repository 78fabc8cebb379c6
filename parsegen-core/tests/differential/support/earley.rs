//! A recogniser for any grammar (Earley, "An Efficient Context-Free Parsing Algorithm", 1970).

use super::interpreter::Refusal;
use parsegen_core::theory::{Grammar, ProductionId, Symbol, TerminalId};
use std::collections::BTreeSet;

/// A production, how much of it is read, and the set in which it began.
type Item = (ProductionId, usize, usize);

/// Every nonterminal must derive some text, so that each item can be completed.
pub fn recognise(grammar: &Grammar, entry: usize, input: &[TerminalId]) -> Result<(), Refusal> {
    let start = grammar.starts[entry];
    let mut sets = vec![vec![(start, 0, 0)]];
    loop {
        close(grammar, &mut sets);
        let at = sets.len() - 1;
        let set = &sets[sets.len() - 1];
        let mut expected = BTreeSet::new();
        for &item in set {
            match next(grammar, item) {
                Some(Symbol::Terminal(terminal)) => expected.insert(terminal),
                None if item.0 == start => expected.insert(TerminalId::END),
                _ => false,
            };
        }
        let token = input.get(at).copied().unwrap_or(TerminalId::END);
        if !expected.contains(&token) {
            return Err(Refusal::new(grammar, at, expected));
        }
        if token == TerminalId::END {
            return Ok(());
        }
        sets.push(advance(grammar, set, Symbol::Terminal(token)));
    }
}

fn next(grammar: &Grammar, (production, dot, _): Item) -> Option<Symbol> {
    grammar[production].body.get(dot).copied()
}

fn advance(grammar: &Grammar, set: &[Item], symbol: Symbol) -> Vec<Item> {
    let waiting = set.iter().filter(|&&item| next(grammar, item) == Some(symbol));
    waiting.map(|&(production, dot, origin)| (production, dot + 1, origin)).collect()
}

/// Predicts and completes in the last set.
fn close(grammar: &Grammar, sets: &mut [Vec<Item>]) {
    let here = sets.len() - 1;
    let mut known: BTreeSet<Item> = sets[here].iter().copied().collect();
    let mut index = 0;
    let mut empty_heads = BTreeSet::new();
    while let Some(&item @ (production, dot, origin)) = sets[here].get(index) {
        let found = match next(grammar, item) {
            Some(Symbol::Terminal(_)) => Vec::new(),
            Some(Symbol::Nonterminal(head)) => {
                let passed = empty_heads.contains(&head).then_some((production, dot + 1, origin));
                grammar[head].productions.iter().map(|&it| (it, 0, here)).chain(passed).collect()
            }
            None => {
                let head = grammar[production].head;
                empty_heads.extend((origin == here).then_some(head));
                advance(grammar, &sets[origin], Symbol::Nonterminal(head))
            }
        };
        sets[here].extend(found.into_iter().filter(|&item| known.insert(item)));
        index += 1;
    }
}
