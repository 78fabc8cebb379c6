//! Lexes any token from the tables: keywords, soft tokens, modes, `extend` and invalid text.

use super::automaton::DeadEnds;
use super::modes::ModeStacks;
use super::soft::InputEnd;
use crate::drivers::{Cursor, Found, Peek, Takes};
use crate::encoding::{END, Effects, Extend, Lex, Lexicon, SKIPPED, Token, Vocabulary};
use crate::errors::quote;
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

/// An invalid token that has such a fault.
struct Spoilt {
    fault: Fault,
    at: Cursor,
    end: usize,
    /// The text to point at.
    matched: Range<usize>,
}

type Choose<'i> = fn(&mut TableLexer<'i>, Cursor, Takes<'_>) -> (u32, Cursor);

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
    /// Chooses among soft tokens, if the grammar has any.
    choose: Option<Choose<'i>>,
    stacks: ModeStacks,
    dead_ends: DeadEnds,
    last_spoilt: Option<Spoilt>,
}

impl<'i> TableLexer<'i> {
    #[inline(always)]
    pub fn new<G: Lex>(grammar: G, text: &'i str) -> Self {
        let (lexicon, extenders) = grammar.lexicon();
        Self {
            text,
            window: if text.starts_with(BYTE_ORDER_MARK) { &[] } else { text.as_bytes() },
            mode: 0,
            lexicon,
            extenders,
            vocabulary: grammar.vocabulary(),
            input_end: InputEnd::Sentence,
            met_soft_at_end: false,
            modes: 0,
            last_read: Cursor::default(),
            choose: if G::HAS_SOFT { Some(Self::choose) } else { None },
            stacks: ModeStacks::default(),
            dead_ends: DeadEnds::default(),
            last_spoilt: None,
        }
    }

    /// Sets up the generated lexer for going on at `cursor`.
    pub fn come_to(&mut self, Cursor { position, modes }: Cursor) {
        let is_marked = position == 0 && self.text.starts_with(BYTE_ORDER_MARK);
        let is_clear = !is_marked && position >= self.dead_ends.horizon;
        self.window = if is_clear { self.text.as_bytes() } else { &[] };
        self.mode = self.stacks.mode(modes);
        self.modes = modes;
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
        let matched = open.opener.clone();
        self.last_spoilt =
            Some(Spoilt { fault: Fault::NeverClosed, at, end: at.position, matched });
        (self.vocabulary.invalid(), Cursor { modes: open.below, ..at })
    }

    pub(super) fn effects(&self, pattern: u32) -> Effects {
        Effects::decode(self.lexicon.effects.get(pattern as usize))
    }

    pub(super) fn keyword(&self, start: usize, (host, end): Match) -> Option<Match> {
        let keyword = self.lexicon.keywords.find(self.text.as_bytes(), start, end, host)?;
        Some((u32::from(keyword.pattern), end))
    }

    pub(super) fn walk(&mut self, at: Cursor, matched: &mut dyn FnMut(u32, usize)) {
        let mode = self.stacks.mode(at.modes);
        self.lexicon.walk(self.text, at.position, mode, &mut self.dead_ends, matched);
    }

    /// The best match, and whether a soft token is as long.
    fn longest(&mut self, at: Cursor) -> Option<(Match, bool)> {
        let mut last = None;
        self.walk(at, &mut |state, end| last = Some((state, end)));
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
        let effects = self.effects(pattern);
        let mut after = Cursor { position: matched, ..at };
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
            let matched = at.position..matched;
            self.last_spoilt = Some(Spoilt { fault, at, end: after.position, matched });
            return (self.vocabulary.invalid(), after);
        }
        if let Some(mode) = effects.pushes {
            after.modes = self.stacks.pushed(after.modes, mode, at.position..after.position);
        }
        (self.lexicon.terminals.get(pattern as usize), after)
    }

    /// What to call the invalid text from `at` to `end`, and the part to point at.
    fn describe_invalid(&self, at: Cursor, end: usize) -> (String, Range<usize>) {
        let spoilt =
            self.last_spoilt.as_ref().filter(|spoilt| spoilt.at == at && spoilt.end == end);
        if let Some(Spoilt { fault, matched, .. }) = spoilt {
            let opening = quote(&self.text[matched.clone()]);
            let words = match fault {
                Fault::NeverClosed => format!("{opening}, which is never closed"),
                Fault::NothingToPop => format!("{opening}, which closes nothing"),
                Fault::BadLength(length) => format!(
                    "{opening}, whose `extend` function gave the length {length}, which is past \
                     the end or inside a character"
                ),
            };
            return (words, matched.clone());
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

impl Peek for TableLexer<'_> {
    fn peek(&mut self, at: Cursor, takes: Takes<'_>) -> (Token, Cursor) {
        let start = at.position;
        let (terminal, after) = if start == self.text.len() {
            self.end_of_input(at)
        } else if start == 0 && self.text.starts_with(BYTE_ORDER_MARK) {
            (SKIPPED, Cursor { position: BYTE_ORDER_MARK.len_utf8(), ..at })
        } else {
            match (self.longest(at), self.choose) {
                (Some((_, true)), Some(choose)) => choose(self, at, takes),
                (Some((best, _)), _) => self.complete(at, best),
                (None, _) => (self.vocabulary.invalid(), self.after_invalid_run(at)),
            }
        };
        (Token { terminal, start, end: after.position }, after)
    }

    fn describe(&mut self, at: Cursor, token: Token) -> Found {
        if token.terminal == self.vocabulary.invalid() {
            let (words, span) = self.describe_invalid(at, token.end);
            return Found { words: Some(words), lacks_text: false, span };
        }
        let words = (token.terminal != END).then(|| quote(&self.text[token.span()]));
        Found { words, lacks_text: false, span: token.span() }
    }
}
