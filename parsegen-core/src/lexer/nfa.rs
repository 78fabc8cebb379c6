//! Patterns as one nondeterministic automaton (Thompson, 1968) over sets of characters.

use super::{Options, Pattern};
use crate::collections::{CollectVec, Set};
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use crate::notation::{Matcher, Place};
use crate::numbering::Numbering;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

/// Sorted, inclusive ranges.
pub(super) type CharSet = Vec<(char, char)>;

/// How many nodes one pattern may have for each lexer state allowed.
const NODES_PER_STATE: usize = 8;
/// How many characters on each side of a mistake in a pattern are shown.
const SHOWN_AROUND: usize = 80;

pub(super) enum Node {
    /// A character of the set with this number, then the next node.
    Character {
        set: u32,
        next: u32,
    },
    /// Any of these nodes, the preferred one first.
    Fork(Vec<u32>),
    Match,
}

/// The nodes of one pattern lie together, its `Match` first.
pub(super) struct Compiled {
    pub first: u32,
    pub start: u32,
    /// It has a lazy repetition, so it matches what `regex` would and not the longest text.
    pub is_lazy: bool,
}

pub(super) struct Nfa {
    options: Options,
    pub nodes: Vec<Node>,
    /// By node: its pattern.
    pub owners: Vec<u32>,
    pub sets: Numbering<CharSet>,
    pub patterns: Vec<Compiled>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Case {
    Exact,
    Any,
}

enum Refusal {
    LookAround,
    TooLarge,
}

impl Nfa {
    pub fn new(options: Options) -> Self {
        Self {
            options,
            nodes: Vec::new(),
            owners: Vec::new(),
            sets: Numbering::default(),
            patterns: Vec::new(),
        }
    }

    pub fn add(&mut self, pattern: &Pattern) -> Result<(), Box<Diagnostic<Place>>> {
        let refuse = |message: &str, help: &str| {
            Box::new(Diagnostic::error(pattern.place, message).help(help))
        };
        let first = self.nodes.len() as u32;
        self.patterns.push(Compiled { first, start: first, is_lazy: false });
        self.push(Node::Match);
        let case = if self.options.ignores_case { Case::Any } else { Case::Exact };
        let (start, shortest) = match &pattern.matcher {
            Matcher::Literal(text) => (Ok(self.literal(text, case, first)), Some(text.len())),
            Matcher::Regex(text) => {
                let hir = regex_syntax::parse(text)
                    .map_err(|error| bad_syntax(pattern.place, text, &error))?;
                (self.compile(&hir, first), hir.properties().minimum_len())
            }
        };
        let start = start.map_err(|refusal| match refusal {
            Refusal::LookAround => refuse(
                "a token's pattern cannot look around it, as `^`, `$` and `\\b` do",
                "remove it: a token starts where the last one ended, and the longest match wins; to match the sign, escape it",
            ),
            Refusal::TooLarge => {
                let remedy = "lower its counts of repetitions, and check the length in an action";
                Box::new(self.options.limits.exceeded(Limit::LexerStates, pattern.place, "this pattern", remedy))
            }
        })?;
        self.last().start = start;
        if shortest == Some(0) || self.closure_of(start).contains(&first) {
            let help = "make it take a character at least, with `+` for `*`; a rule can have the token as optional";
            return Err(refuse("this pattern matches the empty text", help));
        }
        Ok(())
    }

    /// The sets of characters that the given patterns can start with.
    pub fn first_sets(&self, patterns: impl Iterator<Item = usize>) -> Vec<&CharSet> {
        let mut sets = Vec::new();
        for pattern in patterns {
            for node in self.closure_of(self.patterns[pattern].start) {
                if let Node::Character { set, .. } = self.nodes[node as usize] {
                    sets.push(&self.sets.values[set as usize]);
                }
            }
        }
        sets
    }

    fn closure_of(&self, start: u32) -> Vec<u32> {
        let mut found = Set::default();
        let mut pending = vec![start];
        while let Some(node) = pending.pop() {
            if found.insert(node)
                && let Node::Fork(next) = &self.nodes[node as usize]
            {
                pending.extend_from_slice(next);
            }
        }
        found.members().to_vec()
    }

    fn last(&mut self) -> &mut Compiled {
        self.patterns.last_mut().expect("a pattern is being added")
    }

    fn push(&mut self, node: Node) -> u32 {
        self.nodes.push(node);
        self.owners.push(self.patterns.len() as u32 - 1);
        self.nodes.len() as u32 - 1
    }

