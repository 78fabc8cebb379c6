//! Shift/reduce and reduce/reduce conflicts.

mod causes;
mod inlining;
mod operators;
mod precedence;

use super::algorithms::{self, stronger_tables};
use super::budget::Budget;
use super::examples::{self, Evidence, Request};
use super::report::{self, Report};
use super::{Expected, Explanation, Notation, Subject, TRIAL_STEPS};
use crate::diagnostic::Diagnostic;
use crate::theory::{Algorithm, ProductionId, Symbol, lr};
use causes::{Cause, Kind};
use precedence::Trial;

/// An algorithm under which a cause is gone.
#[derive(Clone, Copy)]
struct Cure {
    algorithm: Algorithm,
    takes_grammar: bool,
}

pub(super) fn explain(subject: &Subject<'_>, table: &lr::Table) -> Vec<Explanation> {
    let causes = causes::causes(subject, table);
    let stronger = stronger_tables(subject, table.rows.len());
    let cures: Vec<_> = causes.iter().map(|cause| cure(cause, &stronger)).collect();
    let requests = causes.iter().zip(&cures);
    let requests: Vec<_> = requests
        .map(|(cause, cure)| Request { forks: &cause.forks, may_be_ambiguous: cure.is_none() })
        .collect();
    let examples = examples::find(subject, table, &requests);
    let mut budget = Budget::new(TRIAL_STEPS);
    let explain = |((cause, cure), example): ((&Cause, Option<Cure>), Option<_>)| {
        let report = example.as_ref().map(|example| Report::new(subject, example));
        let diagnostic =
            Trial { subject, table, cause }.diagnostic(report.as_ref(), cure, &mut budget);
        report::explanation(example.as_ref(), diagnostic)
    };
    causes.iter().zip(cures).zip(examples).map(explain).collect()
}

fn cure(cause: &Cause, stronger: &[(Algorithm, lr::Table)]) -> Option<Cure> {
    let takes_grammar = stronger.last()?.1.conflicts.is_empty();
    let candidates = &stronger[if takes_grammar { stronger.len() - 1 } else { 0 }..];
    let (algorithm, _) = candidates
        .iter()
        .find(|(_, table)| !table.conflicts.iter().any(|cell| cause.shows_in(cell)))?;
    Some(Cure { algorithm: *algorithm, takes_grammar })
}

