//! The ACTION and GOTO arrays, plain or tuned.
//!
//! Tuning leaves out two kinds of step. A state that can only reduce is never entered: the shift or goto
//! that leads there reduces at once. And a production of one symbol that does nothing, like `E -> T`, is
//! never reduced: the state before it takes over the actions of the state after it (Pager, "Eliminating
//! Unit Productions from LR Parsers", 1977). Neither changes which tokens are accepted.

use super::matrix::Row;
use super::{Cells, Encoder, States};
use crate::checks::in_empty_recursion;
use crate::collections::{CollectVec, Map, PushAll, empty_lists, sort_by_key, sorted_set};
use crate::numbering::Numbering;
use crate::theory::lr::{Action, StateId, Table};
use crate::theory::{BitSet, NonterminalId, ProductionId, Symbol};
use parsegen_runtime::private::{Form, Move, Op};

/// Taking over adds states. Those may have this many cells in all, so that large tables stay small.
const MOST_ADDED_CELLS: usize = 16_000;
/// The caller's tokens are probed before they are taken, so each reduction that is left out counts twice.
const MOST_ADDED_CELLS_FOR_EXTERN: usize = 200_000;
const LONGEST_CHAIN: usize = 32;

/// A state of the table, and for some of its reductions the node that acts in their place.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    state: StateId,
    bypasses: Vec<(ProductionId, u32)>,
}

struct Tuner<'a> {
    encoder: &'a Encoder<'a>,
    table: &'a Table,
    is_tuned: bool,
    /// By state: its one production, if it can do nothing but reduce that.
    sole_reductions: Vec<Option<ProductionId>>,
    /// By state: whether it has a reduction that could be bypassed.
    has_bypass: Vec<bool>,
    /// The first nodes are the states of the table as they are.
    nodes: Numbering<Node>,
    /// The node that stands for each goto, by its source and nonterminal.
    after_goto: Map<(StateId, NonterminalId), u32>,
    /// The nodes that are states of the output, and by node its place among them.
    order: Vec<u32>,
    numbers: Vec<Option<u32>>,
    spare_states: usize,
    /// The ops of each fork.
    forks: Numbering<Vec<u32>>,
}

pub(super) fn encode(encoder: &Encoder<'_>, table: &Table, form: Form) -> (Cells, States) {
    let is_tuned = form == Form::Tuned;
    let grammar = encoder.grammar;
    let mut tuner = Tuner::new(encoder, table, form);
    let first = if is_tuned { grammar.starts.len() } else { table.rows.len() };
    for node in 0..first as u32 {
        tuner.number(node);
    }
    let mut states =
        States { starts: (0..grammar.starts.len() as u32).collect_vec(), ..States::default() };
    let mut actions = Vec::new();
    let mut gotos = empty_lists(grammar.nonterminals.len());
    let mut at_start = empty_lists(grammar.nonterminals.len());
    for id in grammar.production_ids() {
        at_start[grammar[id].head.index()]
            .push_all(encoder.facts.productions[id.index()].described_at(0));
    }
    let terminals = BitSet::of(grammar.terminals.len(), 0..grammar.terminals.len());
    while let Some(&node) = tuner.order.get(actions.len()) {
        let mut row = Row::new();
        let mut described = Vec::new();
        tuner.add_actions(node, &terminals, &mut row);
        for part in tuner.parts(node) {
            let state = &table.automaton[part];
            for &(nonterminal, target) in &state.gotos {
                let op = tuner.arrive(Move::Stay, part, target);
                gotos[nonterminal.index()].push((actions.len() as u32, op.0));
                described.extend_from_slice(&at_start[nonterminal.index()]);
            }
            for item in &state.kernel {
                let facts = &encoder.facts.productions[item.production.index()];
                described.push_all(facts.described_at(item.dot as usize));
            }
        }
        let mut items = Vec::new();
        for item in &table.automaton[tuner.nodes.values[node as usize].state].kernel {
            items.push(item.production.0);
            items.push(item.dot);
        }
        states.items.push(items);
        states.described.push(sorted_set(described));
        actions.push(row);
    }
    for row in &mut gotos {
        sort_by_key(row, |&(column, entry)| (entry, column));
    }
    (Cells::ShiftReduce { actions, gotos }, States { forks: tuner.forks.values, ..states })
}

impl<'a> Tuner<'a> {
    fn new(encoder: &'a Encoder<'a>, table: &'a Table, form: Form) -> Self {
        let is_tuned = form == Form::Tuned;
        let most_added_cells =
            if encoder.facts.is_extern { MOST_ADDED_CELLS_FOR_EXTERN } else { MOST_ADDED_CELLS };
        let mut tuner = Self {
            encoder,
            table,
            is_tuned,
            sole_reductions: Vec::new(),
            has_bypass: Vec::new(),
            nodes: Numbering::default(),
            after_goto: Map::default(),
            order: Vec::new(),
            numbers: Vec::new(),
            spare_states: most_added_cells / encoder.columns(),
            forks: Numbering::default(),
        };
        let in_recursion = in_empty_recursion(&table.automaton, encoder.sets);
        for id in table.automaton.state_ids() {
            let state = &table.automaton[id];
            let may_skip_lookahead = is_tuned && !in_recursion.contains(id.index());
            let sole = match state.kernel[..] {
                [item] if may_skip_lookahead && item.rest(encoder.grammar).is_empty() => {
                    Some(item.production)
                }
                _ => None,
            };
            tuner
                .sole_reductions
                .push(sole.filter(|&production| !encoder.grammar.is_start(production)));
            tuner
                .has_bypass
                .push(state.reductions.iter().any(|it| tuner.is_bypassable(it.production)));
            tuner.nodes.number(&Node { state: id, bypasses: Vec::new() });
        }
        tuner
    }

