//! What the compiler has to say about a grammar.

use crate::collections::CollectVec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

/// One error or warning. `P` is a place in the source: a macro's tokens, or bytes of a file.
#[derive(Clone, Debug)]
pub struct Diagnostic<P> {
    pub severity: Severity,
    pub message: String,
    pub place: P,
    /// Lines under the message, each with its own label: `example:  a b`, `help: …`.
    pub notes: Vec<String>,
    /// Other places that take part.
    pub related: Vec<(P, String)>,
}

impl<P> Diagnostic<P> {
    pub fn error(place: P, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity: Severity::Error, message, place, notes: Vec::new(), related: Vec::new() }
    }

    pub fn warning(place: P, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(place, message) }
    }

    pub fn note(mut self, line: impl Into<String>) -> Self {
        self.notes.push(line.into());
        self
    }

    pub fn help(self, remedy: impl AsRef<str>) -> Self {
        self.note(format!("help: {}", remedy.as_ref()))
    }

    pub fn related(mut self, place: P, message: impl Into<String>) -> Self {
        self.related.push((place, message.into()));
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn map_places<Q>(self, mut convert: impl FnMut(P) -> Q) -> Diagnostic<Q> {
        Diagnostic {
            severity: self.severity,
            message: self.message,
            place: convert(self.place),
            notes: self.notes,
            related: self.related.into_iter().map(|(at, text)| (convert(at), text)).collect_vec(),
        }
    }
}
