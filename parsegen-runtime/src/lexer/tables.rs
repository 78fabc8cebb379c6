//! Lexes any token from the tables: keywords, soft tokens, modes, `extend` and invalid text.

use super::automaton::DeadEnds;
use super::modes::ModeStacks;
use super::soft::InputEnd;
use super::{Extend, SKIPPED};
use crate::driver::END;
use crate::driver::probe::Memo;
use crate::driver::source::{Cursor, Takes, Token};
use crate::encoding::lexicon::{Effects, Lexicon};
use crate::encoding::tables::Vocabulary;
use crate::error::quote;
use crate::rare::Rare;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use core::ops::Range;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// A pattern and where its match ends.
pub(super) type Match = (u32, usize);

/// Why a match is invalid after all.
#[derive(Clone, Copy)]
enum Fault {
    NeverClosed,
    BadLength(usize),
    NothingToPop,
}

#[derive(Clone)]
struct Spoilt {
    fault: Fault,
    /// The text to point at.
    matched: Range<usize>,
    token_end: usize,
}

pub(crate) struct TableLexer<'i> {
    pub text: &'i str,
    /// What the generated lexer may read: nothing where it could run into a dead end that it does not know.
    pub window: &'i [u8],
    pub mode: u32,
    pub(super) lexicon: &'static Lexicon,
    extenders: &'static [Extend],
    pub(super) vocabulary: &'static Vocabulary,
    pub input_end: InputEnd,
    /// Whether a choice between soft tokens has come to the end of the input.
    pub met_soft_at_end: bool,
    /// The stack of modes that the parser has come to.
    pub modes: usize,
    /// Where the last token that the parser read from the tables starts, and the modes before it.
    pub last_read: Cursor,
    /// The parser's answers about soft tokens, and where its stack ended when it was last asked.
    pub asked: (Memo, usize),
    stacks: ModeStacks,
    dead_ends: DeadEnds,
    /// By where the token starts.
    faults: Rare<BTreeMap<Cursor, Spoilt>>,
}

impl<'i> TableLexer<'i> {
    #[inline]
    pub fn new(
        text: &'i str,
        (lexicon, extenders): (&'static Lexicon, &'static [Extend]),
        vocabulary: &'static Vocabulary,
    ) -> Self {
        let (asked, stacks, dead_ends, faults) = Default::default();
        let last_read = Cursor { position: usize::MAX, modes: 0 };
        let (met_soft_at_end, modes) = (false, 0);
        Self {
            text,
            window: &[],
            mode: 0,
            lexicon,
            extenders,
            vocabulary,
            input_end: InputEnd::Sentence,
            met_soft_at_end,
            modes,
            last_read,
            asked,
            stacks,
            dead_ends,
            faults,
        }
    }

    /// Sets up the generated lexer for going on at `position`.
    #[inline(always)]
    pub fn come_to(&mut self, position: usize) {
        let is_marked = position == 0 && self.text.starts_with(BYTE_ORDER_MARK);
        let is_clear = !is_marked && position >= self.dead_ends.horizon;
        self.window = if is_clear { self.text.as_bytes() } else { &[] };
        self.mode = self.stacks.mode(self.modes);
    }

    /// The token or skipped text at `at`, and the place after it.
    pub fn piece(&mut self, at: Cursor, takes: Takes<'_>) -> (Token, Cursor) {
        let start = at.position;
        let (terminal, after) = if start == self.text.len() {
            self.end_of_input(at)
        } else if start == 0 && self.text.starts_with(BYTE_ORDER_MARK) {
            (SKIPPED, Cursor { position: BYTE_ORDER_MARK.len_utf8(), ..at })
        } else {
            match self.longest(at) {
                Some((best, false)) => self.complete(at, best),
                Some((_, true)) => self.choose(at, takes),
                None => (self.vocabulary.count(), self.after_invalid_run(at)),
            }
        };
        (Token { terminal, start, end: after.position }, after)
    }

    /// The end marker, unless a skipped construct is still open. That gives an empty invalid token.
    fn end_of_input(&mut self, at: Cursor) -> (u32, Cursor) {
        let mut outermost = None;
        let mut stack = at.modes;
        while let Some(top) = self.stacks.top(stack) {
            if self.lexicon.must_close.get(top.mode as usize) != 0 {
                outermost = Some(top);
            }
            stack = top.below;
        }
        let Some(open) = outermost else { return (END, at) };
        self.faults.get_mut().insert(
            at,
            Spoilt {
                fault: Fault::NeverClosed,
                matched: open.opener.clone(),
                token_end: at.position,
            },
        );
        (self.vocabulary.count(), Cursor { modes: open.below, ..at })
    }

