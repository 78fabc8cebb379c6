//! A short run of tokens that closes all that is open on a stack, found in time linear in its depth
//! (Röhrich, "Methods for the Automatic Construction of Error Correcting Parsers", 1980).

use super::edits::Edit;
use super::prices::index_of_least;
use super::situation::{Advance, Candidate, Resolution, Situation};
use super::stacks::Top;
use crate::encoding::{END, Productions, Tables};
use alloc::vec::Vec;

/// Gives the run one terminal at a time. Precedence can forbid what it gives, since it goes by productions.
pub(super) struct Closers {
    /// The stack once `pending` is taken.
    top: Top,
    /// Symbols, the next one last.
    pending: Vec<u32>,
}

impl Closers {
    pub fn new(top: Top) -> Self {
        Self { top, pending: Vec::new() }
    }

    /// The end marker is the last. Fails with the entry that cannot be closed, or when the fuel runs out.
    pub fn next(&mut self, situation: &mut Situation<'_>) -> Result<u32, Top> {
        let Tables { productions, vocabulary, .. } = situation.tables;
        loop {
            let Some(symbol) = self.pending.pop() else {
                (self.top, self.pending) = cheapest_exit(situation, self.top).ok_or(self.top)?;
                continue;
            };
            match symbol.checked_sub(vocabulary.count()) {
                None => return Ok(symbol),
                Some(_) if productions.costs.get(symbol as usize) == 0 => {}
                Some(nonterminal) => {
                    let cheapest = productions.cheapest.get(nonterminal as usize);
                    for symbol in productions.bodies.get(cheapest).rev() {
                        self.pending.push(symbol);
                    }
                }
            }
        }
    }
}

/// Completes a candidate that is at the end of the input, whatever its depth. What cannot be closed with
/// tokens that may be made up is given up.
pub(super) fn to_end(situation: &mut Situation<'_>, at_end: Candidate) -> Resolution {
    // An input ends only once, so this need not be paid for.
    let fuel = core::mem::replace(&mut situation.stacks.fuel, usize::MAX);
    let mut kept = at_end.top;
    let closed = loop {
        match close(situation, at_end, at_end.top.height - kept.height) {
            Ok(closed) => break closed,
            Err(stuck) => {
                let lower = situation.stacks.entries(kept).skip(1);
                match lower.clone().find(|it| it.height < stuck.height && !it.is_pending()) {
                    Some(resting) => kept = resting,
                    None => break None,
                }
            }
        }
    };
    situation.stacks.fuel = fuel;
    closed.map_or(Resolution::Hopeless(at_end), Resolution::Repair)
}

fn close(
    situation: &mut Situation<'_>,
    from: Candidate,
    pops: usize,
) -> Result<Option<Candidate>, Top> {
    let mut candidate =
        if pops == 0 { Some(from) } else { situation.edit(from, Edit::GiveUp(pops)) };
    let mut closers = Closers::new(candidate.unwrap_or(from).top);
    while let Some(mut current) = candidate {
        candidate = match closers.next(situation)? {
            END => {
                return Ok(
                    candidate.filter(|_| situation.advance(&mut current) == Advance::Accepted)
                );
            }
            terminal => situation.edit(current, Edit::Complete(terminal)),
        };
    }
    Ok(None)
}

/// One item that is completed after those of an earlier way. Few ways are taken, so it has no stack yet.
#[derive(Clone, Copy)]
struct Way {
    cost: u32,
    /// The index of that way, and the item.
    after: Option<(usize, u32, usize)>,
}

/// The cheapest way to complete items until the stack is lower or the input may end (Dijkstra): the stack
/// then, and the symbols, the first one last.
fn cheapest_exit(situation: &mut Situation<'_>, from: Top) -> Option<(Top, Vec<u32>)> {
    let tables = situation.tables;
    let limit =
        if situation.needs_values { Productions::WITHOUT_VALUE } else { Productions::NEVER };
    let rest_of = |production, dot| tables.productions.bodies.get(production).skip(dot);
    let mut open = Vec::with_capacity(32);
    open.push(Way { cost: 0, after: None });
    let mut visited: Vec<(Way, Top)> = Vec::with_capacity(8);
    let (mut way, exit) = loop {
        let cheapest = index_of_least(open.len(), &|index| open[index].cost.into())?;
        let way = open.remove(cheapest);
        let top = match way.after {
            Some((earlier, production, dot)) if rest_of(production, dot).last() == Some(END) => {
                break (way, visited[earlier].1);
            }
            Some((earlier, production, dot)) => {
                situation.stacks.completed(visited[earlier].1, production, dot)?
            }
            None => from,
        };
        if top.height < from.height {
            break (way, top);
        }
        if visited.iter().any(|(_, known)| known.state == top.state) {
            continue;
        }
        visited.push((way, top));
        for (production, dot) in tables.items_of(top.state) {
            situation.stacks.spend(1).then_some(())?;
            let mut cost = way.cost;
            for symbol in rest_of(production, dot) {
                cost = cost.saturating_add(tables.productions.costs.get(symbol as usize));
            }
            if cost < limit {
                open.push(Way { cost, after: Some((visited.len() - 1, production, dot)) });
            }
        }
    };
    let mut symbols = Vec::new();
    while let Some((earlier, production, dot)) = way.after {
        let length = symbols.len();
        for symbol in rest_of(production, dot) {
            symbols.push(symbol);
        }
        symbols[length..].reverse();
        way = visited[earlier].0;
    }
    Some((exit, symbols))
}
