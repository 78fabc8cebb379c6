//! Tries a change to the grammar on one cause of conflicts, and works out what it costs.

use super::causes::Cause;
use crate::collections::CollectVec;
use crate::conflicts::algorithms::rebuild;
use crate::conflicts::budget::Budget;
use crate::conflicts::costs::{Comparison, Costs, Policy, Runner};
use crate::conflicts::{Budgets, Subject};
use crate::theory::usable::{Conflicts, unusable_under_lr};
use crate::theory::{Algorithm, Grammar, ProductionId, Sets, lr};

pub(super) struct Trial<'a> {
    pub subject: &'a Subject<'a>,
    pub table: &'a lr::Table,
    pub cause: &'a Cause,
}

/// The subject with other productions.
pub(super) struct Rewritten {
    pub grammar: Grammar,
    pub sets: Sets,
    pub table: lr::Table,
    /// By production: the one that it was made from.
    pub sources: Vec<ProductionId>,
}

impl Trial<'_> {
    /// The table for a grammar of about the subject's size, if the budget allows.
    pub fn table_of(
        &self,
        grammar: &Grammar,
        sets: &Sets,
        budget: &mut Budget,
    ) -> Option<lr::Table> {
        if !budget.afford(self.table_steps()) {
            return None;
        }
        // Canonical LR(1) has a conflict just where IELR(1) has one, in a far larger table.
        let algorithm = self.subject.algorithm.min(Algorithm::Ielr);
        let table = rebuild(grammar, sets, algorithm, self.table.rows.len());
        if table.is_none() {
            // Giving up took the longest that a trial can, and the next would fare no better.
            budget.spend(usize::MAX);
        }
        table
    }

    pub fn table_steps(&self) -> usize {
        let states = self.table.automaton.states.iter();
        states.map(|state| 40 + 2 * state.shifts.len() + 12 * state.gotos.len()).sum()
    }

    fn runner(&self) -> Runner<'_> {
        let Subject { grammar, sets, .. } = *self.subject;
        Runner { grammar, sets, automaton: &self.table.automaton, policy: Policy::Unsettled }
    }

    /// `grammar` is the subject's, with other precedence or `$shift`.
    pub fn costs_of_settling(&self, grammar: &Grammar, budgets: &mut Budgets) -> Costs {
        // IELR(1) may have other states now. A large grammar makes do with the old ones.
        let share = budgets.costs.left() / 4;
        let own = budgets.costs.lend(share, |it| self.table_of(grammar, self.subject.sets, it));
        let table = own.as_ref().unwrap_or(self.table);
        let before = self.runner();
        let wider = Runner { automaton: &table.automaton, ..before };
        let after = Runner { grammar, ..wider };
        let mut costs = Costs::of(&Comparison { before, after, wider, table }, &mut budgets.costs);
        if let Some(table) = &own {
            costs.unusable = self.newly(unusable_under_lr(grammar, table, Conflicts::Open));
        }
        costs
    }

    pub fn costs_of_expecting(&self, budgets: &mut Budgets) -> Costs {
        let table = self.table;
        let before = self.runner();
        let after = Runner { policy: Policy::Winner, ..before };
        let comparison = Comparison { before, after, wider: before, table };
        let mut costs = Costs::of(&comparison, &mut budgets.costs);
        if budgets.costs.afford(self.table_steps() / 4) {
            costs.unusable =
                self.newly(unusable_under_lr(before.grammar, table, Conflicts::Settled));
        }
        costs
    }

    /// The rules have the same language, but precedence may now settle cells that it did not.
    pub fn costs_of_rewriting(&self, rewritten: &Rewritten, budgets: &mut Budgets) -> Costs {
        let Rewritten { grammar, sets, table, sources } = rewritten;
        if table.settled.is_empty() {
            return Costs::default();
        }
        let after =
            Runner { grammar, sets, automaton: &table.automaton, policy: Policy::Unsettled };
        let wider = Runner { policy: Policy::All, ..after };
        let comparison = Comparison { before: self.runner(), after, wider, table };
        let mut costs = Costs::of(&comparison, &mut budgets.costs);
        let unusable = unusable_under_lr(grammar, table, Conflicts::Open);
        let is_usable = |source: &ProductionId| {
            let mut heirs = grammar.production_ids().filter(|id| sources[id.index()] == *source);
            heirs.any(|id| !unusable.contains(&id))
        };
        let lost = unusable.iter().map(|id| sources[id.index()]).filter(|it| !is_usable(it));
        costs.unusable = self.newly(lost.collect_vec());
        costs
    }

    /// Of `unusable`, the productions that were usable before, and whose alternative has no other left.
    fn newly(&self, unusable: Vec<ProductionId>) -> Vec<ProductionId> {
        if unusable.is_empty() {
            return unusable;
        }
        let before = unusable_under_lr(self.subject.grammar, self.table, Conflicts::Open);
        self.subject.lost_alternatives(&before, &unusable)
    }
}
