//! Which productions a table can still complete, once its conflicts are settled.
//!
//! It is not enough to ask which of them have a cell. In `Unit -> Vars Procs`, let a variable and a
//! procedure both start with `int`, and let the empty `Procs` give way to shifting. It is then reduced only
//! at the end of the input, so the state after it never sees `int`, and no procedure can begin. So the
//! lookaheads are followed from each reduction to the states that it leads to.
//!
//! The answer errs on one side only: what it leaves out can never be completed.

use super::lr::{self, Row, StateId};
use super::{BitSet, Grammar, NonterminalId, ProductionId, Symbol, Table, ll, reachable};
use crate::collections::{CollectVec, PushAll, Set, SliceToVec, defaults, empty_lists};

/// Past this many steps back through the automaton, any production with a cell counts as usable.
const MOST_STEPS: usize = 300_000;

/// What becomes of the conflicts that precedence leaves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conflicts {
    /// The table's choice holds.
    Settled,
    /// Each of their actions may be taken.
    Open,
}

/// The productions that an entry leads to, and that the parser can never complete.
pub fn unusable(grammar: &Grammar, table: &Table, conflicts: Conflicts) -> Vec<ProductionId> {
    match table {
        Table::Lr(table) => unusable_under_lr(grammar, table, conflicts),
        Table::Ll(table) => unusable_under_ll(grammar, table),
    }
}

pub fn unusable_under_lr(
    grammar: &Grammar,
    table: &lr::Table,
    conflicts: Conflicts,
) -> Vec<ProductionId> {
    if table.settled.is_empty() && (table.conflicts.is_empty() || conflicts == Conflicts::Open) {
        return Vec::new();
    }
    let mut open = table.forks.iter().collect_vec();
    if conflicts == Conflicts::Open {
        open.push_all(&table.conflicts);
    }
    let rows = &table.rows_with(&open);
    let mut search = Search { grammar, table, rows, steps: 0 };
    let usable = search.usable().unwrap_or_else(|| {
        let mut with_cells = BitSet::new(grammar.productions.len());
        for row in rows {
            for reduction in row.reductions.iter().filter(|it| !it.lookahead.is_empty()) {
                with_cells.insert(reduction.production.index());
            }
        }
        with_cells
    });
    others(grammar, &usable)
}

pub fn unusable_under_ll(grammar: &Grammar, table: &ll::Table) -> Vec<ProductionId> {
    if !grammar.productions.iter().any(|production| production.prefers_shift) {
        return Vec::new();
    }
    let none = BitSet::new(grammar.terminals.len());
    let all = all_terminals(grammar);
    let mut predictors = vec![none.clone(); grammar.productions.len()];
    for row in &table.rows {
        for (terminal, productions) in row {
            for id in productions {
                predictors[id.index()].insert(terminal.index());
            }
        }
    }
    // By nonterminal: the lookaheads with which it can begin, and those with which it can end.
    let mut begins = vec![none.clone(); grammar.nonterminals.len()];
    let mut ends = begins.clone();
    for &start in &grammar.starts {
        begins[grammar[start].head.index()] = all.clone();
    }
    let mut usable = BitSet::new(grammar.productions.len());
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (index, production) in grammar.productions.iter().enumerate() {
            let mut ahead = begins[production.head.index()].clone();
            ahead.intersect_with(&predictors[index]);
            for &symbol in &production.body {
                ahead = match symbol {
                    Symbol::Terminal(id) if ahead.contains(id.index()) => all.clone(),
                    Symbol::Nonterminal(id) if !ahead.is_empty() => {
                        has_grown |= begins[id.index()].union_with(&ahead);
                        ends[id.index()].clone()
                    }
                    _ => none.clone(),
                };
            }
            if !ahead.is_empty() {
                usable.insert(index);
                has_grown |= ends[production.head.index()].union_with(&ahead);
            }
        }
    }
    others(grammar, &usable)
}

fn all_terminals(grammar: &Grammar) -> BitSet {
    BitSet::of(grammar.terminals.len(), 0..grammar.terminals.len())
}

fn others(grammar: &Grammar, usable: &BitSet) -> Vec<ProductionId> {
    let reachable = reachable(grammar);
    let is_lost = |&id: &ProductionId| {
        !usable.contains(id.index())
            && !grammar.is_start(id)
            && reachable.contains(grammar[id].head.index())
    };
    grammar.production_ids().filter(is_lost).collect_vec()
}

struct Search<'a> {
    grammar: &'a Grammar,
    table: &'a lr::Table,
    rows: &'a [Row],
    steps: usize,
}

