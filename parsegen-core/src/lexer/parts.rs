//! Writes out each `(?&name)` of a pattern.

use super::extensions::{self, Refusal, bad_syntax};
use crate::collections::SliceToVec;
use crate::diagnostic::Diagnostic;
use crate::notation::{Part, Place};
use crate::spelling::nearest;

/// Parts that each use the last one twice double in length.
const LONGEST_PATTERN: usize = 100_000;
const DEEPEST_PART: usize = 64;

pub struct Parts<'a> {
    declared: &'a [Part],
    /// By part: its text with no `(?&…)` left, once that is known.
    expanded: Vec<Option<String>>,
    pub is_used: Vec<bool>,
    /// The parts that are being written out, outermost first.
    open: Vec<usize>,
}

impl<'a> Parts<'a> {
    pub fn new(declared: &'a [Part]) -> Self {
        let count = declared.len();
        Self {
            declared,
            expanded: vec![None; count],
            is_used: vec![false; count],
            open: Vec::new(),
        }
    }

    pub fn expand(&mut self, text: &str, place: Place) -> Result<String, Refusal> {
        let mut expanded = String::new();
        let mut copied = 0;
        for start in extensions::find(text, place)? {
            let Some(rest) = text[start..].strip_prefix("(?&") else { continue };
            let name = rest.split(')').next().unwrap_or(rest);
            let index = self.index_of(name, place)?;
            self.is_used[index] = true;
            // The part keeps its spaces under `(?x)`, and a comment at its end ends there.
            expanded += &format!("{}(?-x:{}(?x)\n)", &text[copied..start], self.part(index)?);
            copied = (start + "(?&)".len() + name.len()).min(text.len());
            if expanded.len() > LONGEST_PATTERN {
                let message = format!(
                    "with its parts written out, this pattern passes the limit of {LONGEST_PATTERN} bytes"
                );
                return Err(Box::new(
                    Diagnostic::error(place, message).help("make some of it a rule"),
                ));
            }
        }
        Ok(expanded + &text[copied..])
    }

    /// The text of a part. After a mistake in it, it counts as one letter, so that it is reported once.
    pub fn part(&mut self, index: usize) -> Result<String, Refusal> {
        if let Some(text) = &self.expanded[index] {
            return Ok(text.clone());
        }
        let Part { text, place, .. } = &self.declared[index];
        self.open.push(index);
        let outcome = self.expand(text, *place).and_then(|it| check(text, *place).map(|()| it));
        self.open.pop();
        self.expanded[index] = Some(outcome.as_deref().unwrap_or("\u{e000}").to_owned());
        outcome
    }

    fn index_of(&self, name: &str, place: Place) -> Result<usize, Refusal> {
        let names = self.declared.map_each(|part| part.name.text.as_str());
        let (message, help) = match names.iter().position(|&known| known == name) {
            None => (
                format!("there is no part `{name}`"),
                match nearest(name, &names) {
                    Some(meant) => format!("did you mean `(?&{meant})`?"),
                    None => format!("declare it: `pattern {name} = r\"…\";`"),
                },
            ),
            Some(index) if self.open.contains(&index) => (
                format!("the part `{name}` uses itself"),
                "a pattern cannot nest: repeat with `*`, or use a rule, a mode or `extend`"
                    .to_owned(),
            ),
            Some(_) if self.open.len() >= DEEPEST_PART => (
                format!("parts nest deeper than the limit of {DEEPEST_PART}"),
                "write some of them out".to_owned(),
            ),
            Some(index) => return Ok(index),
        };
        Err(Box::new(Diagnostic::error(place, message).help(help)))
    }
}

/// A part must be a pattern by itself, or its brackets could pair with those round it.
fn check(text: &str, place: Place) -> Result<(), Refusal> {
    let mut masked = text.to_owned();
    for start in extensions::find(text, place)? {
        masked = extensions::with_opener(&masked, start, "(?:");
    }
    regex_syntax::parse(&masked).map(drop).map_err(|error| bad_syntax(place, text, &error))
}
