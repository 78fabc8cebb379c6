//! The ACTION table: an automaton after precedence, and the conflicts that are left.

use super::resolve::{Winner, resolve};
use super::{Automaton, Reduction, State, StateId};
use crate::collections::{CollectVec, PushAll, sort, sort_by_key};
use crate::theory::{BitSet, Grammar, ProductionId, Symbol, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
}

/// A cell that precedence leaves with several actions. The table holds yacc's choice of them.
#[derive(Clone, Debug)]
pub struct Conflict {
    pub state: StateId,
    pub terminal: TerminalId,
    /// A shift, or accepting, which yacc counts as shifting the end marker.
    pub shift: Option<Action>,
    /// Earliest first.
    pub reductions: Vec<ProductionId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Outcome {
    /// The action taken, unless the cell is an error.
    pub action: Option<Action>,
    pub has_conflict: bool,
}

/// The actions of a state, at most one for each terminal.
#[derive(Clone, Debug)]
pub struct Row {
    pub shifts: Vec<(TerminalId, StateId)>,
    pub reductions: Vec<Reduction>,
}

/// GOTO is the automaton's `gotos`.
#[derive(Clone, Debug)]
pub struct Table {
    pub automaton: Automaton,
    pub rows: Vec<Row>,
    pub conflicts: Vec<Conflict>,
    /// The cells whose actions the parser tries in order. The rows hold one of them.
    pub forks: Vec<Conflict>,
    /// The cells in which precedence or `$shift` ruled out an action, as they were before.
    pub settled: Vec<Conflict>,
}

impl Table {
    pub(in crate::theory) fn new(grammar: &Grammar, automaton: Automaton) -> Self {
        let mut rows = Vec::new();
        let mut conflicts = Vec::new();
        let mut settled = Vec::new();
        for id in automaton.state_ids() {
            let state = &automaton[id];
            let mut row =
                Row { shifts: state.shifts.clone(), reductions: state.reductions.clone() };
            for before in inadequate_cells(grammar, id, state) {
                let terminal = before.terminal;
                let candidates = before.reductions.iter().copied();
                let cell = resolve(grammar, terminal, before.shift.is_some(), candidates);
                row.keep_only(grammar, terminal, cell.winner());
                let shift = before.shift.filter(|_| cell.shift);
                let after = Conflict { state: id, terminal, shift, reductions: cell.reductions };
                if after.actions().count() < before.actions().count() {
                    settled.push(before);
                }
                if after.actions().count() > 1 {
                    conflicts.push(after);
                }
            }
            rows.push(row);
        }
        Self { automaton, rows, conflicts, forks: Vec::new(), settled }
    }

    pub fn action(
        &self,
        grammar: &Grammar,
        state: StateId,
        terminal: TerminalId,
    ) -> Option<Action> {
        let row = &self.rows[state.index()];
        if let Ok(position) = row.shifts.binary_search_by_key(&terminal, |shift| shift.0) {
            return Some(Action::Shift(row.shifts[position].1));
        }
        let production =
            row.reductions.iter().find(|r| r.lookahead.contains(terminal.index()))?.production;
        Some(if grammar.is_start(production) { Action::Accept } else { Action::Reduce(production) })
    }

    /// The index in `forks` of this cell.
    pub fn fork(&self, state: StateId, terminal: TerminalId) -> Option<usize> {
        self.forks.binary_search_by_key(&(state, terminal), |it| (it.state, it.terminal)).ok()
    }

    /// The table as it was before any conflict was allowed as a fork.
    pub fn without_forks(&self) -> Self {
        let mut table = self.clone();
        table.conflicts.append(&mut table.forks);
        for cell in &mut table.conflicts {
            sort(&mut cell.reductions);
        }
        sort_by_key(&mut table.conflicts, |cell| (cell.state, cell.terminal));
        table
    }

    /// The rows, with every action of each of `cells` in them.
    pub fn rows_with(&self, cells: &[&Conflict]) -> Vec<Row> {
        let mut rows = self.rows.clone();
        // A shift wins, so it is there already.
        for Conflict { state, terminal, reductions, .. } in cells {
            for reduction in &mut rows[state.index()].reductions {
                if reductions.contains(&reduction.production) {
                    reduction.lookahead.insert(terminal.index());
                }
            }
        }
        rows
    }

