//! Spellings from other tools that are a valid run of terminals here, such as LALRPOP's `<Expr>`.
//!
//! A grammar may well mean those terminals, so each is only a warning. It gives our spelling, and quoting
//! a terminal silences it. Spellings that no grammar would mean are errors, in `lookalikes`.

mod signs;
mod words;

use super::cursor::Cursor;
use super::literal::{Text, text_of};
use super::{Alternative, Place, Reader};
use super::{Rule, Spelling};
use crate::collections::PushAll;
use crate::diagnostic::{Diagnostic, Severity};
use proc_macro2::TokenTree;
pub(super) use words::{help_for_attribute, help_for_statement};

pub(super) struct Habit {
    diagnostic: Diagnostic<Place>,
    /// If the grammar declares this name or ranks this sign, it is meant.
    unless_declared: Option<String>,
}

/// A symbol of an alternative, with all that stands round it inside the same brackets.
#[derive(Clone, Copy)]
struct Site<'a> {
    reader: &'a Reader<'a>,
    alternative: &'a Alternative,
    before: Cursor<'a>,
    /// From the symbol on.
    here: Cursor<'a>,
}

impl Site<'_> {
    /// Whether the token `offset` places on touches the one before it.
    fn is_attached(&self, offset: usize) -> bool {
        (offset > 0 || !self.before.is_empty()) && self.reader.is_attached(self.here.after(offset))
    }

    fn previous(&self) -> Option<&TokenTree> {
        self.before.rest.last()
    }

    /// A habit that is `length` tokens long. `terminal` is the one to quote.
    fn habit(&self, length: usize, message: String, remedy: &str, terminal: &str) -> Habit {
        let help = format!("{remedy}; to match the text as it stands, quote `{terminal:?}`");
        let warning = Diagnostic::warning(self.here.first(length).place(), message).help(help);
        Habit { diagnostic: warning, unless_declared: None }
    }
}

impl Habit {
    fn unless_declared(self, name: &str) -> Self {
        Self { unless_declared: Some(name.to_owned()), ..self }
    }

    /// For a habit with a name in it, which is an error anyway unless it is declared.
    fn in_place_of_unknown(mut self, name: &str) -> Self {
        self.diagnostic.severity = Severity::Error;
        self.unless_declared(name)
    }
}

/// The text of a plain string or a character.
fn quoted(token: Option<&TokenTree>) -> Option<String> {
    match token? {
        TokenTree::Literal(literal) => match text_of(literal) {
            Text::Quoted(text) => Some(text),
            _ => None,
        },
        _ => None,
    }
}

impl Reader<'_> {
    /// Looks at the symbol that starts `index` tokens into `symbols`.
    pub(super) fn note_habit(
        &mut self,
        symbols: Cursor<'_>,
        index: usize,
        alternative: &Alternative,
    ) {
        // What stands inside a habit, as `level="0"` does in an attribute, is none of its own.
        let end_of = |span| self.source.extent(span).map(|extent| extent.1);
        let last_end = self.habits.last().and_then(|it| end_of(it.diagnostic.place.last));
        let last_start = self.habits.last().and_then(|it| end_of(it.diagnostic.place.first));
        let own_end = end_of(symbols.rest[index].span());
        if last_start < own_end && own_end <= last_end {
            return;
        }
        let before = symbols.first(index);
        let site = Site { reader: self, alternative, before, here: symbols.after(index) };
        let habit = match &symbols.rest[index] {
            TokenTree::Ident(_) => words::habit(site),
            TokenTree::Punct(_) => signs::punctuation(site),
            TokenTree::Group(group) => signs::brackets(site, group),
            TokenTree::Literal(_) => signs::range(site),
        };
        self.habits.push_all(habit);
    }

    pub(super) fn note_habits_of_alternative(
        &mut self,
        symbols: Cursor<'_>,
        alternative: &Alternative,
    ) {
        let site = Site { reader: self, alternative, before: symbols.first(0), here: symbols };
        let habit = signs::sequence(site);
        self.habits.push_all(habit);
    }

    pub(super) fn report_habits(&mut self) {
        let spec = &self.spec;
        let is_declared = |name: &str| {
            let is_in = |spellings: &[Spelling]| spellings.iter().any(|it| it.text == name);
            let has_it = |rule: &Rule| {
                rule.name.text == name || rule.params.iter().any(|it| it.text == name)
            };
            spec.rules.iter().any(has_it)
                || spec.tokens.iter().any(|token| is_in(token.name.as_slice()))
                || spec.levels.iter().any(|level| is_in(&level.terminals))
                || is_in(&spec.soft)
        };
        let mut explained = Vec::new();
        for Habit { diagnostic, unless_declared } in std::mem::take(&mut self.habits) {
            if !unless_declared.as_deref().is_some_and(is_declared) {
                explained.push_all(unless_declared.filter(|_| diagnostic.is_error()));
                self.diagnostics.push(diagnostic);
            }
        }
        self.spec.unread_words.push_all(explained);
    }
}
