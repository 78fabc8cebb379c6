//! LL(1) conflicts: left recursion, alternatives that begin alike, and FIRST against FOLLOW.

mod causes;
mod costs;
mod rewriting;

use super::algorithms::{self, stronger_tables};
use super::costs::{Remedy, offer};
use super::examples::{self, Fork, Request};
use super::report::{self, Report, labelled};
use super::{Budgets, Explanation, Notation, Subject};
use crate::collections::{PushAll, SliceToVec, defaults, empty_lists, map_both};
use crate::diagnostic::Diagnostic;
use crate::theory::lr::{self, Item, StateId};
use crate::theory::{Algorithm, ProductionId, Symbol, ll};
use causes::{Cause, Kind};
use rewriting::Trial;

/// How many of the states that predict a rule are searched for its examples.
const MOST_STATES: usize = 2_000;

pub(super) fn explain(
    subject: &Subject<'_>,
    table: &ll::Table,
    takes: Option<&mut dyn FnMut(Algorithm) -> bool>,
) -> Vec<Explanation> {
    let grammar = subject.grammar;
    let causes = causes::causes(subject, table);
    let mut items = 0;
    for production in &grammar.productions {
        items += production.body.len() + 1;
    }
    let lr_tables = stronger_tables(subject, items);
    let taker = lr_tables.last().filter(|(_, table)| table.conflicts.is_empty());
    let is_unambiguous = taker.is_some_and(|(_, table)| table.settled.is_empty());
    let taker = match (takes, lr_tables.last()) {
        // IELR(1) is left out if it has just proved too slow.
        (Some(takes), Some(&(last, _))) => {
            let is_quick = |it: &Algorithm| taker.is_some() || *it <= last;
            algorithms::WORTH_TRYING.iter().find(|it| is_quick(it) && takes(**it)).copied()
        }
        _ => taker.map(|it| it.0),
    };
    let mut examples = defaults(causes.len());
    if let Some((_, lr0)) = lr_tables.first() {
        let predictors = predictors(subject, lr0);
        let forks = causes.map_each(|cause| forks(subject, cause, &predictors));
        // In a left-recursive rule the two predictions can both be steps of one parse.
        let mut requests = Vec::new();
        for (index, cause) in causes.iter().enumerate() {
            let may_be_ambiguous = !is_unambiguous && !cause.is_in_cycle;
            requests.push(Request { forks: &forks[index], may_be_ambiguous });
        }
        examples = examples::find(subject, lr0, &requests);
    }
    let mut budgets = Budgets::new();
    let mut cost = 5 * items;
    for row in &table.rows {
        cost += 3 * row.len();
    }
    let mut explanations = Vec::new();
    for (index, cause) in causes.iter().enumerate() {
        let example = examples[index].as_ref();
        let report = example.map(|example| Report::new(subject, example));
        let trial = Trial { subject, table, cause, cost, lr_tables: &lr_tables };
        let diagnostic = trial.diagnostic(report.as_ref());
        let diagnostic = trial.remedies(diagnostic, report.as_ref(), taker, &mut budgets);
        explanations.push(report::explanation(example, diagnostic));
    }
    explanations
}

/// By nonterminal: the states in which it can begin.
fn predictors(subject: &Subject<'_>, lr0: &lr::Table) -> Vec<Vec<StateId>> {
    let mut predictors = empty_lists(subject.grammar.nonterminals.len());
    for state in lr0.automaton.state_ids() {
        for goto in lr0.automaton[state].gotos.iter() {
            predictors[goto.0.index()].push(state);
        }
    }
    predictors
}

fn forks(subject: &Subject<'_>, cause: &Cause, predictors: &[Vec<StateId>]) -> Vec<Fork> {
    let mut forks = Vec::new();
    for clash in &cause.clashes {
        let states = &predictors[subject.grammar[clash.productions[0]].head.index()];
        // Only what may follow a rule depends on where it stands.
        let matters =
            matches!(cause.kind, Kind::EmptyOrNot | Kind::BothEmpty) && forks.len() < MOST_STATES;
        let count = if matters || forks.is_empty() { MOST_STATES } else { 1 };
        let items = map_both(clash.productions, |production| Item { production, dot: 0 });
        forks.push_all(states.iter().take(count).map(|&state| Fork {
            state,
            terminal: clash.terminal,
            items,
        }));
    }
    forks
}

