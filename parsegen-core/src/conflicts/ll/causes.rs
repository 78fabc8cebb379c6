//! Sorts the conflicting cells of an LL(1) table by cause.

use crate::collections::{SliceToVec, sorted_set};
use crate::conflicts::Subject;
use crate::conflicts::grouping::connected;
use crate::theory::{BitSet, NonterminalId, ProductionId, Symbol, TerminalId, left_corners, ll};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    LeftRecursion,
    /// FIRST/FIRST: both productions can begin with the terminal.
    SameStart,
    /// FIRST/FOLLOW: the first production can be empty, and the terminal can follow it.
    EmptyOrNot,
    BothEmpty,
}

/// Two productions of one cell.
#[derive(Clone, Copy)]
pub(super) struct Clash {
    pub terminal: TerminalId,
    pub productions: [ProductionId; 2],
}

pub(super) struct Cause {
    pub kind: Kind,
    pub clashes: Vec<Clash>,
    pub terminals: Vec<TerminalId>,
    /// For left recursion, the productions that lead from a nonterminal back to it.
    pub cycle: Vec<ProductionId>,
    /// Whether a rule of the cause can begin with itself.
    pub is_in_cycle: bool,
}

/// Clashes that share a key have one cause.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    /// The first nonterminal of those that can begin with each other.
    Cycle(usize),
    Alternative(Kind, usize),
}

pub(super) fn causes(subject: &Subject<'_>, table: &ll::Table) -> Vec<Cause> {
    let Subject { grammar, sets, .. } = *subject;
    let corners = left_corners(grammar, sets);
    let is_recursive = |id: ProductionId| {
        let head = grammar[id].head;
        leading_nonterminals(subject, id)
            .any(|it| it == head || corners[it.index()].contains(head.index()))
    };
    let firsts: Vec<BitSet> = grammar.productions.map_each(|it| sets.first_of(grammar, &it.body));
    let mut clashes = Vec::new();
    for &(head, terminal) in &table.conflicts {
        let cell = table.cell(head, terminal);
        let begins = |id: ProductionId| firsts[id.index()].contains(terminal.index());
        let recursive = cell.iter().find(|&&id| is_recursive(id));
        let first = *recursive.or(cell.iter().find(|&&id| begins(id))).unwrap_or(&cell[0]);
        for &other in cell {
            if other == first {
                continue;
            }
            let (kind, productions) = match (begins(first), begins(other)) {
                _ if recursive.is_some() => (Kind::LeftRecursion, [first, other]),
                (true, true) => (Kind::SameStart, [first, other]),
                (true, false) => (Kind::EmptyOrNot, [other, first]),
                (false, _) => (Kind::BothEmpty, [first, other]),
            };
            clashes.push((kind, Clash { terminal, productions }));
        }
    }
    let keys = |index: usize| {
        let (kind, clash) = clashes[index];
        let head = grammar[clash.productions[0]].head.index();
        if kind == Kind::LeftRecursion {
            // The first member of a cycle stands for it.
            for member in corners[head].iter() {
                if corners[member].contains(head) {
                    return vec![Key::Cycle(member)];
                }
            }
            return Vec::new();
        }
        let keyed = &clash.productions[..if kind == Kind::EmptyOrNot { 1 } else { 2 }];
        keyed.map_each(|&id| Key::Alternative(kind, subject.alternative(id)))
    };
    let cause = |group: &Vec<usize>| {
        let kind = clashes[group[0]].0;
        let clashes = group.map_each(|&index| clashes[index].1);
        let recurs = |clash: &Clash| {
            let head = grammar[clash.productions[0]].head.index();
            corners[head].contains(head)
        };
        Cause {
            kind,
            terminals: sorted_set(clashes.map_each(|clash| clash.terminal)),
            cycle: if kind == Kind::LeftRecursion {
                cycle(subject, clashes[0].productions[0])
            } else {
                Vec::new()
            },
            is_in_cycle: clashes.iter().any(recurs),
            clashes,
        }
    };
    connected(clashes.len(), keys).map_each(cause)
}

fn leading_nonterminals<'a>(
    subject: &Subject<'a>,
    production: ProductionId,
) -> impl Iterator<Item = NonterminalId> + use<'a> {
    subject.sets.leading(&subject.grammar[production].body).iter().filter_map(|symbol| match symbol
    {
        Symbol::Nonterminal(id) => Some(*id),
        Symbol::Terminal(_) => None,
    })
}

/// The shortest way from `first` back to its head.
fn cycle(subject: &Subject<'_>, first: ProductionId) -> Vec<ProductionId> {
    let grammar = subject.grammar;
    let goal = subject.grammar[first].head;
    let mut entered_by = vec![None; grammar.nonterminals.len()];
    let mut open = vec![first];
    let mut done = 0;
    while done < open.len() && entered_by[goal.index()].is_none() {
        let production = open[done];
        done += 1;
        for next in leading_nonterminals(subject, production) {
            if entered_by[next.index()].is_none() {
                entered_by[next.index()] = Some(production);
                open.extend_from_slice(&grammar[next].productions);
            }
        }
    }
    let mut cycle = Vec::new();
    let mut last = entered_by[goal.index()];
    while let Some(id) = last {
        cycle.push(id);
        last = if id == first { None } else { entered_by[grammar[id].head.index()] };
    }
    cycle.reverse();
    cycle
}