    pub(super) fn effects(&self, pattern: u32) -> Effects {
        Effects::decode(self.lexicon.effects.get(pattern as usize))
    }

    pub(super) fn keyword(&self, start: usize, (host, end): Match) -> Option<Match> {
        let keyword = self.lexicon.keywords.find(self.text.as_bytes(), start, end, host)?;
        Some((u32::from(keyword.pattern), end))
    }

    pub(super) fn walk(&mut self, at: Cursor, matched: impl FnMut(u32, usize)) {
        let mode = self.stacks.mode(at.modes);
        self.lexicon.walk(self.text, at.position, mode, &mut self.dead_ends, matched);
    }

    /// The best match, and whether a soft token is as long.
    fn longest(&mut self, at: Cursor) -> Option<(Match, bool)> {
        let mut last = None;
        self.walk(at, |state, end| last = Some((state, end)));
        let (state, end) = last?;
        let winner = (self.lexicon.winners.get(state as usize), end);
        let best = self.keyword(at.position, winner).unwrap_or(winner);
        let is_contested = self.effects(best.0).is_soft
            || self.effects(winner.0).is_soft
            || self.lexicon.runners_up.get(state).next().is_some();
        Some((best, is_contested))
    }

    fn after_invalid_run(&mut self, mut at: Cursor) -> Cursor {
        while let Some(character) = self.text[at.position..].chars().next() {
            // What is inside an unfinished string is not meant as tokens.
            at.position = match self.attempt(at) {
                (END, _) => at.position + character.len_utf8(),
                (_, end) => end,
            };
            if self.longest(at).is_some() {
                break;
            }
        }
        at
    }

    fn attempt(&self, at: Cursor) -> (u32, usize) {
        self.lexicon.attempt(self.text, at.position, self.stacks.mode(at.modes))
    }

    /// Carries out the effects of a match.
    pub(super) fn complete(&mut self, at: Cursor, (pattern, matched): Match) -> (u32, Cursor) {
        let (effects, mut after) = (self.effects(pattern), Cursor { position: matched, ..at });
        let mut fault = None;
        if let Some(index) = effects.extends {
            let rest = &self.text[matched..];
            match self.extenders[index as usize](&self.text[at.position..matched], rest) {
                Some(length) if rest.is_char_boundary(length) => after.position += length,
                Some(length) => fault = Some(Fault::BadLength(length)),
                // Lexing on inside would call the function again for each opener, which is quadratic.
                None => (fault, after.position) = (Some(Fault::NeverClosed), self.text.len()),
            }
        }
        if effects.pops && fault.is_none() {
            match self.stacks.top(at.modes) {
                Some(top) => after.modes = top.below,
                None => fault = Some(Fault::NothingToPop),
            }
        }
        if let Some(fault) = fault {
            self.faults.get_mut().insert(
                at,
                Spoilt { fault, matched: at.position..matched, token_end: after.position },
            );
            return (self.vocabulary.count(), after);
        }
        if let Some(mode) = effects.pushes {
            after.modes = self.stacks.pushed(after.modes, mode, at.position..after.position);
        }
        (self.lexicon.terminals.get(pattern as usize), after)
    }

    /// What to call the invalid text from `at` to `end`, and the part to point at.
    pub fn describe_invalid(&mut self, at: Cursor, end: usize) -> (String, Range<usize>) {
        if let Some(Spoilt { fault, matched, .. }) =
            self.faults.get().and_then(|it| it.get(&at)).filter(|it| it.token_end == end).cloned()
        {
            let opening = quote(&self.text[matched.clone()]);
            let words = match fault {
                Fault::NeverClosed => format!("{opening}, which is never closed"),
                Fault::NothingToPop => format!("{opening}, which closes nothing"),
                Fault::BadLength(length) => format!(
                    "{opening}, whose `extend` function gave the length {length}, which is past \
                     the end or inside a character"
                ),
            };
            return (words, matched);
        }
        let text = quote(&self.text[at.position..end]);
        let attempt = self.vocabulary.terminal(self.attempt(at).0);
        let words = match attempt.filter(|attempt| !attempt.is_end()) {
            Some(attempt) => format!("{text}, which starts {attempt} but does not complete it"),
            None => format!("invalid text {text}"),
        };
        (words, at.position..end)
    }
}
