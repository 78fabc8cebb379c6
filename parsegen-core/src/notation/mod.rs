//! Reads the body of a `grammar!` into a [`Spec`]. It goes on after each mistake, so that one run
//! reports them all and no action is lost.

mod alternatives;
mod ast;
mod cursor;
mod declarations;
mod literal;
mod lookalikes;
mod rules;
mod statements;
mod symbols;
mod tokens;

use crate::diagnostic::Diagnostic;
pub use ast::*;
pub(crate) use cursor::brackets;
use proc_macro2::{Span, TokenStream};
use std::collections::BTreeSet;

/// A run of the user's tokens.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub first: Span,
    pub last: Span,
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

impl Place {
    pub fn to(self, other: impl Into<Self>) -> Self {
        Self { first: self.first, last: other.into().last }
    }
}

/// A line and a column, in any numbering.
pub type Position = (usize, usize);

/// What tokens alone do not tell about the text that they came from.
pub trait Source {
    /// Where a token starts and ends; `None` if that is not known, as in some editors.
    fn extent(&self, span: Span) -> Option<(Position, Position)>;
    /// What follows a token on its line.
    fn rest_of_line(&self, span: Span) -> Option<String>;
}

/// For tokens with no known text.
pub struct NoSource;

impl Source for NoSource {
    fn extent(&self, _: Span) -> Option<(Position, Position)> {
        None
    }

    fn rest_of_line(&self, _: Span) -> Option<String> {
        None
    }
}

/// Printing and rewriting types and actions recurses on their brackets.
const DEEPEST_RUST: usize = 256;

pub fn read(tokens: TokenStream, source: &dyn Source) -> (Spec, Vec<Diagnostic<Place>>) {
    let (spec, diagnostics, templates) = Default::default();
    let mut reader = Reader { source, spec, diagnostics, templates, depth: 0, rule_start: None };
    match cursor::too_deep(tokens.clone(), DEEPEST_RUST) {
        None => reader.body(tokens),
        Some(span) => {
            let message = format!("brackets nest deeper than the limit of {DEEPEST_RUST}");
            reader.error(span, message, "move the inner ones to a rule or a function of their own");
        }
    }
    (reader.spec, reader.diagnostics)
}

struct Reader<'a> {
    source: &'a dyn Source,
    spec: Spec,
    diagnostics: Vec<Diagnostic<Place>>,
    /// After these names, parentheses hold arguments and are no terminals.
    templates: BTreeSet<String>,
    /// How many brackets are open.
    depth: usize,
    /// Where the rule that is being read starts.
    rule_start: Option<Position>,
}

/// A mistake that ends the reading of a statement.
type Reading<T> = Result<T, Box<Diagnostic<Place>>>;

fn mistake<T>(
    place: impl Into<Place>,
    message: impl Into<String>,
    help: impl AsRef<str>,
) -> Reading<T> {
    Err(Box::new(Diagnostic::error(place.into(), message).help(help)))
}

impl Reader<'_> {
    fn error(
        &mut self,
        place: impl Into<Place>,
        message: impl Into<String>,
        help: impl AsRef<str>,
    ) {
        self.diagnostics.push(Diagnostic::error(place.into(), message).help(help));
    }

    /// Whether `right` starts where `left` ends; `None` if positions are not known.
    fn touches(&self, left: Span, right: Span) -> Option<bool> {
        Some(self.source.extent(left)?.1 == self.source.extent(right)?.0)
    }
}