impl Trial<'_> {
    fn diagnostic(&self, report: Option<&Report<'_>>) -> Diagnostic<ProductionId> {
        let Self { subject, cause, .. } = *self;
        let grammar = subject.grammar;
        let chosen = report.map_or(cause.clashes[0].productions, |it| {
            [it.sides[0].chosen(), it.sides[1].chosen()]
        });
        let [own, other] = map_both([0, 1], |side| {
            report.and_then(|it| it.sides[side].alternative()).unwrap_or(chosen[side])
        });
        let head = grammar[if cause.kind == Kind::LeftRecursion { own } else { chosen[0] }].head;
        let name = &grammar[head].name;
        let conflict = format!("LL(1) conflict on {}", subject.any_of(&cause.terminals));
        let it = if cause.terminals.len() == 1 { "it" } else { "these" };
        let (finding, labels) = match cause.kind {
            Kind::LeftRecursion => (format!("`{name}` is left-recursive"), ["first", "second"]),
            Kind::SameStart => (
                format!("more than one alternative of `{name}` can begin with {it}"),
                ["first", "second"],
            ),
            Kind::EmptyOrNot if subject.is_generated(head) => (
                format!("`{name}` can take {it}, or stop and be followed by {it}"),
                ["stop", "go on"],
            ),
            Kind::EmptyOrNot => (
                format!("`{name}` can begin with {it}, or be empty and followed by {it}"),
                ["stop", "go on"],
            ),
            Kind::BothEmpty => {
                (format!("`{name}` can be empty in more than one way"), ["first", "second"])
            }
        };
        let mut diagnostic = Diagnostic::error(own, format!("{conflict}: {finding}"));
        let cycle = cause.cycle.copy_where(|&id| subject.is_written(id));
        if !cycle.is_empty() {
            diagnostic
                .notes
                .push(labelled("cycle", &cycle.map_each(|&id| subject.rule_text(id)).join("; ")));
        }
        diagnostic.notes.push_all(
            report.map_or_else(|| vec![report::NO_EXAMPLE.to_owned()], |it| it.lines(labels)),
        );
        if report.is_some_and(Report::is_ambiguous) {
            diagnostic.notes.push(
                "note: these are two parses of one text: the grammar is ambiguous".to_owned(),
            );
        }

        let mut marks = vec![(other, report::other_side(subject, labels[1], &cause.terminals))];
        if cause.kind == Kind::EmptyOrNot && subject.is_generated(head) {
            let follower = report.and_then(|report| report.sides[0].follower());
            marks.push_all(follower.map(|id| {
                (id, format!("this alternative goes on after `{name}`, in the same conflict"))
            }));
        }
        // Every alternative of a left-recursive rule clashes, but only those that recur are to blame.
        let recurs = |&id: &ProductionId| {
            grammar[id].body.first() == Some(&Symbol::Nonterminal(grammar[id].head))
        };
        let mut involved = cycle.clone();
        for clash in &cause.clashes {
            involved.extend_from_slice(
                &clash.productions.copy_where(|id| cycle.is_empty() || recurs(id)),
            );
        }
        for production in involved {
            if subject.is_written(production) {
                marks.push((production, report::TAKES_PART.to_owned()));
            }
        }
        report::mark(subject, &mut diagnostic, marks);
        diagnostic
    }

    fn remedies(
        &self,
        diagnostic: Diagnostic<ProductionId>,
        report: Option<&Report<'_>>,
        taker: Option<Algorithm>,
        budgets: &mut Budgets,
    ) -> Diagnostic<ProductionId> {
        let notation = self.subject.provenance.notation;
        let is_ambiguous = report.is_some_and(Report::is_ambiguous);
        let rewriting = match self.cause.kind {
            _ if budgets.trials.left() < self.cost => None,
            Kind::LeftRecursion => self.repetition(budgets),
            Kind::SameStart => self.factoring(budgets),
            // Where the grammar is not ambiguous, going on would lose the sentences that stop.
            Kind::EmptyOrNot if notation == Notation::Parsegen && is_ambiguous => {
                self.prefer_shift(diagnostic.place, budgets)
            }
            Kind::EmptyOrNot | Kind::BothEmpty => None,
        };
        let advice = match self.cause.kind {
            Kind::LeftRecursion => {
                "rewrite the cycle as a repetition, so that a token is read before the rule recurs"
            }
            Kind::SameStart => {
                "move what the alternatives begin with into one alternative, and choose after it"
            }
            Kind::EmptyOrNot => "change the rules so that what follows begins with another token",
            Kind::BothEmpty => "let only one alternative be empty",
        };
        let algorithm = taker.map(|algorithm| {
            let costs = self.costs_of_leaving(algorithm, budgets);
            Remedy::new(algorithms::takes_grammar(algorithm, notation), costs)
        });
        let needs_advice = rewriting.as_ref().is_none_or(|it| it.costs.changes_language());
        let advice = needs_advice.then(|| Remedy::advice(advice));
        let mut remedies = Vec::new();
        match (rewriting, algorithm) {
            (Some(rewriting), Some(algorithm)) => {
                remedies.push(rewriting);
                remedies.push(algorithm.after("leave LL(1): "));
            }
            (None, Some(algorithm)) => {
                remedies.push(algorithm);
                remedies.push_all(advice.map(|it| it.after("to stay with LL(1), ")));
            }
            (rewriting, None) => {
                remedies.push_all(rewriting);
                remedies.push_all(advice);
            }
        }
        offer(self.subject, diagnostic, remedies)
    }
}
