//! Sorts the conflicting cells of an LL(1) table by cause.

use crate::collections::{CollectVec, sorted_set};
use crate::conflicts::Subject;
use crate::conflicts::grouping::connected;
use crate::theory::{BitSet, NonterminalId, ProductionId, Symbol, TerminalId, left_corners, ll};
use std::collections::VecDeque;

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
    let firsts: Vec<BitSet> =
        grammar.productions.iter().map(|it| sets.first_of(grammar, &it.body)).collect_vec();
    let mut clashes = Vec::new();
    for &(head, terminal) in &table.conflicts {
        let cell = &table.rows[head.index()][&terminal];
        let begins = |id: ProductionId| firsts[id.index()].contains(terminal.index());
        let recursive = cell.iter().copied().find(|&id| is_recursive(id));
        let first = recursive.or(cell.iter().copied().find(|&id| begins(id))).unwrap_or(cell[0]);
        for &other in cell.iter().filter(|&&id| id != first) {
            let (kind, productions) = match (begins(first), begins(other)) {
                _ if recursive.is_some() => (Kind::LeftRecursion, [first, other]),
                (true, true) => (Kind::SameStart, [first, other]),
                (true, false) => (Kind::EmptyOrNot, [other, first]),
                (false, _) => (Kind::BothEmpty, [first, other]),
            };
            clashes.push((kind, Clash { terminal, productions }));
        }
    }
    let keys = |&(kind, clash): &(Kind, Clash)| {
        let head = grammar[clash.productions[0]].head.index();
        let keyed = &clash.productions[..if kind == Kind::EmptyOrNot { 1 } else { 2 }];
        match kind {
            Kind::LeftRecursion => corners[head]
                .iter()
                .filter(|&it| corners[it].contains(head))
                .take(1)
                .map(Key::Cycle)
                .collect_vec(),
            _ => keyed
                .iter()
                .map(|&id| Key::Alternative(kind, subject.alternative(id)))
                .collect_vec(),
        }
    };
    let cause = |group: Vec<(Kind, Clash)>| {
        let kind = group[0].0;
        let clashes = group.iter().map(|it| it.1).collect_vec();
        let mut heads = clashes.iter().map(|clash| grammar[clash.productions[0]].head.index());
        Cause {
            kind,
            terminals: sorted_set(clashes.iter().map(|clash| clash.terminal)),
            cycle: if kind == Kind::LeftRecursion {
                cycle(subject, clashes[0].productions[0])
            } else {
                Vec::new()
            },
            is_in_cycle: heads.any(|head| corners[head].contains(head)),
            clashes,
        }
    };
    connected(clashes, keys).into_iter().map(cause).collect_vec()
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
    let mut open = VecDeque::from([first]);
    while let Some(production) = open.pop_front().filter(|_| entered_by[goal.index()].is_none()) {
        for next in leading_nonterminals(subject, production) {
            if entered_by[next.index()].is_none() {
                entered_by[next.index()] = Some(production);
                open.extend(&grammar[next].productions);
            }
        }
    }
    let before = |&id: &ProductionId| entered_by[grammar[id].head.index()].filter(|_| id != first);
    let mut cycle = std::iter::successors(entered_by[goal.index()], before).collect_vec();
    cycle.reverse();
    cycle
}
