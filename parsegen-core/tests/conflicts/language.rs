//! The short sentences that a table accepts, found by plain search.

use parsegen_core::Parser;
use parsegen_core::theory::lr::{self, Action, StateId};
use parsegen_core::theory::usable::Conflicts;
use parsegen_core::theory::{Grammar, Symbol, Table, TerminalId, ll};
use std::collections::BTreeSet;

/// No sentence of a few tokens needs a higher stack, and empty rules could pile up without end.
const HIGHEST: usize = 30;

/// A search that meets more stacks than this at one token is given up.
const MOST_STACKS: usize = 3_000;

/// Those of at most `length` tokens, with spaces between them. While `conflicts` are open, every
/// action of one may be taken.
pub fn sentences(parser: &Parser, conflicts: Conflicts, length: usize) -> Option<BTreeSet<String>> {
    let grammar = &parser.lowered.grammar;
    match &parser.table {
        Table::Lr(table) => explore(grammar, vec![StateId(0)], length, &|stack, terminal| {
            shift_reduce(grammar, table, conflicts, stack, terminal)
        }),
        Table::Ll(table) => {
            let start = vec![Symbol::Terminal(TerminalId::END), grammar.productions[0].body[0]];
            explore(grammar, start, length, &|stack, terminal| {
                predict(grammar, table, stack, terminal)
            })
        }
    }
}

/// The stacks after one step, each with whether it has taken the terminal.
type Steps<T> = Vec<(Vec<T>, bool)>;

fn explore<T: Clone + Ord>(
    grammar: &Grammar,
    start: Vec<T>,
    length: usize,
    step: &dyn Fn(&[T], TerminalId) -> Steps<T>,
) -> Option<BTreeSet<String>> {
    let mut sentences = BTreeSet::new();
    let mut beginnings = vec![(Vec::new(), BTreeSet::from([start]))];
    while let Some((words, stacks)) = beginnings.pop() {
        for terminal in
            grammar.terminal_ids().take(if words.len() < length { usize::MAX } else { 1 })
        {
            let mut seen = stacks.clone();
            let mut pending: Vec<_> = stacks.iter().cloned().collect();
            let mut taken = BTreeSet::new();
            while let Some(stack) = pending.pop() {
                for (next, has_taken) in step(&stack, terminal) {
                    if has_taken {
                        taken.insert(next);
                    } else if next.len() <= HIGHEST && seen.insert(next.clone()) {
                        pending.push(next);
                    }
                }
                if seen.len() > MOST_STACKS {
                    return None;
                }
            }
            if !taken.is_empty() && terminal == TerminalId::END {
                sentences.insert(words.join(" "));
            } else if !taken.is_empty() {
                beginnings.push(([&words[..], &[grammar[terminal].name.as_str()]].concat(), taken));
            }
        }
    }
    Some(sentences)
}

fn shift_reduce(
    grammar: &Grammar,
    table: &lr::Table,
    conflicts: Conflicts,
    stack: &[StateId],
    terminal: TerminalId,
) -> Steps<StateId> {
    let state = stack[stack.len() - 1];
    let conflict = table.conflicts.iter().find(|it| (it.state, it.terminal) == (state, terminal));
    let actions: Vec<_> = match conflict.filter(|_| conflicts == Conflicts::Open) {
        Some(conflict) => conflict.actions().collect(),
        None => table.action(grammar, state, terminal).into_iter().collect(),
    };
    let take = |action| match action {
        Action::Accept => (Vec::new(), true),
        Action::Shift(target) => ([stack, &[target]].concat(), true),
        Action::Reduce(id) => {
            let below = &stack[..stack.len() - grammar[id].body.len()];
            let head = Symbol::Nonterminal(grammar[id].head);
            let target = table.automaton[below[below.len() - 1]].target(head).unwrap();
            ([below, &[target]].concat(), false)
        }
    };
    actions.into_iter().map(take).collect()
}

fn predict(
    grammar: &Grammar,
    table: &ll::Table,
    stack: &[Symbol],
    terminal: TerminalId,
) -> Steps<Symbol> {
    let (&top, below) = stack.split_last().unwrap();
    match top {
        Symbol::Terminal(wanted) if wanted == terminal => vec![(below.to_vec(), true)],
        Symbol::Terminal(_) => Vec::new(),
        Symbol::Nonterminal(head) => {
            let cell = table.cell(head, terminal).iter();
            cell.map(|&id| {
                (below.iter().chain(grammar[id].body.iter().rev()).copied().collect(), false)
            })
            .collect()
        }
    }
}
