//! What the remedies for LL(1) conflicts cost. Lost sentences are sought on an LR(0) automaton.

use super::rewriting::Trial;
use crate::conflicts::algorithms::rebuild;
use crate::conflicts::costs::{Comparison, Costs, Loss, Policy, Runner};
use crate::conflicts::{Budgets, Subject};
use crate::theory::usable::unusable_under_ll;
use crate::theory::{Algorithm, Grammar, ProductionId, Sets, ll};

impl Trial<'_> {
    /// The subject as its LL(1) table parses it, with every production of a conflict.
    fn runner(&self) -> Option<Runner<'_>> {
        let Subject { grammar, sets, .. } = *self.subject;
        let automaton = &self.lr_tables.get(1).or(self.lr_tables.first())?.1.automaton;
        Some(Runner { grammar, sets, automaton, policy: Policy::Predictive })
    }

    /// `grammar` is the subject's with one more `$shift`, and `table` is made of it.
    pub fn costs_of_shifting(
        &self,
        grammar: &Grammar,
        table: &ll::Table,
        budgets: &mut Budgets,
    ) -> Costs {
        let before = unusable_under_ll(self.subject.grammar, self.table);
        let unusable = self.subject.lost_alternatives(&before, &unusable_under_ll(grammar, table));
        Costs { unusable, ..self.costs_of_factoring(grammar, budgets) }
    }

    /// The rules of `grammar` have the subject's language, and some of them have `$shift`.
    pub fn costs_of_factoring(&self, grammar: &Grammar, budgets: &mut Budgets) -> Costs {
        let unknown = Costs { loss: Loss::Unknown, ..Costs::default() };
        let Some(before) = self.runner().filter(|_| budgets.costs.afford(self.cost)) else {
            return unknown;
        };
        let sets = &Sets::new(grammar);
        let Some(table) = &rebuild(grammar, sets, Algorithm::Slr, before.automaton.states.len())
        else {
            return unknown;
        };
        let after = Runner { grammar, sets, automaton: &table.automaton, ..before };
        let wider = Runner { policy: Policy::All, ..after };
        Costs::of(&Comparison { before, after, wider, table }, &mut budgets.costs)
    }

    /// Under LR, precedence lines start to count, and `$shift` counts in more places.
    pub fn costs_of_leaving(&self, algorithm: Algorithm, budgets: &mut Budgets) -> Costs {
        let own =
            self.lr_tables.iter().find(|(own, _)| *own == algorithm).or(self.lr_tables.last());
        let (Some(before), Some((_, table))) = (self.runner(), own) else {
            return Costs::default();
        };
        if table.settled.is_empty() {
            return Costs::default();
        }
        let after = Runner { automaton: &table.automaton, policy: Policy::Unsettled, ..before };
        let wider = Runner { policy: Policy::All, ..after };
        Costs::of(&Comparison { before, after, wider, table }, &mut budgets.costs)
    }

    /// Adds what it costs that `productions` become one alternative.
    pub fn with_merged_actions(&self, productions: &[ProductionId], mut costs: Costs) -> Costs {
        if productions.iter().any(|&id| self.subject.runs_action(id)) {
            costs.others.push("the actions have to become one, which runs at the end".to_owned());
        }
        costs
    }
}
