//! Sorts the conflicting cells of an LR table by cause.
//!
//! `E -> E + E | E * E | n` has four conflicting cells. Each is a [`Clash`] of a reduction with a rival:
//!
//! ```text
//! reduced         terminal    rival           key
//! E -> E + E •    +           E -> E • + E    Operand(E)
//! E -> E + E •    *           E -> E • * E    Operand(E)
//! ```
//!
//! The two cells of `E * E` have that key too, so all four are one [`Cause`], and get one error.

use crate::collections::{CollectVec, Map, PushAll, SliceToVec, sorted_set};
use crate::conflicts::Subject;
use crate::conflicts::examples::Fork;
use crate::conflicts::grouping::connected;
use crate::theory::lr::{self, Action, Conflict, Item, StateId, closure};
use crate::theory::{
    BitSet, Grammar, NonterminalId, ProductionId, Symbol, TerminalId, shifted_first,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    ShiftReduce,
    /// Shift/reduce between two operators that both want the operand between them.
    Operators,
    ReduceReduce,
}

pub(super) struct Cause {
    pub kind: Kind,
    /// The first item of each is reduced; the second is shifted, or is the later reduction.
    pub forks: Vec<Fork>,
    pub terminals: Vec<TerminalId>,
    /// The productions of the first items.
    pub reduced: Vec<ProductionId>,
    pub rivals: Vec<Rival>,
}

/// An item that stands against a reduction, and a terminal on which it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rival {
    pub item: Item,
    pub terminal: TerminalId,
}

/// Two actions of one cell.
struct Clash {
    kind: Kind,
    state: StateId,
    terminal: TerminalId,
    reduced: ProductionId,
    /// The items that have the other action.
    others: Vec<Item>,
    /// The items that have begun and go on through `others`. Against ε, `others` themselves.
    rivals: Vec<Item>,
}

/// Clashes that share a key have one cause. The numbers are those of alternatives.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Operand(Symbol),
    Shift { reduced: usize, rival: usize },
    EmptyIn { reduced: usize, state: StateId },
    Reduce([usize; 2]),
    Cell(StateId, TerminalId),
}

pub(super) fn causes(subject: &Subject<'_>, table: &lr::Table) -> Vec<Cause> {
    let grammar = subject.grammar;
    let mut sorter =
        Sorter { subject, shifted_first: shifted_first(grammar), units: Map::default() };
    let mut clashes = Vec::new();
    for cells in table.conflicts.chunk_by(|one, other| one.state == other.state) {
        let kernel = &table.automaton[cells[0].state].kernel;
        let mut shifting: Map<_, Vec<_>> = Map::default();
        for item in closure(grammar, kernel) {
            match item.next_symbol(grammar) {
                Some(Symbol::Terminal(terminal)) => {
                    shifting.get_or_insert(terminal, Vec::new()).push(item)
                }
                None if grammar.is_start(item.production) => {
                    _ = shifting.insert(TerminalId::END, vec![item])
                }
                _ => {}
            }
        }
        for cell in cells {
            if cell.shift.is_some() {
                clashes.push(sorter.shift_reduce(
                    cell,
                    kernel,
                    shifting.get(&cell.terminal).cloned().unwrap_or_default(),
                ));
            }
            for &later in &cell.reductions[1..] {
                let others = vec![complete(grammar, later)];
                clashes.push(Clash::new(Kind::ReduceReduce, cell, others.clone(), others));
            }
        }
    }
    let groups = connected(clashes.len(), |index| clashes[index].keys(subject));
    groups.map_each(|group| Cause::new(grammar, &group.map_each(|&index| &clashes[index])))
}

fn complete(grammar: &Grammar, production: ProductionId) -> Item {
    Item { production, dot: grammar[production].body.len() as u32 }
}

struct Sorter<'a> {
    subject: &'a Subject<'a>,
    shifted_first: Vec<BitSet>,
    /// By operand: itself, and the nonterminals that alone can make one.
    units: Map<NonterminalId, BitSet>,
}

