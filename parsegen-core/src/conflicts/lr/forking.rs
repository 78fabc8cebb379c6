//! Forks: as a remedy for a conflict, and as places where an ambiguity is settled by order.

use super::causes::{Kind, causes};
use super::trial::Trial;
use crate::collections::{CollectVec, sorted_set};
use crate::conflicts::costs::{Costs, Loss, Remedy};
use crate::conflicts::examples::{self, Request};
use crate::conflicts::report::{self, Report};
use crate::conflicts::spelling::in_words;
use crate::conflicts::{Explanation, Notation, Subject};
use crate::diagnostic::Diagnostic;
use crate::lower::forks::OwnerFinder;
use crate::theory::{ProductionId, deriving_themselves, lr};

/// With more alternatives to mark, allowing all conflicts is the shorter remedy.
const MOST_MARKS: usize = 6;

impl Trial<'_> {
    /// `place` is where the error stands, and `others` are the remedies that it has already.
    pub fn fork(
        &self,
        place: ProductionId,
        report: &Report<'_>,
        others: &[Remedy],
    ) -> Option<Remedy> {
        let subject = self.subject;
        // An ambiguity is worth trying only where one fixed choice would lose a sentence.
        let loses = |remedy: &Remedy| matches!(remedy.costs.loss, Loss::Sentence(_));
        let is_pointless = report.is_ambiguous() && !others.iter().any(loses);
        if is_pointless
            || !subject.can_fork
            || !deriving_themselves(subject.grammar, subject.sets).is_empty()
        {
            return None;
        }
        let unmarked = self.unmarked_owners();
        let deed = match (subject.provenance.notation, &unmarked[..]) {
            (Notation::Bison, _) => "use `%glr-parser`, or `--algorithm glr`".to_owned(),
            (Notation::Bnf, _) => "use `--algorithm glr`".to_owned(),
            (_, &[only]) if subject.alternative(only) == subject.alternative(place) => {
                "end this alternative with `$try`".to_owned()
            }
            _ if unmarked.len() > MOST_MARKS => "declare `algorithm glr;`".to_owned(),
            _ => {
                let texts = unmarked.iter().map(|&it| subject.alternative_text(it));
                format!("end {} with `$try`", in_words(&texts.collect_vec(), "and"))
            }
        };
        let purpose = match report.is_ambiguous() {
            true => "to take the first reading with which the rest parses",
            false => "to read ahead until the input decides",
        };
        Some(Remedy::new(format!("{purpose}, {deed}"), Costs::default()))
    }

    /// One production for each alternative that has to get `$try` for the cause to be allowed.
    fn unmarked_owners(&self) -> Vec<ProductionId> {
        let Subject { grammar, provenance, .. } = *self.subject;
        let mut finder = OwnerFinder::new(grammar, provenance, &self.table.automaton);
        let mut unmarked = Vec::new();
        for cell in &self.table.conflicts {
            if !self.cause.shows_in(cell) {
                continue;
            }
            for owner in &finder.of_cell(cell) {
                if owner.marked_by.is_none() {
                    unmarked.push(owner.production);
                }
            }
        }
        let mut unmarked = sorted_set(unmarked);
        unmarked.dedup_by_key(|&mut it| self.subject.alternative(it));
        unmarked
    }
}

pub(in crate::conflicts) fn ambiguities(
    subject: &Subject<'_>,
    table: &lr::Table,
) -> Vec<Explanation> {
    let table = &lr::Table { conflicts: Vec::new(), ..table.clone() }.without_forks();
    let causes = causes(subject, table);
    let requests = causes.iter().map(|it| Request { forks: &it.forks, may_be_ambiguous: true });
    let examples = examples::find(subject, table, &requests.collect_vec());
    let mut explanations = Vec::new();
    for (cause, example) in causes.iter().zip(&examples) {
        let Some(example) = example else { continue };
        let report = Report::new(subject, example);
        if !report.is_ambiguous() {
            continue;
        }
        let (labels, order) = match cause.kind {
            Kind::ReduceReduce => (["first", "second"], "the alternative that is written first"),
            _ => (["reduce", "shift"], "`shift`"),
        };
        let place = report.sides[0].alternative().unwrap_or(cause.reduced[0]);
        let on = subject.any_of(&cause.terminals);
        let mut warning = Diagnostic::warning(place, format!("the fork on {on} is ambiguous"));
        warning.notes = report.lines(labels);
        let warning = warning.note(format!("note: where both parse, {order} is taken"));
        explanations.push(report::explanation(Some(example), warning));
    }
    explanations
}