    /// Counted as Bison does: one for each cell with a shift and a reduction.
    pub fn shift_reduce(&self) -> usize {
        self.conflicts.iter().filter(|conflict| conflict.shift.is_some()).count()
    }

    /// Counted as Bison does: one for each reduction of a cell beyond the first.
    pub fn reduce_reduce(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.reductions.len() - 1).sum()
    }
}

impl Conflict {
    /// What the precedence of `grammar` makes of this cell.
    pub fn outcome(&self, grammar: &Grammar) -> Outcome {
        let reductions = self.reductions.iter().copied();
        let cell = resolve(grammar, self.terminal, self.shift.is_some(), reductions);
        let action = match cell.winner() {
            Some(Winner::Shift) => self.shift,
            Some(Winner::Reduce(production)) => Some(Action::Reduce(production)),
            Some(Winner::Error) | None => None,
        };
        Outcome { action, has_conflict: usize::from(cell.shift) + cell.reductions.len() > 1 }
    }

    /// The actions that the precedence of `grammar` leaves in this cell.
    pub fn unsettled(&self, grammar: &Grammar) -> Vec<Action> {
        let reductions = self.reductions.iter().copied();
        let cell = resolve(grammar, self.terminal, self.shift.is_some(), reductions);
        let mut actions = Vec::new();
        if !cell.forbidden {
            actions.push_all(self.shift.filter(|_| cell.shift));
            actions.push_all(cell.reductions.into_iter().map(Action::Reduce));
        }
        actions
    }

    /// Whether it has several actions.
    pub fn is_inadequate(&self) -> bool {
        usize::from(self.shift.is_some()) + self.reductions.len() > 1
    }

    pub fn actions(&self) -> impl Iterator<Item = Action> + '_ {
        self.shift.into_iter().chain(self.reductions.iter().copied().map(Action::Reduce))
    }
}

impl Row {
    pub fn has_action(&self, terminal: TerminalId) -> bool {
        self.shifts.binary_search_by_key(&terminal, |shift| shift.0).is_ok()
            || self.reductions.iter().any(|it| it.lookahead.contains(terminal.index()))
    }

    fn keep_only(&mut self, grammar: &Grammar, terminal: TerminalId, winner: Option<Winner>) {
        if winner != Some(Winner::Shift)
            && let Ok(position) = self.shifts.binary_search_by_key(&terminal, |shift| shift.0)
        {
            self.shifts.remove(position);
        }
        for Reduction { production, lookahead } in &mut self.reductions {
            let own = if grammar.is_start(*production) {
                Winner::Shift
            } else {
                Winner::Reduce(*production)
            };
            if winner != Some(own) {
                lookahead.remove(terminal.index());
            }
        }
    }
}

/// The cells of a state that have several actions before precedence.
pub(super) fn inadequate_cells(grammar: &Grammar, id: StateId, state: &State) -> Vec<Conflict> {
    if state.reductions.is_empty() {
        return Vec::new();
    }
    let mut inadequate = BitSet::new(grammar.terminals.len());
    let mut taken = BitSet::of(grammar.terminals.len(), state.shifts.iter().map(|s| s.0.index()));
    for reduction in &state.reductions {
        let mut again = reduction.lookahead.clone();
        again.intersect_with(&taken);
        inadequate.union_with(&again);
        taken.union_with(&reduction.lookahead);
    }
    inadequate
        .iter()
        .map(|terminal| state.cell(grammar, id, TerminalId::new(terminal)))
        .collect_vec()
}

impl State {
    /// The actions of this state, whose number is `id`, on `terminal` and before precedence.
    pub fn cell(&self, grammar: &Grammar, id: StateId, terminal: TerminalId) -> Conflict {
        let mut shift = self.target(Symbol::Terminal(terminal)).map(Action::Shift);
        let mut reductions = Vec::new();
        for reduction in &self.reductions {
            if !reduction.lookahead.contains(terminal.index()) {
                continue;
            }
            if grammar.is_start(reduction.production) {
                shift = Some(Action::Accept);
            } else {
                reductions.push(reduction.production);
            }
        }
        Conflict { state: id, terminal, shift, reductions }
    }
}
