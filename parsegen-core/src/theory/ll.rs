//! The LL(1) prediction table.

use super::{Grammar, NonterminalId, ProductionId, Sets, TerminalId};
use crate::collections::{CollectVec, sort_by_key};

/// A terminal, and the productions that it predicts, earliest first.
pub type Cell = (TerminalId, Vec<ProductionId>);

#[derive(Clone, Debug)]
pub struct Table {
    /// For each nonterminal, the cells that are not empty, in the order of their terminals.
    pub rows: Vec<Vec<Cell>>,
    /// The cells that hold more than one production.
    pub conflicts: Vec<(NonterminalId, TerminalId)>,
}

impl Table {
    pub(super) fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let rows = grammar.nonterminal_ids().map(|head| row(grammar, sets, head)).collect_vec();
        let reachable = super::reachable(grammar);
        let mut conflicts = Vec::new();
        for head in reachable.iter() {
            for (terminal, productions) in &rows[head] {
                if productions.len() > 1 {
                    conflicts.push((NonterminalId::new(head), *terminal));
                }
            }
        }
        Self { rows, conflicts }
    }

    /// The productions of `head` that `terminal` predicts.
    pub fn cell(&self, head: NonterminalId, terminal: TerminalId) -> &[ProductionId] {
        let row = &self.rows[head.index()];
        match row.binary_search_by_key(&terminal, |cell| cell.0) {
            Ok(index) => &row[index].1,
            Err(_) => &[],
        }
    }
}

fn row(grammar: &Grammar, sets: &Sets, head: NonterminalId) -> Vec<Cell> {
    let mut predictions = Vec::new();
    for &id in &grammar[head].productions {
        let production = &grammar[id];
        let mut predictors = sets.first_of(grammar, &production.body);
        if sets.all_nullable(&production.body) {
            for terminal in sets.follow[head.index()].iter() {
                if !(production.prefers_shift && sets.first[head.index()].contains(terminal)) {
                    predictors.insert(terminal);
                }
            }
        }
        for terminal in predictors.iter() {
            predictions.push((TerminalId::new(terminal), id));
        }
    }
    sort_by_key(&mut predictions, |&(terminal, _)| terminal);
    let mut row: Vec<Cell> = Vec::new();
    for &(terminal, id) in &predictions {
        match row.last_mut() {
            Some((last, productions)) if *last == terminal => productions.push(id),
            _ => row.push((terminal, vec![id])),
        }
    }
    row
}
