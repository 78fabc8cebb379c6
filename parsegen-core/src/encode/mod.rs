//! Writes a grammar's tables as the byte strings that the runtime reads.

mod facts;
mod lexicon;
mod matrix;
mod names;
mod nodes;
mod predictive;
mod shift_reduce;
mod traits;

use crate::collections::{SliceToVec, empty_lists};
use crate::theory::{Grammar, Sets, Table};
pub use facts::{Facts, ProductionFacts, TerminalFacts};
use matrix::{Empty, Row};
pub(crate) use nodes::too_many_fields;
pub use parsegen_runtime::private::Form;
use parsegen_runtime::private::{LayoutParts, Lists, Numbers, Scalar};

/// One automaton, for the runtime's `Machine`.
pub struct Machine {
    pub is_predictive: bool,
    /// ACTION and GOTO, or the LL(1) array and its instructions.
    pub arrays: [Vec<u8>; 2],
    pub layout: Vec<u8>,
    /// The items of each state.
    pub items: Vec<u8>,
    /// By production: how many stack entries its reduction pops.
    pub pops: Vec<u32>,
    /// The first state of each entry.
    pub(crate) starts: Vec<u32>,
    pub(crate) cells: Cells,
}

/// The contents of a machine's two arrays.
pub(crate) enum Cells {
    ShiftReduce { actions: Vec<Row>, gotos: Vec<Row> },
    Predictive { predictions: Vec<Row>, code: Vec<u32> },
}

/// What a construction has to say about each of its states.
#[derive(Default)]
struct States {
    starts: Vec<u32>,
    items: Vec<Vec<u32>>,
    described: Vec<Vec<u32>>,
    /// The ops of each fork.
    forks: Vec<Vec<u32>>,
}

/// Encodes the tables of one grammar. The grammar must have no rule that derives itself, and an
/// LL(1) table no conflict; of an LR conflict, yacc's choice is written.
pub struct Encoder<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub table: &'a Table,
    pub facts: &'a Facts,
}

impl Encoder<'_> {
    /// The plain automaton has the states of the table. The tuned one leaves out what does nothing.
    pub fn machine(&self, form: Form) -> Machine {
        let (cells, states) = match self.table {
            Table::Lr(table) => shift_reduce::encode(self, table, form),
            Table::Ll(table) => predictive::encode(self, table),
        };
        let arrays = match &cells {
            Cells::ShiftReduce { actions, gotos } => [
                matrix::encode(actions, self.columns(), Empty::IsRead),
                matrix::encode(gotos, actions.len(), Empty::IsNeverRead),
            ],
            Cells::Predictive { predictions, code } => {
                [matrix::encode(predictions, self.columns(), Empty::IsRead), Numbers::encode(code)]
            }
        };
        let is_predictive = matches!(self.table, Table::Ll(_));
        let pop = |production: &crate::theory::Production| match is_predictive {
            true => self.facts.entries_of(&production.body).len() as u32,
            false => production.body.len().saturating_sub(1) as u32,
        };
        let pops = self.grammar.productions.map_each(pop);
        let heads = self.grammar.productions.map_each(|production| production.head.0);
        let is_described = !self.facts.descriptions.is_empty();
        let layout = LayoutParts {
            invalid: Scalar::encode(self.grammar.terminals.len()),
            starts: Numbers::encode(&states.starts),
            pops: Numbers::encode(&pops),
            heads: Numbers::encode(&heads),
            guarded: self.guarded(),
            forks: if states.forks.is_empty() { Vec::new() } else { Lists::encode(&states.forks) },
            described: if is_described { Lists::encode(&states.described) } else { Vec::new() },
        };
        Machine {
            is_predictive,
            arrays,
            layout: layout.encode(),
            items: Lists::encode(&states.items),
            pops,
            starts: states.starts,
            cells,
        }
    }

    /// By column: the terminals that guards can make of it.
    fn guarded(&self) -> Vec<u8> {
        if self.facts.guards.is_empty() {
            return Vec::new();
        }
        let mut lists = empty_lists(self.columns());
        for [base, terminal] in &self.facts.guards {
            if !lists[base.index()].contains(&terminal.0) {
                lists[base.index()].push(terminal.0);
            }
        }
        Lists::encode(&lists)
    }

    /// The terminals and the column for invalid text.
    fn columns(&self) -> usize {
        self.grammar.terminals.len() + 1
    }
}
