//! The names of the items that each entry point gets.

use super::{Model, Resolver};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::notation::Name;

/// One set of an entry's functions. The start rule has two if it is `pub`.
pub struct EntryNames {
    pub parse: String,
    pub parser: String,
    pub syntax: String,
}

impl Model {
    pub fn functions_of(&self, entry: usize) -> Vec<EntryNames> {
        let rule = &self.rules[self.entries[entry].rule];
        let mut sets = Vec::new();
        if entry == 0 {
            sets.push(EntryNames {
                parse: "parse".to_owned(),
                parser: "parser".to_owned(),
                syntax: "syntax".to_owned(),
            });
        }
        if rule.is_pub {
            let name = snake_case(&rule.name.text);
            sets.push(EntryNames {
                parse: format!("parse_{name}"),
                parser: format!("{name}_parser"),
                syntax: format!("{name}_syntax"),
            });
        }
        sets
    }

    /// The name for the type of an entry's parser.
    pub fn alias_of(&self, entry: usize) -> String {
        format!("{}Parser", camel_case(&self.rules[self.entries[entry].rule].name.text))
    }
}

impl Resolver<'_> {
    /// Of two entries whose items would have one name, the later is refused, and gets no items.
    pub(super) fn refuse_clashing_entries(&mut self) {
        let mut taken: Vec<(String, Name)> = Vec::new();
        let mut entry = 0;
        while entry < self.model.entries.len() {
            let rule = &self.model.rules[self.model.entries[entry].rule].name;
            let mut items = vec![self.model.alias_of(entry)];
            for EntryNames { parse, parser, syntax } in self.model.functions_of(entry) {
                items.push(parse);
                items.push(parser);
                items.push(syntax);
            }
            if let Some((item, other)) = taken.iter().find(|(item, _)| items.contains(item)) {
                let message =
                    format!("`{}` and `{}` would both declare `{item}`", other.text, rule.text);
                let error = Diagnostic::error(rule.span.into(), message).help("rename one of them");
                self.diagnostics.push(error.related(other.span.into(), "the other entry point"));
                self.model.entries.remove(entry);
            } else {
                for item in items {
                    taken.push((item, rule.clone()));
                }
                entry += 1;
            }
        }
    }
}

/// `TypeName`, `SQLQuery` and `CODE` become `type_name`, `sql_query` and `code`.
fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect_vec();
    let mut snake = String::new();
    for (index, letter) in letters.iter().enumerate() {
        let ends_word = index > 0 && letters[index - 1] != '_' && {
            !letters[index - 1].is_uppercase()
                || letters.get(index + 1).is_some_and(|it| it.is_lowercase())
        };
        if letter.is_uppercase() && ends_word {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

/// `type_name` becomes `TypeName`.
fn camel_case(name: &str) -> String {
    let mut camel = String::new();
    for word in name.split('_') {
        let mut letters = word.chars();
        if let Some(first) = letters.next() {
            camel.extend(first.to_uppercase());
            camel.push_str(letters.as_str());
        }
    }
    if camel.starts_with(char::is_alphabetic) { camel } else { format!("_{camel}") }
}
