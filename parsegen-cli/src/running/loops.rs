//! A table with conflicts can make a parser go round forever without reading a token. This finds
//! the entries that do so; a parse passes over them to the next entry of their cell, if there is one.

use crate::tables::actions;
use parsegen_core::theory::lr::{self, Action, StateId};
use parsegen_core::theory::{
    Grammar, NonterminalId, ProductionId, Sets, Symbol, Table, TerminalId, components,
    deriving_themselves, ll,
};
use std::collections::HashSet;

/// An entry that was taken out. Its row is a state, or under LL(1) a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avoided {
    pub row: usize,
    pub terminal: TerminalId,
    pub production: ProductionId,
}

pub fn cut(grammar: &Grammar, sets: &Sets, table: &mut Table) -> Vec<Avoided> {
    let mut avoided = Vec::new();
    match table {
        Table::Ll(table) => {
            for terminal in grammar.terminal_ids() {
                while let Some(head) = left_recursion(grammar, table, terminal) {
                    let row = &mut table.rows[head.index()];
                    let mut cell = row.remove(&terminal).unwrap_or_default();
                    avoided.push(Avoided {
                        row: head.index(),
                        terminal,
                        production: cell.remove(0),
                    });
                    row.extend((!cell.is_empty()).then_some((terminal, cell)));
                }
            }
        }
        Table::Lr(table) if can_reduce_forever(grammar, sets) => {
            let automaton = &table.automaton;
            let moves = |from| automaton[from].transitions().map(move |(_, to)| vec![from, to]);
            let stacks: Vec<_> = automaton.state_ids().flat_map(moves).collect();
            for terminal in grammar.terminal_ids() {
                // Taking out one entry may lead a stack that was fine into another loop.
                while let Some(round) =
                    stacks.iter().find_map(|s| endless(grammar, table, s, terminal))
                {
                    avoided.push(break_round(grammar, table, &round, &avoided));
                }
            }
        }
        Table::Lr(_) => {}
    }
    avoided
}

/// A nonterminal that is predicted again, on `terminal`, before it is finished.
fn left_recursion(
    grammar: &Grammar,
    table: &ll::Table,
    terminal: TerminalId,
) -> Option<NonterminalId> {
    // Whether each one that is settled derives nothing here.
    let mut vanishes = vec![None; grammar.nonterminals.len()];
    let body =
        |head: NonterminalId| Some(&grammar[table.rows[head.index()].get(&terminal)?[0]].body);
    for root in grammar.nonterminal_ids() {
        let mut open = vec![root];
        while let Some(&head) = open.last() {
            let is_gone = |s: &&Symbol| matches!(s, Symbol::Nonterminal(id) if vanishes[id.index()] == Some(true));
            match body(head).map(|body| body.iter().find(|symbol| !is_gone(symbol))) {
                Some(Some(&Symbol::Nonterminal(next))) if vanishes[next.index()].is_none() => {
                    if let Some(at) = open.iter().position(|&other| other == next) {
                        let has_choice =
                            |id: &&NonterminalId| table.rows[id.index()][&terminal].len() > 1;
                        return Some(*open[at..].iter().rfind(has_choice).unwrap_or(&head));
                    }
                    open.push(next);
                }
                rest => {
                    vanishes[head.index()] = Some(rest == Some(None));
                    open.pop();
                }
            }
        }
    }
    None
}

/// Only a cycle can, or left recursion behind nullable symbols.
fn can_reduce_forever(grammar: &Grammar, sets: &Sets) -> bool {
    let mut edges = vec![Vec::new(); grammar.nonterminals.len()];
    let mut hidden = Vec::new();
    for production in &grammar.productions {
        for (at, symbol) in sets.leading(&production.body).iter().enumerate() {
            if let Symbol::Nonterminal(id) = symbol {
                edges[production.head.index()].push(id.0);
                hidden.extend((at > 0).then_some((production.head.index(), id.index())));
            }
        }
    }
    let mut groups = vec![0; edges.len()];
    for (group, members) in components(&edges).iter().enumerate() {
        members.iter().for_each(|&member| groups[member as usize] = group);
    }
    hidden.iter().any(|&(from, to)| groups[from] == groups[to])
        || !deriving_themselves(grammar, sets).is_empty()
}

/// The reductions that repeat, if those on `terminal` never pop the first state of `stack` or end.
fn endless(
    grammar: &Grammar,
    table: &lr::Table,
    stack: &[StateId],
    terminal: TerminalId,
) -> Option<Vec<Avoided>> {
    let mut stack = stack.to_vec();
    let mut seen = HashSet::new();
    let mut done = Vec::<Avoided>::new();
    loop {
        let (&top, under) = stack[1..].split_last()?;
        let Action::Reduce(production) = table.action(grammar, top, terminal)? else { return None };
        if under.contains(&top) || !seen.insert(stack.clone()) {
            let start = done.iter().position(|entry| entry.row == top.index())?;
            return Some(done.split_off(start));
        }
        done.push(Avoided { row: top.index(), terminal, production });
        stack.truncate(stack.len().checked_sub(grammar[production].body.len())?);
        stack.push(
            table.automaton[*stack.last()?]
                .target(Symbol::Nonterminal(grammar[production].head))?,
        );
    }
}

/// Takes out one of the entries of `round`, if possible one whose cell has another.
fn break_round(
    grammar: &Grammar,
    table: &mut lr::Table,
    round: &[Avoided],
    earlier: &[Avoided],
) -> Avoided {
    let next_best = |entry: &Avoided| {
        let cell = actions(grammar, table, StateId::new(entry.row), entry.terminal);
        cell.into_iter().find_map(|action| match action {
            Action::Reduce(production) if production != entry.production => {
                (!earlier.contains(&Avoided { production, ..*entry })).then_some(production)
            }
            _ => None,
        })
    };
    let entry = *round.iter().find(|entry| next_best(entry).is_some()).unwrap_or(&round[0]);
    let next = next_best(&entry);
    for reduction in &mut table.rows[entry.row].reductions {
        reduction.lookahead.remove(entry.terminal.index());
        if Some(reduction.production) == next {
            reduction.lookahead.insert(entry.terminal.index());
        }
    }
    entry
}
