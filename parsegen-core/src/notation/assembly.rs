//! Reads what [`parts`](super::parts) has left in a grammar: the marks round each set, and decided conditions.

use super::cursor::Cursor;
use super::parts::{SET_END, SET_START, verdict};
use super::statements::Statement;
use super::{Alternative, Place, Reader, Symbol};
use crate::collections::{CollectVec, Set};
use proc_macro2::Delimiter;

impl Reader<'_> {
    /// Takes out the marks, and notes on each statement whether it stands between them.
    pub(super) fn unmark_sets<'t>(&mut self, statements: Vec<Statement<'t>>) -> Vec<Statement<'t>> {
        let mut open_sets = Vec::new();
        let mut others = Vec::new();
        for mut statement in statements {
            let tokens = statement.tokens;
            if tokens.is_word(SET_START) && tokens.rest.len() > 2 {
                let id = tokens.rest[1].to_string();
                if open_sets.contains(&id) {
                    let place = tokens.after(2).place();
                    let name = tokens.after(tokens.rest.len() - 1).word().unwrap_or_default();
                    let help = "remove this `include`: the rules of all sets see each other";
                    self.error(place, format!("the set `{name}` includes itself"), help);
                }
                open_sets.push(id);
            } else if !(tokens.is_word(SET_END) && open_sets.pop().is_some()) {
                statement.attributes.is_included = !open_sets.is_empty();
                statement.attributes.allows_unused |= !open_sets.is_empty();
                others.push(statement);
            }
        }
        others
    }

    /// Whether the `cfg(…)` at the cursor holds. It is written at `place`.
    pub(super) fn condition(&mut self, cursor: &mut Cursor<'_>, place: Place) -> bool {
        cursor.take(1);
        let holds = cursor.eat_group(Delimiter::Parenthesis).and_then(verdict);
        if holds.is_none() {
            let help = "write `#[cfg(feature = \"name\")]` before a rule or a declaration, \
                        and `$cfg(feature = \"name\")` in an alternative";
            self.error(place, "this `cfg` has no condition that can be decided", help);
        }
        holds.unwrap_or(true)
    }

    /// A rule whose alternatives are all switched off is as if it were not there. If something still needs
    /// it, that is said, since its name might pass for a keyword.
    pub(super) fn drop_empty_rules(&mut self) {
        if self.spec.rules.iter().all(|rule| !rule.alternatives.is_empty()) {
            return;
        }
        let mut filled = Set::default();
        let mut needed = Set::default();
        for rule in &self.spec.rules {
            if !rule.alternatives.is_empty() {
                filled.insert(rule.name.text.clone());
            }
            for alternative in &rule.alternatives {
                add_names(alternative, &mut needed);
            }
        }
        self.spec.start_rule().inspect(|start| _ = needed.insert(start.name.text.clone()));
        let empty = self.spec.rules.iter().filter(|rule| !filled.contains(&rule.name.text));
        for name in empty.map(|rule| rule.name.clone()).collect_vec() {
            if needed.contains(&name.text) {
                let message = format!("`$cfg` switches off every alternative of `{}`", name.text);
                let help = "give it one that is always there, or switch off those that use it too";
                self.error(name.span, message, help);
            } else {
                self.spec.rules.retain(|rule| rule.name.text != name.text);
            }
        }
    }
}

fn add_names(alternative: &Alternative, names: &mut Set<String>) {
    for element in &alternative.elements {
        if let Symbol::Word(name) | Symbol::Apply { template: name, .. } = &element.symbol {
            names.insert(name.clone());
        }
        if let Symbol::Group { choices: inner, .. } | Symbol::Apply { arguments: inner, .. } =
            &element.symbol
        {
            inner.iter().for_each(|it| add_names(it, names));
        }
    }
}
