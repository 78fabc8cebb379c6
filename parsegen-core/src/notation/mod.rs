//! Reads the body of a `grammar!` into a [`Spec`]. It goes on after each mistake, so that one run
//! reports them all and no action is lost.

mod alternatives;
mod assembly;
mod ast;
mod cursor;
mod declarations;
mod flat;
mod habits;
mod lexical;
mod literal;
mod lookalikes;
mod nodes;
pub mod parts;
mod repetitions;
mod rules;
mod rust;
mod statements;
mod symbols;
mod tokens;
mod unusable;

use crate::collections::Set;
use crate::diagnostic::Diagnostic;
pub use ast::*;
pub(crate) use cursor::brackets;
use flat::Flat;
pub use nodes::is_never_a_name;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
pub use rust::parse_type;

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

    /// Whether `right` starts where `left` ends; `None` if positions do not tell.
    fn touches(&self, left: Span, right: Span) -> Option<bool> {
        let left = self.extent(left)?;
        let right = self.extent(right)?;
        // A procedural macro that writes a grammar gives all its tokens one span.
        (left != right).then_some(left.1 == right.0)
    }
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
    let mut reader = Reader {
        source,
        spec: Spec::default(),
        diagnostics: Vec::new(),
        templates: Set::default(),
        habits: Vec::new(),
        has_nodes: false,
        depth: 0,
        rule_start: None,
    };
    match flat::too_deep(tokens.clone(), DEEPEST_RUST) {
        None => reader.body(tokens),
        Some(span) => {
            let message = format!("brackets nest deeper than the limit of {DEEPEST_RUST}");
            reader.error(span, message, "move the inner ones to a rule or a function of their own");
        }
    }
    reader.drop_empty_rules();
    reader.report_habits();
    reader.refuse_unusable_types();
    (reader.spec, reader.diagnostics)
}

struct Reader<'a> {
    source: &'a dyn Source,
    spec: Spec,
    diagnostics: Vec<Diagnostic<Place>>,
    /// After these names, parentheses hold arguments and are no terminals.
    templates: Set<String>,
    /// They are reported once all names are known.
    habits: Vec<habits::Habit>,
    /// Whether there is a `nodes`, before or after what is being read.
    has_nodes: bool,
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
    Err(boxed_mistake(place.into(), message.into(), help.as_ref()))
}

fn stream_of(tokens: &[TokenTree]) -> TokenStream {
    quote::quote!(#(#tokens)*)
}

/// The part of `mistake` that is compiled only once.
fn boxed_mistake(place: Place, message: String, help: &str) -> Box<Diagnostic<Place>> {
    Box::new(Diagnostic::error(place, message).help(help))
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

    fn touches(&self, left: Span, right: Span) -> Option<bool> {
        self.source.touches(left, right)
    }

    /// Whether the cursor's next token is known to touch the one before it.
    fn is_attached(&self, cursor: cursor::Cursor<'_>) -> bool {
        !cursor.is_empty() && self.touches(cursor.last, cursor.span()) == Some(true)
    }

    fn contents(&self, group: &Group) -> Flat {
        Flat::new(group.stream(), self.source)
    }
}
