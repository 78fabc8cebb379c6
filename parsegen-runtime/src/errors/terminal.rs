//! Terminals as errors, traces and completion show them.

use crate::encoding::{END, Vocabulary, traits};
use core::fmt;

/// A token that a grammar knows, or the end of the input.
///
/// `Display` gives the words that messages use: its description, its text in backticks, or its name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Terminal {
    name: &'static str,
    text: &'static str,
    description: &'static str,
    is_end: bool,
    is_operator: bool,
}

impl Terminal {
    /// A literal's text, a declared token's name, or `$` for the end of the input.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The text of a keyword or other literal; `None` for a pattern and for the end.
    pub fn text(&self) -> Option<&'static str> {
        Some(self.text).filter(|text| !text.is_empty())
    }

    /// What the token's `as "…"` says.
    pub fn description(&self) -> Option<&'static str> {
        Some(self.description).filter(|description| !description.is_empty())
    }

    /// Whether this is the end of the input, and not a literal `$`.
    pub fn is_end(&self) -> bool {
        self.is_end
    }

    pub(crate) fn is_operator(&self) -> bool {
        self.is_operator
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.description(), self.text()) {
            _ if self.is_end => f.write_str("end of input"),
            (Some(description), _) => f.write_str(description),
            (None, Some(text)) => f.write_str(&crate::errors::quote(text)),
            (None, None) => f.write_str(self.name),
        }
    }
}

impl fmt::Debug for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_end { f.write_str("$") } else { self.name.fmt(f) }
    }
}

impl Vocabulary {
    /// `None` for invalid text.
    pub(crate) fn terminal(&self, number: u32) -> Option<Terminal> {
        (number < self.count()).then(|| Terminal {
            name: self.names.text(number),
            text: self.texts.text(number),
            description: self.descriptions.text(number),
            is_end: number == END,
            is_operator: self.has(number, traits::OPERATOR),
        })
    }
}
