//! Explains the conflicts of a table: an example for each cause, and a remedy that was tried.
//!
//! `lr` and `ll` sort the conflicting cells by cause, try remedies and word the messages.
//! `examples` finds the sentences for both, `report` lays them out, and `costs` checks each remedy.

mod algorithms;
mod budget;
mod costs;
mod examples;
mod expect;
mod grouping;
mod ll;
mod lr;
mod queue;
mod report;
mod spelling;

pub use crate::lower::{Notation, Origin, Provenance};
pub use crate::notation::Expected;
pub use examples::{Derivation, TreeEvent};
pub use expect::check_expected;

use crate::collections::{Set, SliceToVec, sort_by_key};
use crate::diagnostic::Diagnostic;
use crate::theory::{Algorithm, Grammar, NonterminalId, ProductionId, Sets, Symbol, Table};
use budget::Budget;

/// The steps for all the tables that are built to try remedies.
const TRIAL_STEPS: usize = 600_000;

/// Remedies and their costs are paid for apart, so that a long search costs no other cause its remedy.
struct Budgets {
    trials: Budget,
    costs: Budget,
}

impl Budgets {
    fn new() -> Self {
        Self { trials: Budget::new(TRIAL_STEPS), costs: Budget::new(costs::COST_STEPS) }
    }
}

/// The conflicts that have one cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// Whether `example` is proved to have two parses.
    pub ambiguous: bool,
    /// The sentence of the second derivation. A nonterminal in it stands for any text that it derives.
    pub example: Vec<Symbol>,
    /// One for each side of the conflict, or none if it lies in rules that derive no text.
    pub derivations: Vec<Derivation>,
    /// Its places are never added start productions.
    pub diagnostic: Diagnostic<ProductionId>,
}

/// One explanation for each cause of conflicts in `table`, which `algorithm` built for `grammar`.
pub fn explain(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    algorithm: Algorithm,
    provenance: &Provenance,
) -> Vec<Explanation> {
    let setting = Setting { takes: None, can_fork: true };
    explain_lowered(grammar, sets, table, algorithm, provenance, setting)
}

/// What a remedy depends on besides the grammar and its table.
pub struct Setting<'a> {
    /// LL(1) and LR lower a grammar differently. Before an LL(1) conflict is met with an LR algorithm, this
    /// says whether that has no conflict in what the user wrote.
    pub takes: Option<&'a mut dyn FnMut(Algorithm) -> bool>,
    pub can_fork: bool,
}

/// As [`explain`], for a grammar that was lowered from the notation.
pub fn explain_lowered(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    algorithm: Algorithm,
    provenance: &Provenance,
    Setting { takes, can_fork }: Setting<'_>,
) -> Vec<Explanation> {
    let subject = Subject {
        grammar,
        sets,
        algorithm,
        provenance,
        can_fork,
        has_forks: !table.forks().is_empty(),
    };
    let explanations = match table {
        _ if table.conflicting_cells() == 0 => Vec::new(),
        Table::Lr(table) => lr::explain(&subject, table),
        Table::Ll(table) => ll::explain(&subject, table, takes),
    };
    in_order(&subject, explanations)
}

/// The texts with two readings that were found at the forks of `table`, each as a warning.
pub fn ambiguities(
    grammar: &Grammar,
    sets: &Sets,
    table: &Table,
    provenance: &Provenance,
) -> Vec<Explanation> {
    let algorithm = Algorithm::Glr;
    let subject = Subject { grammar, sets, algorithm, provenance, can_fork: true, has_forks: true };
    match table {
        Table::Lr(table) if !table.forks.is_empty() => {
            in_order(&subject, lr::ambiguities(&subject, table))
        }
        _ => Vec::new(),
    }
}

fn in_order(subject: &Subject<'_>, mut explanations: Vec<Explanation>) -> Vec<Explanation> {
    sort_by_key(&mut explanations, |explanation| explanation.diagnostic.place);
    // One repetition is several productions, whose conflicts can come to the same error.
    let mut said = Set::default();
    explanations.retain(|Explanation { diagnostic, .. }| {
        let mut places = diagnostic.related.map_each(|it| subject.alternative(it.0));
        places.push(subject.alternative(diagnostic.place));
        said.insert((diagnostic.message.clone(), places))
    });
    explanations
}

/// The grammar whose conflicts are explained.
#[derive(Clone, Copy)]
struct Subject<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    algorithm: Algorithm,
    provenance: &'a Provenance,
    can_fork: bool,
    /// Trials see its forks as the conflicts that they were.
    has_forks: bool,
}

impl Subject<'_> {
    fn is_ll(&self) -> bool {
        self.algorithm == Algorithm::Ll1
    }

    fn is_generated(&self, nonterminal: NonterminalId) -> bool {
        self.provenance.origins[nonterminal.index()] == Origin::Generated
    }

    /// Whether `production` is an alternative of a rule, or one of those that it expands to.
    fn is_written(&self, production: ProductionId) -> bool {
        !self.grammar.is_start(production) && !self.is_generated(self.grammar[production].head)
    }

    /// Does to `grammar`, a copy of the subject's, what `$shift` on the alternative of `production` does.
    fn add_shift_mark(&self, grammar: &mut Grammar, production: ProductionId) {
        for id in grammar.production_ids() {
            if self.alternative(id) == self.alternative(production) {
                grammar.productions[id.index()].prefers_shift = true;
            }
        }
        crate::lower::shift::spread(grammar, &self.provenance.origins);
    }

    /// Given the productions that are unusable before and after a remedy: those that it costs, of
    /// alternatives that have none left.
    fn lost_alternatives(
        &self,
        before: &[ProductionId],
        after: &[ProductionId],
    ) -> Vec<ProductionId> {
        let mut kept = Set::default();
        for id in self.grammar.production_ids() {
            if !after.contains(&id) {
                kept.insert(self.alternative(id));
            }
        }
        after.copy_where(|id| {
            self.is_written(*id) && !before.contains(id) && !kept.contains(&self.alternative(*id))
        })
    }

    fn has_action(&self, rule: NonterminalId) -> bool {
        self.grammar[rule].productions.iter().any(|&id| self.runs_action(id))
    }

    fn runs_action(&self, production: ProductionId) -> bool {
        self.provenance.with_actions.binary_search(&self.alternative(production)).is_ok()
    }

    fn alternative(&self, production: ProductionId) -> usize {
        self.provenance.alternatives[production.index()]
    }
}
