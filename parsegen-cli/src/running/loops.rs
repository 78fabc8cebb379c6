//! A table with conflicts can make a parser go round forever without reading a token. This finds
//! the entries that do so; a parse passes over them to the next entry of their cell, if there is one.
//!
//! Under LL(1) the cause is left recursion. With `E -> E + n | n`, the cell of `E` and `n` holds both
//! productions. The first puts `E` back on top of the stack, so it is taken out and `E -> n` is left.
//!
//! Under LR the cause is a cycle of reductions, which either leaves the stack as it was or piles up
//! states. With `S -> A S x | B y`, `A -> ε` and `B -> ε`, both empty productions reduce on `y`:
//!
//! ```text
//! stack          input   action
//! 0              y       reduce A -> ε
//! 0 A 2          y       reduce A -> ε
//! 0 A 2 A 2      y       state 2 is on top again, with no token read
//! ```
//!
//! So `A -> ε` is taken out of the cell of state 2 and `y`, and `B -> ε` takes its place.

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

/// Takes the looping entries out of `table`, and returns them.
pub fn cut(grammar: &Grammar, sets: &Sets, table: &mut Table) -> Vec<Avoided> {
    match table {
        Table::Ll(table) => cut_predictions(grammar, table),
        Table::Lr(table) if can_reduce_forever(grammar, sets) => cut_reductions(grammar, table),
        Table::Lr(_) => Vec::new(),
    }
}

fn cut_predictions(grammar: &Grammar, table: &mut ll::Table) -> Vec<Avoided> {
    let mut avoided = Vec::new();
    for terminal in grammar.terminal_ids() {
        while let Some(head) = left_recursion(grammar, table, terminal) {
            let row = &mut table.rows[head.index()];
            let column = row.partition_point(|cell| cell.0 < terminal);
            let production = row[column].1.remove(0);
            avoided.push(Avoided { row: head.index(), terminal, production });
            if row[column].1.is_empty() {
                row.remove(column);
            }
        }
    }
    avoided
}

fn cut_reductions(grammar: &Grammar, table: &mut lr::Table) -> Vec<Avoided> {
    // A loop has a lowest state that it never pops, so it shows on a stack of that state and the next.
    let mut stacks = Vec::new();
    for from in table.automaton.state_ids() {
        stacks.extend(table.automaton[from].transitions().map(|(_, to)| [from, to]));
    }
    let mut avoided = Vec::new();
    for terminal in grammar.terminal_ids() {
        // Taking out one entry may lead a stack that was fine into another loop.
        while let Some(cycle) =
            stacks.iter().find_map(|stack| reduction_cycle(grammar, table, stack, terminal))
        {
            avoided.push(break_cycle(grammar, table, &cycle, &avoided));
        }
    }
    avoided
}

/// What predicting a nonterminal comes to, on one lookahead.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expansion {
    Unknown,
    /// It derives ε, and the parser goes on to the symbol after it.
    Empty,
    /// It leads to a terminal or to an error.
    Stops,
}

/// A nonterminal that is predicted again, on `terminal`, before it is finished. Of those in the
/// cycle it is, if possible, one whose cell has another production.
fn left_recursion(
    grammar: &Grammar,
    table: &ll::Table,
    terminal: TerminalId,
) -> Option<NonterminalId> {
    let mut expansions = vec![Expansion::Unknown; grammar.nonterminals.len()];
    let cell = |head: NonterminalId| table.cell(head, terminal);
    for root in grammar.nonterminal_ids() {
        // Each nonterminal on this path is predicted while the one before it is unfinished.
        let mut path = vec![root];
        while let Some(&head) = path.last() {
            let is_empty = |symbol: &Symbol| match symbol {
                Symbol::Nonterminal(id) => expansions[id.index()] == Expansion::Empty,
                Symbol::Terminal(_) => false,
            };
            let body = cell(head).first().map(|&id| &grammar[id].body);
            let first_left = body.and_then(|body| body.iter().find(|symbol| !is_empty(symbol)));
            if let Some(&Symbol::Nonterminal(next)) = first_left
                && expansions[next.index()] == Expansion::Unknown
            {
                if let Some(at) = path.iter().position(|&other| other == next) {
                    let has_choice = |id: &NonterminalId| cell(*id).len() > 1;
                    return Some(path[at..].iter().copied().rfind(has_choice).unwrap_or(head));
                }
                path.push(next);
            } else {
                let derives_nothing = body.is_some() && first_left.is_none();
                expansions[head.index()] =
                    if derives_nothing { Expansion::Empty } else { Expansion::Stops };
                path.pop();
            }
        }
    }
    None
}

/// Only a cycle `A ⇒+ A` can, or hidden left recursion: `S -> A S x` with a nullable `A`.
fn can_reduce_forever(grammar: &Grammar, sets: &Sets) -> bool {
    // An edge leads from a head to each nonterminal that has only nullable symbols before it.
    let mut edges = vec![Vec::new(); grammar.nonterminals.len()];
    let mut hidden = Vec::new();
    for production in &grammar.productions {
        for (at, symbol) in sets.leading(&production.body).iter().enumerate() {
            if let Symbol::Nonterminal(id) = symbol {
                edges[production.head.index()].push(id.0);
                if at > 0 {
                    hidden.push((production.head.index(), id.index()));
                }
            }
        }
    }
    let mut component_of = vec![0; edges.len()];
    for (component, members) in components(&edges).iter().enumerate() {
        members.iter().for_each(|&member| component_of[member as usize] = component);
    }
    hidden.iter().any(|&(from, to)| component_of[from] == component_of[to])
        || !deriving_themselves(grammar, sets).is_empty()
}

/// Runs the reductions on `terminal` from `stack`, and returns those that repeat. There are none if
/// the parser comes to another action, or pops the first state of `stack`.
fn reduction_cycle(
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
        let action =
            table.action(grammar, top, terminal).filter(|_| table.fork(top, terminal).is_none());
        let Action::Reduce(production) = action? else { return None };
        if under.contains(&top) || !seen.insert(stack.clone()) {
            let start = done.iter().position(|entry| entry.row == top.index())?;
            return Some(done.split_off(start));
        }
        done.push(Avoided { row: top.index(), terminal, production });
        stack.truncate(stack.len().checked_sub(grammar[production].body.len())?);
        let head = Symbol::Nonterminal(grammar[production].head);
        stack.push(table.automaton[*stack.last()?].target(head)?);
    }
}

/// Takes out one of the entries of `cycle`, if possible one whose cell has another.
fn break_cycle(
    grammar: &Grammar,
    table: &mut lr::Table,
    cycle: &[Avoided],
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
    let entry = *cycle.iter().find(|entry| next_best(entry).is_some()).unwrap_or(&cycle[0]);
    let next = next_best(&entry);
    for reduction in &mut table.rows[entry.row].reductions {
        reduction.lookahead.remove(entry.terminal.index());
        if Some(reduction.production) == next {
            reduction.lookahead.insert(entry.terminal.index());
        }
    }
    entry
}
