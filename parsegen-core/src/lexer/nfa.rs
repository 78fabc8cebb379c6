//! Patterns as one nondeterministic automaton (Thompson, 1968) over sets of characters.

use super::Options;
use super::extensions::Refusal;
use crate::collections::{Set, SliceToVec};
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use crate::notation::Place;
use crate::numbering::Numbering;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};

/// Sorted, inclusive ranges.
pub(super) type CharSet = Vec<(char, char)>;

/// How many nodes one pattern may have for each lexer state allowed.
const NODES_PER_STATE: usize = 8;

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
    purpose: Use,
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

/// What a pattern is for. Only a look-ahead can still have `$` in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Token,
    /// For a look-ahead that ends before the input does.
    LookInside,
    LookAtEnd,
}

enum Fault {
    Look,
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

    pub fn add_literal(&mut self, text: &str, place: Place) -> Result<(), Refusal> {
        let first = self.begin(Use::Token);
        let case = if self.options.ignores_case { Case::Any } else { Case::Exact };
        self.last().start = self.literal(text, case, first);
        self.refuse_empty(place)
    }

    pub fn add(&mut self, hir: &Hir, purpose: Use, place: Place) -> Result<(), Refusal> {
        let first = self.begin(purpose);
        self.last().start = self.compile(hir, first).map_err(|fault| match fault {
            Fault::Look => {
                Diagnostic::error(place, "a look-ahead can have no anchor but `$`, at its end")
                    .help("in place of `\\b`, write what may follow, like `(?=px(\\W|$))`")
            }
            Fault::TooLarge => {
                let remedy = "lower its counts of repetitions, and check the length in an action";
                self.options.limits.exceeded(Limit::LexerStates, place, "this pattern", remedy)
            }
        })?;
        if purpose == Use::Token { self.refuse_empty(place) } else { Ok(()) }
    }

    /// Returns the new pattern's `Match`.
    fn begin(&mut self, purpose: Use) -> u32 {
        let first = self.nodes.len() as u32;
        self.patterns.push(Compiled { first, start: first, is_lazy: false, purpose });
        self.push(Node::Match)
    }

    fn refuse_empty(&mut self, place: Place) -> Result<(), Refusal> {
        let &mut Compiled { first, start, .. } = self.last();
        if !self.closure_of(start).contains(&first) {
            return Ok(());
        }
        let help = "make it take a character at least, with `+` for `*`; a rule can have the token as optional";
        Err(Box::new(Diagnostic::error(place, "this pattern matches the empty text").help(help)))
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
    fn compile(&mut self, hir: &Hir, next: u32) -> Result<u32, Fault> {
        let most = self.options.limits.get(Limit::LexerStates).saturating_mul(NODES_PER_STATE);
        if self.nodes.len() - self.last().first as usize > most {
            return Err(Fault::TooLarge);
        }
        Ok(match hir.kind() {
            HirKind::Empty => self.push(Node::Fork(vec![next])),
            &HirKind::Look(look @ (Look::End | Look::EndLF | Look::EndCRLF))
                if next == self.last().first =>
            {
                match (self.last().purpose, look) {
                    (Use::LookAtEnd, _) => next,
                    (_, Look::End) => self.push(Node::Fork(Vec::new())),
                    (_, Look::EndLF) => self.character(&vec![('\n', '\n')], next),
                    _ => self.character(&vec![('\n', '\n'), ('\r', '\r')], next),
                }
            }
            HirKind::Look(_) => return Err(Fault::Look),
            // The parser refuses patterns that can match anything but UTF-8.
            HirKind::Literal(bytes) => {
                self.literal(&String::from_utf8_lossy(&bytes.0), Case::Exact, next)
            }
            HirKind::Class(Class::Unicode(class)) => self.character(&ranges(class), next),
            HirKind::Class(Class::Bytes(class)) => self.character(
                &class.ranges().map_each(|it| (it.start().into(), it.end().into())),
                next,
            ),
            HirKind::Capture(capture) => self.compile(&capture.sub, next)?,
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.compile(part, next))?
            }
            HirKind::Alternation(choices) => {
                let mut starts = Vec::new();
                for choice in choices {
                    starts.push(self.compile(choice, next)?);
                }
                self.push(Node::Fork(starts))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
        })
    }

    fn repetition(&mut self, repetition: &Repetition, next: u32) -> Result<u32, Fault> {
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
    class.ranges().map_each(|range| (range.start(), range.end()))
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
