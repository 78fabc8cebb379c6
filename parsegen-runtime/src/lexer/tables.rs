//! Lexes any token from the tables: keywords, soft tokens, modes, `extend` and invalid text.

use super::automaton::DeadEnds;
use super::modes::ModeStacks;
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
use alloc::vec::Vec;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// A pattern and where its match ends.
type Match = (u32, usize);

/// Why a match is invalid after all.
#[derive(Clone, Copy)]
enum Fault {
    NeverClosed,
    BadLength(usize),
    NothingToPop,
}

pub(crate) struct TableLexer<'i> {
    pub text: &'i str,
    /// What the generated lexer may read: nothing where it could run into a dead end that it does not know.
    pub window: &'i [u8],
    pub mode: u32,
    lexicon: &'static Lexicon,
    extenders: &'static [Extend],
    vocabulary: &'static Vocabulary,
    /// The input is a beginning, so its end tells nothing about a soft token before it: this says
    /// whether that token wins.
    pub soft_wins_at_end: Option<bool>,
    /// Whether that has mattered.
    pub met_soft_at_end: bool,
    /// The stack of modes that the parser has come to.
    pub modes: usize,
    /// Where the last token that the parser read from the tables starts, and the modes before it.
    pub last_read: Cursor,
    /// The parser's answers about soft tokens, and where its stack ended when it was last asked.
    pub asked: (Memo, usize),
    stacks: ModeStacks,
    dead_ends: DeadEnds,
    /// By where the match starts: what is wrong with it, where it ends, and where the token does.
    faults: Rare<BTreeMap<Cursor, (Fault, usize, usize)>>,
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
        let (soft_wins_at_end, met_soft_at_end, modes) = (None, false, 0);
        Self {
            text,
            window: &[],
            mode: 0,
            lexicon,
            extenders,
            vocabulary,
            soft_wins_at_end,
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
            (END, at)
        } else if start == 0 && self.text.starts_with(BYTE_ORDER_MARK) {
            (SKIPPED, Cursor { position: BYTE_ORDER_MARK.len_utf8(), ..at })
        } else {
            match self.longest(at) {
                Some(best) if !self.effects(best.0).is_soft => self.complete(at, best),
                Some(_) => self.choose(at, takes),
                None => (self.vocabulary.count(), self.after_invalid_run(at)),
            }
        };
        (Token { terminal, start, end: after.position }, after)
    }

    fn effects(&self, pattern: u32) -> Effects {
        Effects::decode(self.lexicon.effects.get(pattern as usize))
    }

    fn keyword(&self, start: usize, (host, end): Match) -> Option<Match> {
        let keyword = self.lexicon.keywords.find(self.text.as_bytes(), start, end, host)?;
        Some((u32::from(keyword.pattern), end))
    }

    fn walk(&mut self, at: Cursor, matched: impl FnMut(u32, usize)) {
        let mode = self.stacks.mode(at.modes);
        self.lexicon.walk(self.text, at.position, mode, &mut self.dead_ends, matched);
    }

    fn longest(&mut self, at: Cursor) -> Option<Match> {
        let mut last = None;
        self.walk(at, |state, end| last = Some((state, end)));
        let found = last.map(|(state, end)| (self.lexicon.winners.get(state as usize), end))?;
        Some(self.keyword(at.position, found).unwrap_or(found))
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

    /// The matches at `at`, best first, up to the first that is not soft.
    fn candidates(&mut self, at: Cursor) -> Vec<Match> {
        let (mut ends, mut candidates) = (Vec::new(), Vec::new());
        self.walk(at, |state, end| ends.push((state, end)));
        for &(state, end) in ends.iter().rev() {
            let winner = self.lexicon.winners.get(state as usize);
            for host in [winner].into_iter().chain(self.lexicon.runners_up.get(state)) {
                for found in self.keyword(at.position, (host, end)).into_iter().chain([(host, end)])
                {
                    if candidates.iter().all(|&(pattern, _)| pattern != found.0) {
                        candidates.push(found);
                    }
                    if !self.effects(found.0).is_soft {
                        return candidates;
                    }
                }
            }
        }
        candidates
    }

    /// Of the candidates that the parser can take, the best after which it can take another token.
    fn choose(&mut self, at: Cursor, takes: Takes<'_>) -> (u32, Cursor) {
        let mut fitting = self.candidates(at);
        let last = *fitting.last().expect("something matched");
        fitting.retain(|&(pattern, _)| match self.lexicon.terminals.get(pattern as usize) {
            SKIPPED => true,
            terminal => takes((terminal, None)),
        });
        let last = fitting.pop().unwrap_or(last);
        for candidate in fitting {
            let (terminal, after) = self.complete(at, candidate);
            if terminal != self.vocabulary.count() && self.goes_on(terminal, after, takes) {
                return (terminal, after);
            }
        }
        self.complete(at, last)
    }

    fn goes_on(&mut self, terminal: u32, mut at: Cursor, takes: Takes<'_>) -> bool {
        while at.position < self.text.len() {
            let candidates = self.candidates(at);
            let terminals = &self.lexicon.terminals;
            let mut followers = candidates.iter().map(|found| terminals.get(found.0 as usize));
            if followers.any(|next| next != SKIPPED && takes((terminal, Some(next)))) {
                return true;
            }
            match candidates.last().map(|&last| self.complete(at, last)) {
                Some((SKIPPED, after)) => at = after,
                _ => return false,
            }
        }
        self.met_soft_at_end = true;
        self.soft_wins_at_end.unwrap_or_else(|| takes((terminal, Some(END))))
    }

    /// Carries out the effects of a match.
    fn complete(&mut self, at: Cursor, (pattern, matched): Match) -> (u32, Cursor) {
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
            match self.stacks.popped(at.modes) {
                Some(modes) => after.modes = modes,
                None => fault = Some(Fault::NothingToPop),
            }
        }
        if let Some(fault) = fault {
            self.faults.get_mut().insert(at, (fault, matched, after.position));
            return (self.vocabulary.count(), after);
        }
        if let Some(mode) = effects.pushes {
            after.modes = self.stacks.pushed(after.modes, mode);
        }
        (self.lexicon.terminals.get(pattern as usize), after)
    }

    /// What to call the invalid text from `at` to `end`, and where the part to point at ends.
    pub fn describe_invalid(&mut self, at: Cursor, end: usize) -> (String, usize) {
        if let Some(&(fault, matched, _)) =
            self.faults.get().and_then(|it| it.get(&at)).filter(|fault| fault.2 == end)
        {
            let opening = quote(&self.text[at.position..matched]);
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
        (words, end)
    }
}
