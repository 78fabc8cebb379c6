//! Shift/reduce and reduce/reduce conflicts.

mod causes;
mod forking;
mod inlining;
mod lists;
mod operators;
mod precedence;
mod trial;

use super::algorithms::{self, stronger_tables};
use super::costs::{Remedy, offer};
use super::examples::{self, Evidence, Request};
use super::report::{self, Report};
use super::{Budgets, Expected, Explanation, Notation, Subject};
use crate::collections::{PushAll, SliceToVec, map_both};
use crate::diagnostic::Diagnostic;
use crate::theory::{Algorithm, ProductionId, Symbol, lr};
use causes::{Cause, Kind};
pub(super) use forking::ambiguities;
use trial::Trial;

const ONE_READING: &str = "change the rules so that only one of the two readings is left";

/// An algorithm under which a cause is gone.
#[derive(Clone, Copy)]
struct Cure {
    algorithm: Algorithm,
    takes_grammar: bool,
}

pub(super) fn explain(subject: &Subject<'_>, table: &lr::Table) -> Vec<Explanation> {
    let causes = causes::causes(subject, table);
    let unforked = subject.has_forks.then(|| table.without_forks());
    let table = unforked.as_ref().unwrap_or(table);
    let stronger = stronger_tables(subject, table.rows.len());
    let cures = causes.map_each(|cause| cure(cause, &stronger));
    let mut requests = Vec::new();
    for (index, cause) in causes.iter().enumerate() {
        requests.push(Request { forks: &cause.forks, may_be_ambiguous: cures[index].is_none() });
    }
    let examples = examples::find(subject, table, &requests);
    let mut budgets = Budgets::new();
    let mut explanations = Vec::new();
    for (index, cause) in causes.iter().enumerate() {
        let example = examples[index].as_ref();
        let report = example.map(|example| Report::new(subject, example));
        let trial = Trial { subject, table, cause };
        let diagnostic = trial.diagnostic(report.as_ref(), cures[index], &mut budgets);
        explanations.push(report::explanation(example, diagnostic));
    }
    explanations
}

fn cure(cause: &Cause, stronger: &[(Algorithm, lr::Table)]) -> Option<Cure> {
    let takes_grammar = stronger.last()?.1.conflicts.is_empty();
    let candidates = &stronger[if takes_grammar { stronger.len() - 1 } else { 0 }..];
    let (algorithm, _) = candidates
        .iter()
        .find(|(_, table)| !table.conflicts.iter().any(|cell| cause.shows_in(cell)))?;
    Some(Cure { algorithm: *algorithm, takes_grammar })
}

/// A remedy that changes the language never stands alone.
fn with_advice(remedy: Remedy, advice: &str) -> Vec<Remedy> {
    let advice = remedy.costs.changes_language().then(|| Remedy::advice(advice));
    let mut remedies = vec![remedy];
    remedies.push_all(advice);
    remedies
}