    fn does_nothing(&self, production: ProductionId) -> bool {
        self.is_tuned
            && self.encoder.facts.productions[production.index()].does_nothing
            && !self.encoder.grammar.is_start(production)
    }

    fn is_bypassable(&self, production: ProductionId) -> bool {
        self.encoder.grammar[production].body.len() == 1 && self.does_nothing(production)
    }

    fn number(&mut self, node: u32) -> u32 {
        if self.numbers.len() <= node as usize {
            self.numbers.resize(self.nodes.values.len(), None);
        }
        *self.numbers[node as usize].get_or_insert_with(|| {
            self.order.push(node);
            self.order.len() as u32 - 1
        })
    }

    fn goto(&self, from: StateId, production: ProductionId) -> StateId {
        let head = Symbol::Nonterminal(self.encoder.grammar[production].head);
        self.table.automaton[from].target(head).expect("the state has an item for it")
    }

    /// Passes the states that would only reduce a production which does nothing.
    fn settle(&self, from: StateId, mut target: StateId) -> StateId {
        while let Some(production) = self.sole_reductions[target.index()]
            && self.is_bypassable(production)
        {
            target = self.goto(from, production);
        }
        target
    }

    /// The op for the transition from `from` to `target`.
    fn arrive(&mut self, first: Move, from: StateId, target: StateId) -> Op {
        let target = self.settle(from, target);
        if let Some(production) = self.sole_reductions[target.index()] {
            return Op::reduce(first, production.0);
        }
        let mut node = target.0;
        if self.has_bypass[target.index()]
            && (self.spare_states > 0 || self.encoder.columns() < 256)
        {
            node = self.node(from, target, 0);
        }
        let is_known = self.numbers.get(node as usize).is_some_and(Option::is_some);
        if node != target.0 && !is_known {
            match self.spare_states.checked_sub(1) {
                Some(left) => self.spare_states = left,
                None => node = target.0,
            }
        }
        Op::enter(first, self.number(node))
    }

    /// The node for `state` when it lies on `from`.
    fn node(&mut self, from: StateId, state: StateId, depth: usize) -> u32 {
        let mut bypasses = Vec::new();
        for reduction in &self.table.rows[state.index()].reductions {
            let production = reduction.production;
            if depth < LONGEST_CHAIN && self.is_bypassable(production) {
                let key = (from, self.encoder.grammar[production].head);
                let next = self.after_goto.get(&key).copied().unwrap_or_else(|| {
                    self.node(from, self.settle(from, self.goto(from, production)), depth + 1)
                });
                self.after_goto.insert(key, next);
                bypasses.push((production, next));
            }
        }
        let node = self.nodes.number(&Node { state, bypasses });
        // One state has one goto for each nonterminal, so its parts must not have two.
        let mut seen = BitSet::new(self.encoder.grammar.nonterminals.len());
        for part in self.parts(node) {
            for (nonterminal, _) in &self.table.automaton[part].gotos {
                if !seen.insert(nonterminal.index()) {
                    return state.0;
                }
            }
        }
        node
    }

    /// The states of the table that `node` acts for.
    fn parts(&self, node: u32) -> Vec<StateId> {
        let mut nodes = vec![node];
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            for &(_, inner) in &self.nodes.values[node as usize].bypasses {
                nodes.push_all((!nodes.contains(&inner)).then_some(inner));
            }
            next += 1;
        }
        nodes.into_iter().map(|node| self.nodes.values[node as usize].state).collect_vec()
    }

    /// Adds what `node` does on each of `terminals`.
    fn add_actions(&mut self, node: u32, terminals: &BitSet, row: &mut Row) {
        let Node { state, bypasses } = self.nodes.values[node as usize].clone();
        let Table { rows, forks, .. } = self.table;
        let own = &rows[state.index()];
        let mut wanted = terminals.clone();
        let first_fork = forks.partition_point(|fork| fork.state < state);
        for fork in forks[first_fork..].iter().take_while(|fork| fork.state == state) {
            if wanted.contains(fork.terminal.index()) {
                wanted.remove(fork.terminal.index());
                let ops = fork.actions().map(|action| self.op(state, action).0).collect_vec();
                row.push((fork.terminal.0, Op::of_fork(self.forks.number(&ops)).0));
            }
        }
        for &(terminal, target) in &own.shifts {
            if wanted.contains(terminal.index()) {
                row.push((terminal.0, self.op(state, Action::Shift(target)).0));
            }
        }
        for reduction in &own.reductions {
            let production = reduction.production;
            let mut lookahead = reduction.lookahead.clone();
            lookahead.intersect_with(&wanted);
            if lookahead.is_empty() {
                continue;
            }
            if let Some(&(_, next)) = bypasses.iter().find(|bypass| bypass.0 == production) {
                self.add_actions(next, &lookahead, row);
                continue;
            }
            let op = self.op(state, Action::Reduce(production));
            for terminal in lookahead.iter() {
                row.push((terminal as u32, op.0));
            }
        }
    }

    fn op(&mut self, state: StateId, action: Action) -> Op {
        let grammar = self.encoder.grammar;
        let production = match action {
            Action::Shift(target) => return self.arrive(Move::Shift, state, target),
            Action::Reduce(production) if !grammar.is_start(production) => production,
            _ => return Op::ACCEPT,
        };
        match grammar[production].body.len() {
            0 if self.does_nothing(production) => {
                self.arrive(Move::Open, state, self.goto(state, production))
            }
            0 => Op::reduce(Move::Open, production.0),
            _ => Op::reduce(Move::Stay, production.0),
        }
    }
}