/// What one round has found the parser able to do.
struct Reached {
    productions: BitSet,
    /// Each transition that it takes, as its source and its target.
    transitions: Set<(StateId, StateId)>,
}

impl Search<'_> {
    /// A reduction goes back along transitions, and each round takes only those that the last one reached.
    fn usable(&mut self) -> Option<BitSet> {
        let mut transitions = Set::default();
        for id in self.table.automaton.state_ids() {
            let shifts = self.rows[id.index()].shifts.iter().map(|shift| shift.1);
            let gotos = self.table.automaton[id].gotos.iter().map(|goto| goto.1);
            self.spend(shifts.len() + gotos.len())?;
            for target in shifts.chain(gotos) {
                transitions.insert((id, target));
            }
        }
        loop {
            let reached = self.round(&transitions)?;
            if reached.transitions.len() == transitions.len() {
                return Some(reached.productions);
            }
            transitions = reached.transitions;
        }
    }

    fn round(&mut self, transitions: &Set<(StateId, StateId)>) -> Option<Reached> {
        let Self { grammar, rows, .. } = *self;
        let mut predecessors = empty_lists(rows.len());
        for &(source, target) in transitions.members().iter() {
            predecessors[target.index()].push(source);
        }
        let all = all_terminals(grammar);
        // By state: the lookaheads with which it can be on top of the stack.
        let mut ahead = vec![BitSet::new(grammar.terminals.len()); rows.len()];
        // By state and reduction: the states that it leads to.
        let mut targets: Vec<Vec<Option<Vec<StateId>>>> =
            rows.map_each(|row| defaults(row.reductions.len()));
        let mut reached = Reached {
            productions: BitSet::new(grammar.productions.len()),
            transitions: Set::default(),
        };
        let mut pending = (0..grammar.starts.len()).map(StateId::new).collect_vec();
        for start in &pending {
            ahead[start.index()] = all.clone();
        }
        while let Some(state) = pending.pop() {
            for &(terminal, target) in &rows[state.index()].shifts {
                if ahead[state.index()].contains(terminal.index())
                    && reached.transitions.insert((state, target))
                    && ahead[target.index()].union_with(&all)
                {
                    pending.push(target);
                }
            }
            for (index, reduction) in rows[state.index()].reductions.iter().enumerate() {
                let mut lookahead = reduction.lookahead.clone();
                lookahead.intersect_with(&ahead[state.index()]);
                if lookahead.is_empty() || grammar.is_start(reduction.production) {
                    continue;
                }
                reached.productions.insert(reduction.production.index());
                let known = &mut targets[state.index()][index];
                if known.is_none() {
                    let production = &grammar[reduction.production];
                    let sources = self.back(&predecessors, state, production.body.len())?;
                    *known = Some(self.gotos(&sources, production.head, transitions, &mut reached));
                }
                for &target in known.as_deref().unwrap_or_default() {
                    self.spend(1)?;
                    if ahead[target.index()].union_with(&lookahead) {
                        pending.push(target);
                    }
                }
            }
        }
        for &(source, target) in std::mem::take(&mut reached.transitions).members() {
            if !ahead[source.index()].is_empty() {
                reached.transitions.insert((source, target));
            }
        }
        Some(reached)
    }

    /// The states that lie `count` transitions before `state`.
    fn back(
        &mut self,
        predecessors: &[Vec<StateId>],
        state: StateId,
        count: usize,
    ) -> Option<Vec<StateId>> {
        let mut states = vec![state];
        for _ in 0..count {
            // All transitions into a state have one symbol, so no two of these have a source in common.
            let mut earlier = Vec::new();
            for state in states {
                earlier.extend_from_slice(&predecessors[state.index()]);
            }
            states = earlier;
            self.spend(states.len())?;
        }
        Some(states)
    }

    fn gotos(
        &self,
        sources: &[StateId],
        head: NonterminalId,
        allowed: &Set<(StateId, StateId)>,
        reached: &mut Reached,
    ) -> Vec<StateId> {
        let mut targets = Vec::new();
        let mut is_listed = BitSet::new(self.rows.len());
        for &source in sources {
            if let Some(target) = self.table.automaton[source].target(Symbol::Nonterminal(head))
                && allowed.contains(&(source, target))
            {
                reached.transitions.insert((source, target));
                targets.push_all(is_listed.insert(target.index()).then_some(target));
            }
        }
        targets
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps += steps;
        (self.steps <= MOST_STEPS).then_some(())
    }
}
