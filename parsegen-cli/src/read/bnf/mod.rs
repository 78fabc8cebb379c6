//! BNF as people type it, or paste it from a book.
//!
//! There is no standard to follow, so the reader goes from the sure to the unsure: lines give
//! rules and their names, the names settle what the pieces of a body are, and the look of the
//! whole grammar settles whether `aAb` is one symbol or three. Each guess leaves a warning.

mod alternatives;
mod comments;
mod lines;
mod pieces;
mod words;

pub use words::Spacing;

use crate::document::{Details, Diagnostic, Document, DocumentBuilder, Span};
use alternatives::Alternative;
use indexmap::IndexMap;
use parsegen_core::conflicts::Notation;
use parsegen_core::theory::{Symbol, TerminalKind};
use pieces::{Kind, Piece};
use std::collections::HashMap;

/// The names that have rules, with their first head.
type Heads<'a> = IndexMap<String, &'a lines::Head>;

/// Reads BNF whose line ends are `\n`.
pub fn read(text: &str, spacing: Spacing) -> Result<Document, Vec<Diagnostic>> {
    let mut guesses = Guesses::default();
    let text = comments::blanked(text, &mut guesses);
    let rules = lines::rules(&text, &mut guesses)?;
    let mut heads = Heads::new();
    for rule in &rules {
        heads.entry(rule.head.name.clone()).or_insert(&rule.head);
    }
    let mut alternatives = alternatives::of(&text, &rules, &heads, &mut guesses)?;
    words::split(&mut alternatives, &heads, spacing, &mut guesses);
    alternatives::settle_empty(&mut alternatives, &heads, &mut guesses);
    if rules[0].numbered_zero && is_augmented(&alternatives, &heads) {
        let added = alternatives.remove(0);
        heads.shift_remove(&added.head);
        let start = heads.get_index_of(&added.body[0].text).unwrap_or(0);
        return Ok(document(&alternatives, &heads, start, guesses));
    }
    Ok(document(&alternatives, &heads, 0, guesses))
}

/// Whether the first rule is a book's `S' -> S`, which every grammar is given anyway.
fn is_augmented(alternatives: &[Alternative], heads: &Heads<'_>) -> bool {
    let first = &alternatives[0];
    let rest = &alternatives[1..];
    let mentions = |other: &Alternative| {
        other.head == first.head || other.body.iter().any(|piece| piece.text == first.head)
    };
    matches!(&first.body[..], [only] if only.is_rule(heads) && only.text != first.head)
        && !rest.iter().any(mentions)
}

fn document(
    alternatives: &[Alternative],
    heads: &Heads<'_>,
    start: usize,
    guesses: Guesses,
) -> Document {
    let mut builder = DocumentBuilder::new(Notation::Bnf);
    let ids: Vec<_> =
        heads.iter().map(|(name, head)| builder.nonterminal(name, head.span.clone())).collect();
    let id = |name: &str| ids[heads.get_index_of(name).expect("it has a rule")];
    let mut terminals = HashMap::new();
    for Alternative { head, body, span } in alternatives {
        let mut symbols = Vec::new();
        for piece in body {
            symbols.push(if piece.is_rule(heads) {
                Symbol::Nonterminal(id(&piece.text))
            } else {
                let add = || builder.terminal(&piece.text, terminal_kind(piece), None);
                Symbol::Terminal(*terminals.entry(&piece.text).or_insert_with(add))
            });
        }
        builder.production(id(head), symbols, span.clone());
    }
    let mut warnings: Vec<_> = guesses.0.into_values().collect();
    warnings.sort_by_key(|warning| warning.place.start);
    builder.finish(ids[start], &[], Details { warnings, ..Details::default() })
}

/// `<number>` with no rule names a class of tokens; anything else stands for itself.
fn terminal_kind(piece: &Piece) -> TerminalKind {
    if piece.kind == Kind::Angled { TerminalKind::Named } else { TerminalKind::Literal }
}

/// The readings that were taken where there were two. Each kind is told once, at its first place.
/// The key is the help, which says how to get the other reading.
#[derive(Default)]
struct Guesses(IndexMap<&'static str, Diagnostic>);

impl Guesses {
    fn add(&mut self, place: Span, taken: impl Into<String>, other: &'static str) {
        self.0.entry(other).or_insert_with(|| Diagnostic::warning(place, taken).help(other));
    }
}