impl Trial<'_> {
    fn diagnostic(
        &self,
        report: Option<&Report<'_>>,
        cure: Option<Cure>,
        budgets: &mut Budgets,
    ) -> Diagnostic<ProductionId> {
        let Self { subject, cause, .. } = *self;
        let (kind, labels) = match cause.kind {
            Kind::ReduceReduce => ("reduce/reduce", ["first", "second"]),
            _ => ("shift/reduce", ["reduce", "shift"]),
        };
        let conflict = format!("{kind} conflict on {}", subject.any_of(&cause.terminals));
        let verdict = match report.map(|report| report.evidence) {
            Some(Evidence::Ambiguity { .. }) => ": the grammar is ambiguous".to_owned(),
            _ if cure.is_some() => {
                format!(": `{}` is too weak for this grammar", subject.algorithm.name())
            }
            Some(Evidence::SameBeginning) => {
                ": one token of lookahead does not decide it".to_owned()
            }
            _ => String::new(),
        };
        let [own, other] =
            map_both([0, 1], |side| report.and_then(|report| report.sides[side].alternative()));
        let mut diagnostic =
            Diagnostic::error(own.unwrap_or(cause.reduced[0]), format!("{conflict}{verdict}"));
        diagnostic.notes = report
            .map_or_else(|| vec![report::NO_EXAMPLE.to_owned()], |report| report.lines(labels));

        let mut marks = Vec::new();
        if let Some(other) = other {
            marks.push((other, report::other_side(subject, labels[1], &cause.terminals)));
        }
        let mut involved = cause.reduced.clone();
        involved.push_all(cause.rivals.iter().map(|rival| rival.item.production));
        for production in involved {
            if subject.is_written(production) {
                marks.push((production, report::TAKES_PART.to_owned()));
            }
        }
        report::mark(subject, &mut diagnostic, marks);

        if let Some(cure) = cure {
            return self.change_algorithm(diagnostic, cure);
        }
        let place = diagnostic.place;
        // Operators are ambiguous by their shape, even where the search ran out before it showed that.
        let remedies = self.group_operators(budgets).unwrap_or_else(|| {
            let Some(report) = report else { return Vec::new() };
            let mut remedies = match report.is_ambiguous() {
                true => self.disambiguate(place, report, budgets),
                false => self.put_off_choice(place, report, budgets),
            };
            remedies.push_all(self.fork(place, report, &remedies));
            remedies
        });
        offer(subject, diagnostic, remedies)
    }

    fn group_operators(&self, budgets: &mut Budgets) -> Option<Vec<Remedy>> {
        if self.cause.kind != Kind::Operators {
            return None;
        }
        let remedy = self.inline_operators(budgets).or_else(|| self.rank_operators(budgets))?;
        let first = match self.subject.provenance.notation {
            Notation::Bnf => "make this a `grammar!` body with `parsegen convert`, then ",
            _ => "",
        };
        Some(with_advice(
            remedy.after(&format!("to say how operators group, {first}")),
            ONE_READING,
        ))
    }

    fn change_algorithm(
        &self,
        diagnostic: Diagnostic<ProductionId>,
        cure: Cure,
    ) -> Diagnostic<ProductionId> {
        let notation = self.subject.provenance.notation;
        let reason = match self.subject.algorithm {
            Algorithm::Lr0 => "`lr0` reduces without looking at the next token",
            Algorithm::Slr => {
                "`slr` reduces on any token that follows the rule anywhere, not only here"
            }
            _ => "`lalr` merges states that differ only in what may follow",
        };
        diagnostic.note(format!("note: {reason}")).help(if cure.takes_grammar {
            algorithms::takes_grammar(cure.algorithm, notation)
        } else {
            format!("{} removes this conflict", algorithms::declaration(cure.algorithm, notation))
        })
    }

    fn disambiguate(
        &self,
        place: ProductionId,
        report: &Report<'_>,
        budgets: &mut Budgets,
    ) -> Vec<Remedy> {
        if report.is_duplicate() {
            let is_own = |other| self.subject.alternative(other) == self.subject.alternative(place);
            return vec![Remedy::advice(match report.sides[1].alternative().is_none_or(is_own) {
                true => {
                    "two parts of this alternative can match the same symbols: let only one of them"
                }
                false => "both alternatives match the same symbols: keep one of them",
            })];
        }
        // Only precedence can make inlining settle an ambiguity.
        if !self.table.settled.is_empty()
            && let Some(remedy) = self.inline_reduced(report, budgets)
        {
            return with_advice(remedy.after("to let precedence decide, "), ONE_READING);
        }
        if let Some(remedy) = self.always_shift(place, budgets) {
            let purpose = format!("to {}, ", self.effect_of_shifting(report));
            return with_advice(remedy.after(&purpose), ONE_READING);
        }
        let mut remedies = vec![Remedy::advice(ONE_READING)];
        remedies.push_all(self.expect_conflicts(budgets));
        remedies
    }

    fn expect_conflicts(&self, budgets: &mut Budgets) -> Option<Remedy> {
        let notation = self.subject.provenance.notation;
        let counts = Expected {
            shift_reduce: self.table.shift_reduce(),
            reduce_reduce: self.table.reduce_reduce(),
        };
        let winner = if self.cause.kind == Kind::ReduceReduce { "first" } else { "shift" };
        let shifts = |cell: &lr::Conflict| cell.shift.is_some() && self.cause.shows_in(cell);
        let is_beaten = winner == "first" && self.table.conflicts.iter().any(shifts);
        // `%expect-rr` is for GLR parsers only.
        let can_be_declared = notation == Notation::Parsegen
            || notation == Notation::Bison && counts.reduce_reduce == 0;
        if is_beaten || !can_be_declared || self.subject.has_forks {
            return None;
        }
        let text = format!(
            "let `{winner}` win: `{}` accepts all the conflicts of this grammar",
            counts.declaration(notation)
        );
        Some(Remedy::new(text, self.costs_of_expecting(budgets)))
    }

    fn put_off_choice(
        &self,
        place: ProductionId,
        report: &Report<'_>,
        budgets: &mut Budgets,
    ) -> Vec<Remedy> {
        const ADVICE: &str = "make the two differ by the token after `•`, or let one rule match both until they do differ";
        let rewriting =
            self.inline_reduced(report, budgets).or_else(|| self.repeat_lists(report, budgets));
        if let Some(remedy) = rewriting {
            return with_advice(remedy.after("to put off the choice, "), ADVICE);
        }
        let shift = self.always_shift(place, budgets);
        let shift = shift.map(|it| it.after("to give up input like the `reduce` line, "));
        let mut remedies = vec![Remedy::advice(ADVICE)];
        remedies.push_all(shift);
        remedies
    }

    fn always_shift(&self, place: ProductionId, budgets: &mut Budgets) -> Option<Remedy> {
        match (self.cause.kind, self.subject.provenance.notation) {
            (Kind::ReduceReduce, _) | (_, Notation::Bnf) => None,
            (_, Notation::Bison) => self.bison_shift(budgets),
            (_, Notation::Parsegen) => self.prefer_shift(place, budgets),
        }
    }

    fn effect_of_shifting(&self, report: &Report<'_>) -> String {
        let subject = self.subject;
        let grammar = self.subject.grammar;
        let [ending, going_on] =
            map_both([0, 1], |side| &grammar[report.sides[side].chosen()].body);
        match (ending.first(), &self.cause.terminals[..]) {
            (Some(&Symbol::Terminal(opener)), [_])
                if going_on.starts_with(ending) && ending.len() > 1 =>
            {
                let opener = subject.any_of(&[opener]);
                let lookahead = subject.any_of(&self.cause.terminals);
                format!("give {lookahead} to the nearest {opener}")
            }
            _ => "always take the `shift` reading".to_owned(),
        }
    }
}