impl Trial<'_> {
    fn diagnostic(
        &self,
        report: Option<&Report<'_>>,
        cure: Option<Cure>,
        budget: &mut Budget,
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
            [0, 1].map(|side| report.and_then(|report| report.sides[side].alternative()));
        let mut diagnostic =
            Diagnostic::error(own.unwrap_or(cause.reduced[0]), format!("{conflict}{verdict}"));
        diagnostic.notes = report
            .map_or_else(|| vec![report::NO_EXAMPLE.to_owned()], |report| report.lines(labels));

        let rivals = cause.rivals.iter().map(|rival| rival.0.production);
        let involved =
            cause.reduced.iter().copied().chain(rivals).filter(|&id| subject.is_written(id));
        let other = other.map(|id| (id, report::other_side(subject, labels[1], &cause.terminals)));
        let involved = involved.map(|id| (id, report::TAKES_PART.to_owned()));
        report::mark(subject, &mut diagnostic, other.into_iter().chain(involved));

        // Operators are ambiguous by their shape, even where the search ran out before it showed that.
        if cure.is_none()
            && cause.kind == Kind::Operators
            && let Some((remedy, lines)) =
                self.inline_operators(budget).or_else(|| self.rank_operators(budget))
        {
            let first = match subject.provenance.notation {
                Notation::Bnf => "make this a `grammar!` body with `parsegen convert`, then ",
                _ => "",
            };
            diagnostic = diagnostic.help(format!("to say how operators group, {first}{remedy}"));
            diagnostic.notes.extend(lines.iter().map(|line| format!("{:10}{line}", "")));
            return diagnostic;
        }
        match (cure, report) {
            (Some(cure), _) => self.change_algorithm(diagnostic, cure),
            (None, Some(report)) if report.is_ambiguous() => {
                self.disambiguate(diagnostic, report, budget)
            }
            (None, Some(report)) => self.put_off_choice(diagnostic, report, budget),
            (None, None) => diagnostic,
        }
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
        diagnostic: Diagnostic<ProductionId>,
        report: &Report<'_>,
        budget: &mut Budget,
    ) -> Diagnostic<ProductionId> {
        let place = diagnostic.place;
        if report.is_duplicate() {
            return diagnostic.help(
                if report.sides[1].alternative().is_none_or(|it| {
                    self.subject.alternative(it) == self.subject.alternative(place)
                }) {
                    "two parts of this alternative can match the same symbols: let only one of them"
                } else {
                    "both alternatives match the same symbols: keep one of them"
                },
            );
        }
        // Only precedence can make inlining settle an ambiguity.
        if !self.table.settled.is_empty()
            && let Some(remedy) = self.inline_reduced(report, budget)
        {
            return diagnostic.help(format!("to let precedence decide, {remedy}"));
        }
        if let Some(remedy) = self.always_shift(place, budget) {
            return diagnostic.help(format!("to {}, {remedy}", self.effect_of_shifting(report)));
        }
        let counts = Expected {
            shift_reduce: self.table.shift_reduce(),
            reduce_reduce: self.table.reduce_reduce(),
        };
        let winner = if self.cause.kind == Kind::ReduceReduce { "first" } else { "shift" };
        let diagnostic =
            diagnostic.help("change the rules so that only one of the two readings is left");
        match self.subject.provenance.notation {
            Notation::Bnf => diagnostic,
            _ if winner == "first"
                && self
                    .table
                    .conflicts
                    .iter()
                    .any(|it| it.shift.is_some() && self.cause.shows_in(it)) =>
            {
                diagnostic
            }
            // `%expect-rr` is for GLR parsers only.
            Notation::Bison if counts.reduce_reduce > 0 => diagnostic,
            notation => diagnostic.help(format!(
                "or let `{winner}` win: `{}` accepts all the conflicts of this grammar",
                counts.declaration(notation)
            )),
        }
    }

    fn put_off_choice(
        &self,
        diagnostic: Diagnostic<ProductionId>,
        report: &Report<'_>,
        budget: &mut Budget,
    ) -> Diagnostic<ProductionId> {
        if let Some(remedy) = self.inline_reduced(report, budget) {
            return diagnostic.help(format!("to put off the choice, {remedy}"));
        }
        let diagnostic = diagnostic.help(
            "make the two differ by the token after `•`, or let one rule match both until they do differ",
        );
        match self.always_shift(diagnostic.place, budget) {
            Some(remedy) => {
                diagnostic.help(format!("or, to give up input like the `reduce` line, {remedy}"))
            }
            None => diagnostic,
        }
    }

    fn always_shift(&self, place: ProductionId, budget: &mut Budget) -> Option<String> {
        match (self.cause.kind, self.subject.provenance.notation) {
            (Kind::ReduceReduce, _) | (_, Notation::Bnf) => None,
            (_, Notation::Bison) => self.bison_shift(budget),
            (_, Notation::Parsegen) => self
                .prefer_shift(place, budget)
                .then(|| "end this alternative with `$shift`".to_owned()),
        }
    }

    fn effect_of_shifting(&self, report: &Report<'_>) -> String {
        let (subject, grammar) = (self.subject, self.subject.grammar);
        let [ending, going_on] = report.sides.each_ref().map(|side| &grammar[side.chosen()].body);
        match (ending.first(), &self.cause.terminals[..]) {
            (Some(&Symbol::Terminal(opener)), [_])
                if going_on.starts_with(ending) && ending.len() > 1 =>
            {
                let [opener, lookahead] =
                    [&[opener][..], &self.cause.terminals].map(|it| subject.any_of(it));
                format!("give {lookahead} to the nearest {opener}")
            }
            _ => "always take the `shift` reading".to_owned(),
        }
    }
}
