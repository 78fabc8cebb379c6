//! Divides bodies at their bars, and settles what ends a rule and what stands for nothing.

use super::lines::{ARROWS, Rule};
use super::pieces::{self, Kind, Piece};
use super::{Guesses, Heads};
use crate::document::{Diagnostic, Span};

pub struct Alternative {
    pub head: String,
    pub body: Vec<Piece>,
    pub span: Span,
}

/// These are never terminals unless quoted. U+F065 is the epsilon of Word's Symbol font.
const EMPTY: [&str; 8] = ["ε", "ϵ", "ɛ", "Ɛ", "𝜀", "𝜖", "\u{f065}", "%empty"];
/// These are terminals where other symbols stand beside them: `λ x . E`.
const EMPTY_ALONE: [&str; 11] =
    ["λ", "Λ", "𝜆", "eps", "EPS", "epsilon", "Epsilon", "EPSILON", "lambda", "∈", "є"];

/// When this many rules end in the same mark, no warning says that it is read as their end.
const CONVINCING_MARKS: usize = 3;

pub fn of(
    text: &str,
    rules: &[Rule],
    heads: &Heads<'_>,
    guesses: &mut Guesses,
) -> Result<Vec<Alternative>, Vec<Diagnostic>> {
    let mut bodies = Vec::new();
    let mut errors = Vec::new();
    for rule in rules {
        let mut body = Vec::new();
        for part in &rule.parts {
            if part.starts_alternative {
                let span = part.span.start..part.span.start;
                body.push(Piece { kind: Kind::Bar, text: String::new(), span });
            }
            match pieces::cut(text, part.span.clone(), heads) {
                Ok(pieces) => body.extend(pieces),
                Err(error) => errors.push(*error),
            }
        }
        bodies.push(body);
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    drop_terminators(rules, &mut bodies, guesses);
    let mut alternatives = Vec::new();
    for (rule, body) in rules.iter().zip(bodies) {
        divide(&rule.head.name, join_bars(body, guesses), &mut alternatives, guesses);
    }
    warn_of_other_notations(&alternatives, heads, guesses);
    Ok(alternatives)
}

/// A `;` or `.` ends rules if every rule ends in it, except perhaps the last of several.
fn drop_terminators(rules: &[Rule], bodies: &mut [Vec<Piece>], guesses: &mut Guesses) {
    // A rule that shares its line has lost its mark already, to the rule after it.
    let mut open: Vec<_> =
        bodies.iter_mut().zip(rules).filter(|(_, rule)| !rule.shares_line).collect();
    for mark in [";", "."] {
        let last =
            |body: &[Piece]| body.last().filter(|last| last.is(mark)).map(|l| l.span.clone());
        let ended: Vec<_> = open.iter().filter_map(|(body, _)| last(body)).collect();
        let Some(place) = ended.first().cloned() else { continue };
        let only_last_is_open = ended.len() + 1 == open.len()
            && open.last().is_some_and(|(body, _)| last(body).is_none());
        let marks = ended.len() + rules.len() - open.len();
        if ended.len() == open.len() || only_last_is_open && marks > 1 {
            open.iter_mut().for_each(|(body, _)| _ = body.pop_if(|last| last.is(mark)));
            if marks < CONVINCING_MARKS || only_last_is_open {
                let other = "to make it a terminal instead of the rule's end, quote it";
                guesses.add(place, format!("`{mark}` is read as the end of the rule"), other);
            }
            return;
        } else if mark == ";" {
            let other = "to make `;` the end of a rule, end every rule with it";
            guesses.add(place, "`;` is read as a terminal", other);
        }
    }
}

/// Makes an operator of the `||` in `E || T`.
fn join_bars(body: Vec<Piece>, guesses: &mut Guesses) -> Vec<Piece> {
    let mut joined: Vec<Piece> = Vec::new();
    let mut rest = body.into_iter().peekable();
    while let Some(piece) = rest.next() {
        if let [.., before, bar] = &mut joined[..]
            && (piece.kind, bar.kind) == (Kind::Bar, Kind::Bar)
            && bar.span.end == piece.span.start
            && before.kind != Kind::Bar
            && rest.peek().is_some_and(|after| after.kind != Kind::Bar)
        {
            let span = bar.span.start..piece.span.end;
            let other = "for an empty alternative, write `| ε |`";
            guesses.add(span.clone(), "`||` is read as a terminal", other);
            *bar = Piece { kind: Kind::Punctuation, text: "||".into(), span };
        } else {
            joined.push(piece);
        }
    }
    joined
}

/// `body` starts with a bar that has no text.
fn divide(head: &str, body: Vec<Piece>, all: &mut Vec<Alternative>, guesses: &mut Guesses) {
    if let [_, second, ..] = &body[..]
        && second.kind == Kind::Bar
        && !second.text.is_empty()
    {
        let other = "if the rule has no empty alternative, remove this `|`";
        guesses.add(second.span.clone(), "an empty alternative is read before this `|`", other);
    }
    for piece in body {
        match all.last_mut() {
            Some(last) if piece.kind != Kind::Bar => {
                last.span = last.body.first().unwrap_or(&piece).span.start..piece.span.end;
                last.body.push(piece);
            }
            _ => all.push(Alternative { head: head.into(), body: Vec::new(), span: piece.span }),
        }
    }
}

/// EBNF's operators and a second arrow are terminals here, which their author may not mean.
fn warn_of_other_notations(alternatives: &[Alternative], heads: &Heads<'_>, guesses: &mut Guesses) {
    let pieces = || alternatives.iter().flat_map(|alternative| &alternative.body);
    let is_plain_sign = |text: &str| text.len() == 1 && !text.starts_with(char::is_alphanumeric);
    let is_operator = |piece: &Piece| "()[]{}*+?".contains(&piece.text);
    // Who quotes even a plain sign, and leaves only operators bare, writes EBNF.
    let quotes_a_sign = pieces().any(|piece| {
        piece.kind == Kind::Quoted && is_plain_sign(&piece.text) && !"|;.#\"'".contains(&piece.text)
    });
    let quotes_terminals =
        quotes_a_sign && pieces().filter(|piece| piece.kind == Kind::Punctuation).all(is_operator);
    for Alternative { body, .. } in alternatives {
        let count =
            |signs: [&str; 3]| body.iter().filter(|p| signs.iter().any(|s| p.is(s))).count();
        let is_unbalanced = count(["(", "[", "{"]) > count([")", "]", "}"]);
        for (at, piece) in body.iter().enumerate().filter(|(_, p)| p.kind == Kind::Punctuation) {
            let taken = || format!("`{}` is read as a terminal", piece.text);
            let is_suffix = at > 0 && "*+?".contains(&piece.text) && {
                let before = &body[at - 1];
                let is_long = before.is_rule(heads) && before.span.len() > 2;
                before.span.end == piece.span.start
                    && (is_long || before.is(")"))
                    && body.get(at + 1).is_none_or(|next| next.span.start > piece.span.end)
            };
            let opens_choice = is_unbalanced && "([{".contains(&piece.text);
            if ARROWS.contains(&piece.text.as_str()) {
                guesses.add(piece.span.clone(), taken(), "to start a rule here, start a new line");
            } else if is_suffix || opens_choice || quotes_terminals {
                let other = "BNF has no groups, options or repetition: write a rule for each, or \
                             use the `$( … )*` of a `.grammar` file";
                guesses.add(piece.span.clone(), taken(), other);
            }
        }
    }
}

/// Takes out what stands for the empty string.
pub fn settle_empty(alternatives: &mut [Alternative], heads: &Heads<'_>, guesses: &mut Guesses) {
    for Alternative { body, .. } in alternatives {
        let alone = body.len() == 1;
        body.retain(|piece| {
            let text = piece.text.as_str();
            let place = piece.span.clone();
            match piece.kind {
                _ if piece.is_rule(heads) => true,
                Kind::Quoted => !text.is_empty(),
                Kind::Angled => !(alone && (text == "empty" || EMPTY_ALONE.contains(&text))),
                _ if EMPTY.contains(&text) => false,
                _ if EMPTY_ALONE.contains(&text) && alone => {
                    if text == "lambda" {
                        let other = "to make it a terminal instead of the empty string, quote it";
                        guesses.add(place, "`lambda` is read as the empty string", other);
                    }
                    false
                }
                _ => {
                    if EMPTY_ALONE.contains(&text) || alone && ["empty", "Є", "€"].contains(&text)
                    {
                        let taken = format!("`{text}` is read as a terminal");
                        guesses.add(place, taken, "for the empty string, write `ε` or `''`");
                    }
                    true
                }
            }
        });
    }
}

/// Whether the bare `word` could be taken for the empty string.
pub fn looks_empty(word: &str) -> bool {
    EMPTY.contains(&word) || EMPTY_ALONE.contains(&word) || word == "empty"
}
