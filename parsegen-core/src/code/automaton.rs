//! LR and LL(1) tables as one kind of automaton, which pushes entries and reduces them.
//!
//! The predictive driver fits that already. A `Match` is a shift. A `Call` pushes an entry with no token,
//! whose actions are those at the start of the predicted production. When that is reduced, the entry goes
//! on at its return address.

use crate::collections::{SliceToVec, empty_lists};
use crate::encode::{Cells, Machine};
use crate::theory::{Grammar, ProductionId, TerminalKind};
use parsegen_runtime::private::{END, Instruction, Move, Op, Outlook, Prediction};

/// The state of a slot. Its two numbers differ only for the entry of an LL(1) production in progress.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct State {
    /// Where its actions come from.
    pub row: u32,
    /// What the driver for the tables would have on its stack.
    pub stacked: u32,
}

/// What becomes of the top slot once it has a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Arrival {
    Enter(State),
    Reduce(ProductionId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Action {
    Push(Move, Arrival),
    Reduce(ProductionId),
    Accept,
}

pub(super) struct Automaton<'a> {
    grammar: &'a Grammar,
    pub machine: &'a Machine,
    /// Each different action of a row, with its terminals.
    pub rows: Vec<Vec<(Action, Vec<u32>)>>,
}

impl State {
    pub(super) fn plain(number: u32) -> Self {
        Self { row: number, stacked: number }
    }
}

impl<'a> Automaton<'a> {
    pub fn new(grammar: &'a Grammar, machine: &'a Machine) -> Self {
        let mut automaton = Self { grammar, machine, rows: Vec::new() };
        let by_terminal = |row: &Vec<(u32, u32)>| {
            let mut cells = vec![None; grammar.terminals.len()];
            for &(terminal, cell) in row {
                cells[terminal as usize] = Some(cell);
            }
            cells
        };
        match &machine.cells {
            Cells::ShiftReduce { actions, .. } => {
                for row in actions {
                    let row = by_terminal(row);
                    automaton.add_row(&|terminal| Some(action_of(Op(row[terminal as usize]?))));
                }
            }
            Cells::Predictive { predictions, code } => {
                let predictions = predictions.map_each(by_terminal);
                for address in 0..code.len() as u32 {
                    automaton.add_row(&|terminal| action_at(&predictions, code, address, terminal));
                }
            }
        }
        automaton
    }

    fn add_row(&mut self, action_on: &dyn Fn(u32) -> Option<Action>) {
        let mut row: Vec<(Action, Vec<u32>)> = Vec::new();
        for terminal in self.grammar.terminal_ids() {
            // Only recovery makes a `$error`, and that runs on the tables.
            let is_read = self.grammar[terminal].kind != TerminalKind::Error;
            let Some(action) = action_on(terminal.0).filter(|_| is_read) else { continue };
            match row.iter_mut().find(|(known, _)| *known == action) {
                Some((_, terminals)) => terminals.push(terminal.0),
                None => row.push((action, vec![terminal.0])),
            }
        }
        self.rows.push(row);
    }

    /// Where the head of a reduced production arrives. Its slot lies on `under`, and was in the state `own`.
    pub fn after(&self, production: ProductionId, under: State, own: Option<State>) -> Arrival {
        match &self.machine.cells {
            Cells::ShiftReduce { gotos, .. } => {
                let row = &gotos[self.grammar[production].head.index()];
                let cell = row.iter().find(|cell| cell.0 == under.row);
                arrival_of(Op(cell.expect("the state has an item for the production").1))
            }
            Cells::Predictive { code, .. } => {
                arrival_at(code, own.expect("a call has entered the slot").stacked)
            }
        }
    }

    /// By row: the rows of the states that can lie right on top of it.
    pub fn rows_above(&self) -> Vec<Vec<usize>> {
        let mut above = empty_lists(self.rows.len());
        let mut add = |row: usize, arrival| {
            if let Arrival::Enter(state) = arrival
                && !above[row].contains(&(state.row as usize))
            {
                above[row].push(state.row as usize);
            }
        };
        for (row, actions) in self.rows.iter().enumerate() {
            for (action, _) in actions {
                let Action::Push(_, arrival) = *action else { continue };
                add(row, arrival);
                if let (Cells::Predictive { code, .. }, Arrival::Enter(state)) =
                    (&self.machine.cells, arrival)
                {
                    add(row, arrival_at(code, state.stacked));
                }
            }
        }
        if let Cells::ShiftReduce { gotos, .. } = &self.machine.cells {
            for &(row, op) in gotos.iter().flatten() {
                add(row as usize, arrival_of(Op(op)));
            }
        }
        above
    }
}

fn arrival_of(op: Op) -> Arrival {
    match op.reduces() {
        true => Arrival::Reduce(ProductionId(op.operand())),
        false => Arrival::Enter(State::plain(op.operand())),
    }
}

fn action_of(op: Op) -> Action {
    match [Move::Shift, Move::Open].into_iter().find(|&first| op.starts_with(first)) {
        Some(first) => Action::Push(first, arrival_of(op)),
        None if op == Op::ACCEPT => Action::Accept,
        None => Action::Reduce(ProductionId(op.operand())),
    }
}

fn arrival_at(code: &[u32], address: u32) -> Arrival {
    match Instruction::decode(code[address as usize]) {
        Instruction::Reduce(production) => Arrival::Reduce(ProductionId(production)),
        _ => Arrival::Enter(State::plain(address)),
    }
}

/// The first thing that the predictive driver does to its stack, from `address` on.
fn action_at(
    predictions: &[Vec<Option<u32>>],
    code: &[u32],
    address: u32,
    terminal: u32,
) -> Option<Action> {
    let predict =
        |nonterminal: u32| predictions[nonterminal as usize][terminal as usize].map(Prediction);
    match Instruction::decode(code[address as usize]) {
        Instruction::Match(wanted) if wanted != terminal => None,
        Instruction::Match(END) => Some(Action::Accept),
        Instruction::Match(_) => Some(Action::Push(Move::Shift, arrival_at(code, address + 1))),
        Instruction::Call(nonterminal) => {
            let prediction = predict(nonterminal)?;
            let stacked = address + 1 + u32::from(prediction.is(Outlook::EndsList));
            let state = State { row: prediction.address(), stacked };
            Some(Action::Push(Move::Open, Arrival::Enter(state)))
        }
        Instruction::Repeat(nonterminal) => {
            let prediction = predict(nonterminal)?;
            let next =
                if prediction.is(Outlook::EndsList) { address + 1 } else { prediction.address() };
            action_at(predictions, code, next, terminal)
        }
        Instruction::Reduce(production) => Some(Action::Reduce(ProductionId(production))),
    }
}
