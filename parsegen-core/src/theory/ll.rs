//! The LL(1) prediction table.

use super::{Grammar, NonterminalId, ProductionId, Sets, TerminalId};
use crate::collections::{CollectVec, PushAll};
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct Table {
    /// For each nonterminal, the productions that each terminal predicts, earliest first.
    pub rows: Vec<BTreeMap<TerminalId, Vec<ProductionId>>>,
    /// The cells that hold more than one production.
    pub conflicts: Vec<(NonterminalId, TerminalId)>,
}

impl Table {
    pub(super) fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let rows = grammar.nonterminal_ids().map(|head| row(grammar, sets, head)).collect_vec();
        let reachable = super::reachable(grammar);
        let mut conflicts = Vec::new();
        for head in reachable.iter() {
            let conflicting = rows[head].iter().filter(|(_, cell)| cell.len() > 1);
            conflicts
                .push_all(conflicting.map(|(&terminal, _)| (NonterminalId::new(head), terminal)));
        }
        Self { rows, conflicts }
    }
}

fn row(
    grammar: &Grammar,
    sets: &Sets,
    head: NonterminalId,
) -> BTreeMap<TerminalId, Vec<ProductionId>> {
    let mut row: BTreeMap<_, Vec<_>> = BTreeMap::new();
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
            row.entry(TerminalId::new(terminal)).or_default().push(id);
        }
    }
    row
}
