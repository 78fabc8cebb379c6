//! What a token looks like, and which other it is easily written for.

use crate::encoding::{Vocabulary, traits};

/// A terminal, or a token that was written. The search compares each with each, so this is looked up once.
#[derive(Clone, Copy)]
pub(super) struct Spelling<'a> {
    /// Empty for a pattern, unless this is a token of it and its text is known.
    pub text: &'a [u8],
    traits: u32,
    /// Whether the terminal has a fixed text.
    pub is_literal: bool,
    pub meaning: Option<Meaning>,
}

impl<'a> Spelling<'a> {
    /// `terminal` may be that of invalid text.
    pub fn of(vocabulary: &Vocabulary, terminal: u32) -> Self {
        let (text, traits) = match terminal < vocabulary.count() {
            true => (vocabulary.texts.bytes(terminal), vocabulary.traits.get(terminal as usize)),
            false => (&[][..], 0),
        };
        Self { text, traits, is_literal: !text.is_empty(), meaning: meaning(text) }
    }

    pub fn written_as(self, text: &'a [u8]) -> Self {
        Self { text, meaning: meaning(text), ..self }
    }

    pub fn has(&self, wanted: u32) -> bool {
        self.traits & wanted != 0
    }

    /// An operator, be it a sign or a word such as `and`.
    pub fn is_operator(&self) -> bool {
        self.has(traits::OPERATOR) || self.has(traits::RANKED) && !self.has(traits::PUNCTUATION)
    }

    /// A fixed word that is no operator.
    pub fn is_keyword(&self) -> bool {
        self.is_literal && !self.has(traits::PUNCTUATION | traits::RANKED)
    }
}

/// What languages spell in different ways, so that people bring the spelling of one to another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Unequal,
    And,
    Or,
    Not,
}

pub(super) fn meaning(text: &[u8]) -> Option<Meaning> {
    match text {
        b"!=" | b"~=" | b"<>" => Some(Meaning::Unequal),
        b"&&" | b"and" => Some(Meaning::And),
        b"||" | b"or" => Some(Meaning::Or),
        b"!" | b"not" => Some(Meaning::Not),
        _ => None,
    }
}

/// Whether two texts differ only in case, by one character among others that agree, or by two that are
/// swapped. One letter is no slip for two: it is a name.
pub(super) fn is_one_slip(written: &[u8], meant: &[u8]) -> bool {
    let mut old = written;
    let mut new = meant;
    while let ([a, old_rest @ ..], [b, new_rest @ ..]) = (old, new)
        && a.eq_ignore_ascii_case(b)
    {
        old = old_rest;
        new = new_rest;
    }
    while let ([old_rest @ .., a], [new_rest @ .., b]) = (old, new)
        && a.eq_ignore_ascii_case(b)
    {
        old = old_rest;
        new = new_rest;
    }
    let same = written.len() - old.len();
    let least = if meant[0].is_ascii_alphabetic() { 2 } else { 1 };
    match (old, new) {
        ([], []) => true,
        ([a, b], [c, d]) => a.eq_ignore_ascii_case(d) && b.eq_ignore_ascii_case(c),
        _ => old.len() <= 1 && new.len() <= 1 && same >= least,
    }
}

#[test]
fn a_slip_is_one_character_or_a_swap() {
    for (written, meant) in
        [("form", "from"), ("thn", "then"), ("fi", "if"), ("True", "true"), ("!=", "~=")]
    {
        assert!(is_one_slip(written.as_bytes(), meant.as_bytes()), "{written}");
    }
    for (written, meant) in [("i", "if"), ("id", "if"), ("tan", "then"), ("+", "-")] {
        assert!(!is_one_slip(written.as_bytes(), meant.as_bytes()), "{written}");
    }
}