    fn character(&mut self, set: &CharSet, next: u32) -> u32 {
        let set = self.sets.number(set);
        self.push(Node::Character { set, next })
    }

    fn literal(&mut self, text: &str, case: Case, next: u32) -> u32 {
        text.chars().rev().fold(next, |next, character| {
            self.character(
                &if case == Case::Any { cases(character) } else { vec![(character, character)] },
                next,
            )
        })
    }

    /// The node that matches `hir` and goes on at `next`.
    fn compile(&mut self, hir: &Hir, next: u32) -> Result<u32, Refusal> {
        let most = self.options.limits.get(Limit::LexerStates).saturating_mul(NODES_PER_STATE);
        if self.nodes.len() - self.last().first as usize > most {
            return Err(Refusal::TooLarge);
        }
        Ok(match hir.kind() {
            HirKind::Empty => self.push(Node::Fork(vec![next])),
            HirKind::Look(_) => return Err(Refusal::LookAround),
            // The parser refuses patterns that can match anything but UTF-8.
            HirKind::Literal(bytes) => {
                self.literal(&String::from_utf8_lossy(&bytes.0), Case::Exact, next)
            }
            HirKind::Class(Class::Unicode(class)) => self.character(&ranges(class), next),
            HirKind::Class(Class::Bytes(class)) => self.character(
                &class.iter().map(|it| (it.start().into(), it.end().into())).collect_vec(),
                next,
            ),
            HirKind::Capture(capture) => self.compile(&capture.sub, next)?,
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.compile(part, next))?
            }
            HirKind::Alternation(choices) => {
                let starts = choices
                    .iter()
                    .map(|choice| self.compile(choice, next))
                    .collect::<Result<_, _>>()?;
                self.push(Node::Fork(starts))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
        })
    }

    fn repetition(&mut self, repetition: &Repetition, next: u32) -> Result<u32, Refusal> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        self.last().is_lazy |= !greedy;
        let fork =
            |more, enough| Node::Fork(if greedy { vec![more, enough] } else { vec![enough, more] });
        let mut start = next;
        let mut required = min;
        match max {
            Some(max) => {
                for _ in min..max {
                    let more = self.compile(sub, start)?;
                    start = self.push(fork(more, next));
                }
            }
            None => {
                // The last required round is the loop itself, so that `x+` is one state.
                let again = self.push(Node::Match);
                let round = self.compile(sub, again)?;
                self.nodes[again as usize] = fork(round, next);
                start = if min == 0 { self.push(fork(round, next)) } else { round };
                required = min.saturating_sub(1);
            }
        }
        (0..required).try_fold(start, |next, _| self.compile(sub, next))
    }
}

fn ranges(class: &ClassUnicode) -> CharSet {
    class.iter().map(|range| (range.start(), range.end())).collect_vec()
}

/// A character in any letter case. ASCII letters stay ASCII: the Kelvin sign is no `k` in a keyword.
fn cases(character: char) -> CharSet {
    let range = |character| ClassUnicodeRange::new(character, character);
    let mut class = ClassUnicode::new([
        range(character.to_ascii_lowercase()),
        range(character.to_ascii_uppercase()),
    ]);
    if !character.is_ascii() {
        class.case_fold_simple();
    }
    ranges(&class)
}

fn bad_syntax(place: Place, text: &str, error: &regex_syntax::Error) -> Box<Diagnostic<Place>> {
    let (reason, span) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), Some(error.span())),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), Some(error.span())),
        other => (other.to_string(), None),
    };
    let mut diagnostic = Diagnostic::error(place, format!("bad pattern: {reason}"));
    if let Some((span, line)) =
        span.and_then(|span| Some((span, text.lines().nth(span.start.line - 1)?)))
    {
        let width =
            if span.is_one_line() { span.end.column.saturating_sub(span.start.column) } else { 1 };
        // Of a long line, a window.
        let cut = (span.start.column - 1).saturating_sub(SHOWN_AROUND);
        let line: String = line.chars().skip(cut).take(2 * SHOWN_AROUND).collect();
        let marks =
            " ".repeat(span.start.column - 1 - cut) + &"^".repeat(width.clamp(1, SHOWN_AROUND));
        diagnostic = diagnostic.note(format!("pattern: {line}")).note(format!("         {marks}"));
    }
    Box::new(
        diagnostic
            .help("a raw string is a pattern of the `regex` crate; a plain string is literal text"),
    )
}