impl Sorter<'_> {
    fn shift_reduce(&mut self, cell: &Conflict, kernel: &[Item], shifting: Vec<Item>) -> Clash {
        let grammar = self.subject.grammar;
        let reduced = cell.reductions[0];
        if grammar[reduced].body.is_empty() || cell.shift == Some(Action::Accept) {
            return Clash::new(Kind::ShiftReduce, cell, shifting.clone(), shifting);
        }
        let leads_to_shift = |item: &Item| match item.next_symbol(grammar) {
            Some(Symbol::Terminal(id)) => id == cell.terminal,
            Some(Symbol::Nonterminal(id)) => {
                self.shifted_first[id.index()].contains(cell.terminal.index())
            }
            None => false,
        };
        let rivals = kernel.iter().copied().filter(leads_to_shift).collect_vec();
        let are_operators = rivals.iter().all(|&rival| self.share_operand(reduced, rival));
        Clash::new(
            if are_operators { Kind::Operators } else { Kind::ShiftReduce },
            cell,
            shifting,
            rivals,
        )
    }

    /// Whether they have the shapes `E -> … E •` and `E -> E • …`.
    fn share_operand(&mut self, reduced: ProductionId, rival: Item) -> bool {
        let grammar = self.subject.grammar;
        let [_, .., Symbol::Nonterminal(operand)] = grammar[reduced].body[..] else { return false };
        if rival.dot != 1 || self.subject.is_generated(operand) {
            return false;
        }
        let units = self.units.get_or_insert_with(operand, || {
            let mut units = BitSet::new(grammar.nonterminals.len());
            let mut open = vec![operand];
            while let Some(head) = open.pop() {
                if units.insert(head.index()) {
                    open.push_all(grammar[head].productions.iter().filter_map(|&id| {
                        match grammar[id].body[..] {
                            [Symbol::Nonterminal(only)] => Some(only),
                            _ => None,
                        }
                    }));
                }
            }
            units
        });
        [reduced, rival.production].iter().all(|&id| units.contains(grammar[id].head.index()))
    }
}

impl Clash {
    fn new(kind: Kind, cell: &Conflict, others: Vec<Item>, rivals: Vec<Item>) -> Self {
        Self {
            kind,
            state: cell.state,
            terminal: cell.terminal,
            reduced: cell.reductions[0],
            others,
            rivals,
        }
    }

    fn keys(&self, subject: &Subject<'_>) -> Vec<Key> {
        let body = &subject.grammar[self.reduced].body;
        let reduced = subject.alternative(self.reduced);
        // A repetition that ends the reduced alternative and could go on is part of it.
        let rivals = self.rivals.iter().map(|item| {
            let head = subject.grammar[item.production].head;
            let is_part =
                subject.is_generated(head) && body.last() == Some(&Symbol::Nonterminal(head));
            if is_part { reduced } else { subject.alternative(item.production) }
        });
        match self.kind {
            Kind::Operators => vec![Key::Operand(body[body.len() - 1])],
            Kind::ReduceReduce => {
                let pair = |rival| Key::Reduce([reduced.min(rival), reduced.max(rival)]);
                let mut keys = rivals.map(pair).collect_vec();
                keys.push(Key::Cell(self.state, self.terminal));
                keys
            }
            Kind::ShiftReduce => {
                let mut keys = rivals.map(|rival| Key::Shift { reduced, rival }).collect_vec();
                if body.is_empty() {
                    keys.push(Key::EmptyIn { reduced, state: self.state });
                }
                keys
            }
        }
    }
}

impl Cause {
    fn new(grammar: &Grammar, clashes: &[&Clash]) -> Self {
        let mut forks = Vec::new();
        let mut rivals = Vec::new();
        for clash in clashes {
            let state = clash.state;
            let terminal = clash.terminal;
            let reduced = complete(grammar, clash.reduced);
            for &other in &clash.others {
                forks.push(Fork { state, terminal, items: [reduced, other] });
            }
            for &item in &clash.rivals {
                rivals.push(Rival { item, terminal });
            }
        }
        Self {
            kind: clashes[0].kind,
            forks,
            terminals: sorted_set(clashes.map_each(|clash| clash.terminal)),
            reduced: sorted_set(clashes.map_each(|clash| clash.reduced)),
            rivals: sorted_set(rivals),
        }
    }

    /// Whether `cell`, of any table for the same productions, has a conflict of this cause.
    pub fn shows_in(&self, cell: &Conflict) -> bool {
        let is_rival = |&production: &ProductionId| {
            self.rivals.iter().any(|rival| rival.item.production == production)
        };
        self.terminals.binary_search(&cell.terminal).is_ok()
            && cell
                .reductions
                .iter()
                .any(|production| self.reduced.binary_search(production).is_ok())
            && match self.kind {
                Kind::ReduceReduce => cell.reductions[1..].iter().any(is_rival),
                _ => cell.shift.is_some(),
            }
    }
}
