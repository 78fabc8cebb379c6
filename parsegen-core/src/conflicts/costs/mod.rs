//! What a remedy does besides removing its conflict: sentences that no longer parse, alternatives that
//! can no longer match, and actions that run at another time.

mod lost;
mod runner;
mod texts;

use super::Subject;
use super::budget::Budget;
use crate::collections::{PushAll, SliceToVec, sort_by_key};
use crate::diagnostic::Diagnostic;
use crate::theory::{ProductionId, Symbol, TerminalId};
pub(super) use lost::Comparison;
pub(super) use runner::{Policy, Runner};

/// The steps for the costs of all the remedies of a grammar.
pub(super) const COST_STEPS: usize = 400_000;

/// Something for the user to do, which has been tried.
pub(super) struct Remedy {
    pub text: String,
    /// What to write, if that does not fit into the text.
    pub lines: Vec<String>,
    pub costs: Costs,
}

#[derive(Default)]
pub(super) struct Costs {
    pub loss: Loss,
    /// The productions that could be completed, and no longer can.
    pub unusable: Vec<ProductionId>,
    /// Anything else, as the rest of a sentence.
    pub others: Vec<String>,
}

#[derive(Default)]
pub(super) enum Loss {
    #[default]
    NoneFound,
    Sentence(Vec<TerminalId>),
    /// The budget ran out too soon to tell.
    Unknown,
}

impl Costs {
    pub fn of(comparison: &Comparison<'_>, budget: &mut Budget) -> Self {
        Self { loss: comparison.loss(budget), ..Self::default() }
    }

    pub fn changes_language(&self) -> bool {
        matches!(self.loss, Loss::Sentence(_)) || !self.unusable.is_empty()
    }

    fn in_words(&self, subject: &Subject<'_>) -> Vec<String> {
        let mut costs = Vec::new();
        match &self.loss {
            Loss::NoneFound => {}
            Loss::Sentence(sentence) if sentence.is_empty() => {
                costs.push("the empty text no longer parses".to_owned());
            }
            Loss::Sentence(sentence) => {
                let words = sentence.map_each(|&it| subject.shown(Symbol::Terminal(it)));
                costs.push(format!("`{}` no longer parses", words.join(" ")));
            }
            Loss::Unknown => {
                costs.push("some text may no longer parse: that could not be checked".to_owned());
            }
        }
        let mut written = self.unusable.clone();
        written.dedup_by_key(|&mut id| subject.alternative(id));
        if let Some((&last, others)) = written.split_last() {
            let more = if others.is_empty() {
                String::new()
            } else {
                format!(" and {} more", others.len())
            };
            costs.push(format!("`{}`{more} can never match", subject.rule_text(last)));
        }
        costs.push_all(self.others.iter().cloned());
        costs
    }
}

impl Remedy {
    pub fn new(text: impl Into<String>, costs: Costs) -> Self {
        Self { text: text.into(), lines: Vec::new(), costs }
    }

    /// What cannot be tried, because it leaves the rewriting to the user.
    pub fn advice(text: impl Into<String>) -> Self {
        Self::new(text, Costs::default())
    }

    pub fn after(self, words: &str) -> Self {
        Self { text: format!("{words}{}", self.text), ..self }
    }
}

/// Adds a `help` for each remedy, with its costs under it. Those that keep the language come first.
pub(super) fn offer(
    subject: &Subject<'_>,
    mut diagnostic: Diagnostic<ProductionId>,
    mut remedies: Vec<Remedy>,
) -> Diagnostic<ProductionId> {
    sort_by_key(&mut remedies, |remedy| remedy.costs.changes_language());
    for (index, Remedy { text, lines, costs }) in remedies.iter().enumerate() {
        let or = match index {
            0 => "",
            _ if text.starts_with("to ") => "or, ",
            _ => "or ",
        };
        diagnostic = diagnostic.help(format!("{or}{text}"));
        diagnostic.notes.push_all(lines.iter().map(|line| format!("{:10}{line}", "")));
        for (index, cost) in costs.in_words(subject).iter().enumerate() {
            let conjunction = if index == 0 { "but" } else { "and" };
            diagnostic.notes.push(format!("{:6}{conjunction} {cost}", ""));
        }
    }
    diagnostic
}
