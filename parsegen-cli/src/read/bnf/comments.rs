//! Blanks out comments and invisible characters, so that every other byte keeps its place.
//!
//! After the start of a line, `#` and `//` may be terminals. They open a comment only if no `|` follows,
//! and some word follows that the rest of the grammar does not use:
//!
//! ```text
//! E -> E + T   # a sum     "sum" is no symbol, so this is a comment
//! E -> E # T               `T` is a symbol, so `#` is a terminal
//! ```

use super::Guesses;
use super::pieces::quoted_len;
use crate::document::Span;
use std::collections::HashSet;

pub fn blanked(text: &str, guesses: &mut Guesses) -> String {
    let Comments { mut sure, unsure } = find(text);
    let all: Vec<_> = sure.iter().chain(&unsure).cloned().collect();
    let rest = blank(text, &all);
    let symbols: HashSet<_> = words(&rest).collect();
    for span in unsure {
        let marker =
            span.start..span.start + if text[span.clone()].starts_with('#') { 1 } else { 2 };
        let shown = &text[marker.clone()];
        let tail = &text[span.clone()];
        let is_prose = |word: &str| word.chars().count() > 1 && !symbols.contains(word);
        if !tail.contains('|') && words(tail).any(is_prose) {
            let other = "to make it a terminal instead of a comment, quote it";
            guesses.add(marker, format!("`{shown}` is read as the start of a comment"), other);
            sure.push(span);
        } else if words(tail).next().is_some() {
            let other = "to make it a comment, give it a line of its own or write `/* … */`";
            guesses.add(marker, format!("`{shown}` is read as a terminal"), other);
        }
    }
    blank(text, &sure)
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

struct Comments {
    sure: Vec<Span>,
    /// The ends of lines from a `#` or `//` on, which may also be terminals.
    unsure: Vec<Span>,
}

fn find(text: &str) -> Comments {
    let mut sure = Vec::new();
    let mut unsure = Vec::new();
    let mut at = 0;
    let mut previous = '\n';
    let mut starts_line = true;
    while let Some(character) = text[at..].chars().next() {
        let rest = &text[at..];
        let stands_free = previous.is_whitespace();
        let line_len = || rest.find('\n').unwrap_or(rest.len());
        let mut length = character.len_utf8();
        if let Some(block) = block_len(rest).filter(|_| stands_free) {
            length = block;
            sure.push(at..at + length);
        } else if starts_line && ["//", "#", "```"].iter().any(|marker| rest.starts_with(marker)) {
            length = line_len();
            sure.push(at..at + length);
        } else if stands_free && (rest.starts_with("//") || character == '#') {
            length = line_len();
            unsure.push(at..at + length);
        } else {
            if !previous.is_alphanumeric() && previous != '\'' {
                length = quoted_len(rest).unwrap_or(length);
            }
            starts_line = character == '\n' || starts_line && character.is_whitespace();
        }
        at += length;
        previous = text[..at].chars().next_back().unwrap_or(character);
    }
    Comments { sure, unsure }
}

fn block_len(text: &str) -> Option<usize> {
    let closer =
        if text.starts_with("/*") { "*/" } else { text.starts_with("(* ").then_some("*)")? };
    Some(text[2..].find(closer)? + 4)
}

fn blank(text: &str, comments: &[Span]) -> String {
    let mut hidden = vec![false; text.len()];
    comments.iter().for_each(|span| hidden[span.clone()].fill(true));
    let mut blanked = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        let invisible = matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}');
        if invisible || hidden[at] && character != '\n' {
            blanked.extend(std::iter::repeat_n(' ', character.len_utf8()));
        } else {
            blanked.push(character);
        }
    }
    blanked
}
