//! A short run of tokens that closes all that is open on a stack, found in time linear in its depth.

use super::planner::Situation;
use super::{Edit, Plan};
use crate::drivers::{Entry, Outcome, Probe, Reduction, shift_reduce};
use crate::encoding::{Arrays, END, Op, Productions, Tables};
use alloc::vec::Vec;

/// The plan for the end of the input. What cannot be closed with insertable tokens is given up.
pub(super) fn close(situation: &Situation<'_>) -> Plan {
    let Situation { tables, stack, .. } = *situation;
    let mut height = stack.len();
    while height > 0 {
        match closers(tables, &stack[..height], usize::MAX) {
            Ok(terminals) => {
                let mut probe = Probe::new(tables.machine, &stack[..height]);
                // Precedence can forbid what the productions allow.
                let mut outcomes = terminals.iter().map(|&terminal| probe.step(terminal).ok());
                if outcomes.find(|outcome| !matches!(outcome, Some(Outcome::Shifted)))
                    != Some(Some(Outcome::Accepted))
                {
                    break;
                }
                let inserted = terminals.into_iter().filter(|&terminal| terminal != END);
                let edits = inserted.map(Edit::Insert).collect();
                let pops = stack.len() - height;
                return Plan { pops, edits, is_fallback: pops > 0, ..Plan::default() };
            }
            Err(stuck) => {
                let resting =
                    stack[..stuck].iter().rposition(|entry| entry.symbol != Entry::PENDING);
                height = resting.map_or(0, |index| index + 1);
            }
        }
    }
    Plan { gives_up: true, is_fallback: true, ..Plan::default() }
}

/// The closing terminals up to the end marker, or the first `wanted` or so.
/// Fails with the index of an entry that cannot be closed.
pub(super) fn closers(tables: Tables, stack: &[Entry], wanted: usize) -> Result<Vec<u32>, usize> {
    let mut probe = Probe::new(tables.machine, stack);
    let mut terminals = Vec::new();
    // Entries that close with no token count too, or a long list could be unwound at each error.
    probe.fuel = wanted.saturating_mul(4);
    while terminals.len() < wanted && terminals.last() != Some(&END) && probe.spend(1).is_ok() {
        let exit = cheapest_exit(tables, &probe).ok_or(probe.height())?;
        spell(tables, exit.symbols, &mut terminals);
        probe = exit.probe;
    }
    Ok(terminals)
}

/// If the token that `probe` took last completes a production, the index of the entry that opened it.
pub(super) fn opener(tables: Tables, probe: &Probe<'_>) -> Option<usize> {
    let body = |production| tables.productions.bodies.get(production);
    let (production, first) = match probe.first_reduction {
        // The predictive driver keeps an entry for the head under those of the body.
        Some(Reduction { production, height }) => (
            production,
            height + usize::from(matches!(probe.machine.arrays, Arrays::Predictive { .. })),
        ),
        // The plain automaton waits for the next token before it reduces.
        None => {
            let (production, dot) =
                items(tables, probe.top).find(|&(it, dot)| body(it).count() == dot)?;
            (production, probe.height() + 1 - dot)
        }
    };
    // In `List -> List do … end`, it is `do`.
    Some(first + usize::from(body(production).next()? >= tables.vocabulary.count()))
}

/// Each item of a state, as its production and its dot.
fn items(tables: Tables, state: u32) -> impl Iterator<Item = (u32, usize)> {
    let mut numbers = tables.items.get(state);
    core::iter::from_fn(move || Some((numbers.next()?, numbers.next()? as usize)))
}

#[derive(Clone)]
struct Way<'a> {
    cost: u32,
    symbols: Vec<u32>,
    probe: Probe<'a>,
}

/// The cheapest way to complete items until the stack is lower or the input may end (Dijkstra).
fn cheapest_exit<'a>(tables: Tables, from: &Probe<'a>) -> Option<Way<'a>> {
    let mut open = alloc::vec![Way { cost: 0, symbols: Vec::new(), probe: from.clone() }];
    let mut visited = Vec::new();
    loop {
        let cheapest = (0..open.len()).min_by_key(|&index| open[index].cost)?;
        let way = open.remove(cheapest);
        if way.probe.height() < from.height() || way.symbols.last() == Some(&END) {
            return Some(way);
        }
        if visited.contains(&way.probe.top) {
            continue;
        }
        visited.push(way.probe.top);
        for (production, dot) in items(tables, way.probe.top) {
            let rest = tables.productions.bodies.get(production).skip(dot);
            let costs = rest.clone().map(|symbol| tables.productions.costs.get(symbol as usize));
            let cost = costs.fold(way.cost, u32::saturating_add);
            if cost < Productions::NEVER {
                let mut next = Way { cost, ..way.clone() };
                next.symbols.extend(rest);
                if next.symbols.last() != Some(&END) {
                    complete(&mut next.probe, production, dot);
                }
                open.push(next);
            }
        }
    }
}

/// Goes on as if the rest of the item had been read and its production reduced.
fn complete(probe: &mut Probe<'_>, production: u32, dot: usize) {
    let machine = probe.machine;
    match &machine.arrays {
        Arrays::Predictive { .. } => probe.pop(dot),
        Arrays::ShiftReduce { goto, .. } => {
            probe.pop(dot - 1);
            let op = Op(goto.get(machine.head(production), probe.second_state()));
            // A probe that runs out of fuel is lower than it was, and is not used again.
            let _ = shift_reduce::finish(goto, probe, op);
        }
    }
}

fn spell(tables: Tables, mut symbols: Vec<u32>, terminals: &mut Vec<u32>) {
    let productions = tables.productions;
    symbols.reverse();
    while let Some(symbol) = symbols.pop() {
        match symbol.checked_sub(tables.vocabulary.count()) {
            None => terminals.push(symbol),
            Some(_) if productions.costs.get(symbol as usize) == 0 => {}
            Some(nonterminal) => {
                let cheapest = productions.cheapest.get(nonterminal as usize);
                symbols.extend(productions.bodies.get(cheapest).rev());
            }
        }
    }
}
