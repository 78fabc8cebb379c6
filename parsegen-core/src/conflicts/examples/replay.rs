//! Runs derivations through the table, to see that precedence has not ruled them out.
//!
//! A sentence may hold nonterminals, so the next terminal at a position is not always known. Each position
//! starts with the FIRST set of its symbol, and each action there keeps only the terminals on which the table
//! allows it. Under `left +;`, the parse `E + [E + E]` shifts the second `+` where the table reduces, which
//! leaves that position no terminal.

use super::derivation::{Derivation, TreeEvent};
use crate::collections::SliceToVec;
use crate::theory::lr::{self, StateId};
use crate::theory::{BitSet, Grammar, ProductionId, Sets, Symbol, TerminalId};

/// Whether a parser that may take any action left in a cell can follow each of `derivations`,
/// which are of one sentence. What a nonterminal leaf derives is not looked into.
pub(super) fn survive(
    grammar: &Grammar,
    sets: &Sets,
    table: &lr::Table,
    derivations: &[Derivation],
) -> bool {
    let mut sentence = derivations[0].sentence();
    sentence.push(Symbol::Terminal(TerminalId::END));
    // By position: the terminals that can be next there, for all the actions so far.
    let mut next = sentence.map_each(|&symbol| sets.first_of(grammar, &[symbol]));
    derivations.iter().all(|derivation| narrow(grammar, table, derivation, &mut next).is_some())
        && next.iter().all(|terminals| !terminals.is_empty())
}

fn narrow(
    grammar: &Grammar,
    table: &lr::Table,
    derivation: &Derivation,
    next: &mut [BitSet],
) -> Option<()> {
    let entry =
        grammar.starts.iter().position(|&start| derivation.events[0] == TreeEvent::Open(start))?;
    let mut stack = vec![StateId::new(entry)];
    let mut open = Vec::new();
    let mut position = 0;
    for &event in &derivation.events[1..derivation.events.len() - 1] {
        let top = *stack.last()?;
        let symbol = match event {
            TreeEvent::Choice => continue,
            TreeEvent::Open(production) => {
                open.push(production);
                continue;
            }
            TreeEvent::Empty(id) => Symbol::Nonterminal(id),
            TreeEvent::Leaf(symbol) => {
                let shifts = table.rows[top.index()].shifts.iter().map(|shift| shift.0.index());
                let mut allowed = BitSet::of(grammar.terminals.len(), shifts);
                for reduction in &table.automaton[top].reductions {
                    let production = reduction.production;
                    if matches!(symbol, Symbol::Nonterminal(_))
                        && grammar[production].body.is_empty()
                    {
                        allowed.union_with(&reducing(table, top, production)?);
                    }
                }
                next[position].intersect_with(&allowed);
                position += 1;
                symbol
            }
            TreeEvent::Close => {
                let production = open.pop()?;
                next[position].intersect_with(&reducing(table, top, production)?);
                stack.truncate(stack.len() - grammar[production].body.len());
                Symbol::Nonterminal(grammar[production].head)
            }
        };
        stack.push(table.automaton[*stack.last()?].target(symbol)?);
    }
    Some(())
}

/// The terminals on which `state` reduces `production`, or would but for a conflict.
fn reducing(table: &lr::Table, state: StateId, production: ProductionId) -> Option<BitSet> {
    let reductions = &table.rows[state.index()].reductions;
    let mut terminals = reductions.iter().find(|it| it.production == production)?.lookahead.clone();
    let from = table.conflicts.partition_point(|conflict| conflict.state < state);
    for conflict in table.conflicts[from..].iter().take_while(|conflict| conflict.state == state) {
        if conflict.reductions.contains(&production) {
            terminals.insert(conflict.terminal.index());
        }
    }
    Some(terminals)
}
