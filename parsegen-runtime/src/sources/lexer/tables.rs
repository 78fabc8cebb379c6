//! Lexes any token from the tables: keywords, looks, soft tokens, modes, `extend` and invalid text.

use super::automaton::{End, Scans};
use super::extras::Extras;
use super::invalid::{Fault, Faulty};
use super::levels::Levels;
use super::modes::ModeStacks;
use crate::drivers::{Cursor, Found, Peek, Reading};
use crate::encoding::{CHOICE, END, Effects, Extend, Lex, Lexicon, SKIPPED, Token, Vocabulary};
use alloc::vec::Vec;

const BYTE_ORDER_MARK: &str = "\u{feff}";

#[inline(always)]
pub(super) fn has_byte_order_mark(text: &str) -> bool {
    text.starts_with(BYTE_ORDER_MARK)
}

/// A pattern and where its match ends.
pub(super) type Match = (u32, usize);

pub(crate) struct TableLexer<'i> {
    pub text: &'i str,
    /// The place that the parser has come to, but for its position, which its source has.
    pub state: Cursor,
    /// The place before the last token that the parser read from the tables.
    pub last_read: Cursor,
    /// The place at which the input is taken to end, if that is not the end of the text.
    pub limit: Option<Cursor>,
    /// Whether more text may follow, so that its end closes no line or block.
    pub is_open: bool,
    pub(super) lexicon: &'static Lexicon,
    pub(super) vocabulary: &'static Vocabulary,
    extenders: &'static [Extend],
    extras: &'static Extras,
    has_layout: bool,
    /// Whether it takes the best match, soft or not.
    pub takes_first_choice: bool,
    pub(super) stacks: ModeStacks,
    pub(super) levels: Levels,
    pub(super) scans: Scans,
    pub(super) last_faulty: Option<Faulty>,
    /// Memory for soft tokens.
    pub(super) ends: Vec<End>,
    pub(super) matches: Vec<Match>,
}

impl<'i> TableLexer<'i> {
    #[inline(always)]
    pub fn new<G: Lex>(grammar: G, text: &'i str) -> Self {
        let (lexicon, extenders) = grammar.lexicon();
        Self {
            text,
            state: Cursor::default(),
            last_read: Cursor::default(),
            limit: None,
            is_open: false,
            lexicon,
            vocabulary: grammar.vocabulary(),
            extenders,
            extras: &const { Extras::of::<G>() },
            has_layout: G::HAS_LAYOUT && !lexicon.layout.is_empty(),
            takes_first_choice: false,
            stacks: ModeStacks::default(),
            levels: Levels::default(),
            scans: Scans::default(),
            last_faulty: None,
            ends: Vec::new(),
            matches: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn has_layout(&self) -> bool {
        self.has_layout
    }

    /// What the generated code may read from that place.
    #[inline]
    pub fn window_at(&self, Cursor { position, .. }: Cursor) -> &'i [u8] {
        let is_marked = position == 0 && has_byte_order_mark(self.text);
        let end = if is_marked || position < self.scans.horizon { 0 } else { self.text.len() };
        &self.text.as_bytes()[..self.limit.map_or(end, |limit| limit.position.min(end))]
    }

    #[inline]
    pub fn mode_at(&self, cursor: Cursor) -> u32 {
        self.stacks.mode(cursor.modes)
    }

    /// The end marker if `at` is the limit, and invalid text if it lies past that.
    #[inline(always)]
    pub fn beyond_limit(&self, at: Cursor) -> Option<Reading> {
        let limit = self.limit.filter(|limit| at.progress() >= limit.progress())?;
        let terminal =
            if at.progress() == limit.progress() { END } else { self.vocabulary.invalid() };
        Some((Token::at(at.position, terminal), at))
    }

    /// What the patterns alone make of the text at `at`.
    pub fn peek_raw(&mut self, at: Cursor) -> Reading {
        let start = at.position;
        let (terminal, after) = if start == self.text.len() {
            self.end_of_input(at)
        } else if start == 0 && has_byte_order_mark(self.text) {
            (SKIPPED, at.moved_to(BYTE_ORDER_MARK.len()))
        } else {
            match self.longest(at) {
                Some(end) => return (self.extras.read_match)(self, at, end),
                None => (self.vocabulary.invalid(), self.after_invalid(at)),
            }
        };
        (Token { terminal, start, end: after.position }, after)
    }

    /// The end marker, unless a skipped construct is still open. That gives an empty invalid token.
    fn end_of_input(&mut self, at: Cursor) -> (u32, Cursor) {
        let unclosed = self.stacks.top(at.modes).and_then(|top| self.stacks.top(top.unclosed));
        let Some(open) = unclosed else { return (END, at) };
        let after = Cursor { modes: open.below.unwrap_or(0), empties: at.empties + 1, ..at };
        let matched = open.opener.clone();
        self.last_faulty = Some(Faulty {
            fault: Fault::NeverClosed,
            terminal: SKIPPED,
            span: at.position..at.position,
            matched,
        });
        (self.vocabulary.invalid(), after)
    }

    pub(super) fn effects(&self, pattern: u32) -> Effects {
        Effects::decode(self.lexicon.effects.get(pattern as usize))
    }

    pub(super) fn keyword(&self, start: usize, (host, end): Match) -> Option<Match> {
        let keyword = self.lexicon.keywords.find(self.text.as_bytes(), start, end, host)?;
        Some((u32::from(keyword.pattern), end))
    }

    /// The patterns that can win in `state` at `end`, best first.
    pub(super) fn contenders(&self, state: u32, end: usize) -> impl Iterator<Item = u32> + use<'i> {
        let Self { lexicon, text, .. } = *self;
        let all = [lexicon.automaton.winners.get(state as usize)]
            .into_iter()
            .chain(lexicon.runners_up.get(state));
        let context = &lexicon.context;
        all.filter(move |&pattern| context.looks.len() == 0 || context.holds(text, pattern, end))
    }

    /// See [`Automaton::walk`](crate::encoding::Automaton::walk).
    pub(super) fn walk(&mut self, at: Cursor, matched: &mut dyn FnMut(u32, usize)) -> Vec<End> {
        let state = self.lexicon.start(self.text, at.position, self.mode_at(at));
        let mut scans = core::mem::take(&mut self.scans);
        let counts = &mut |state, end| {
            let holds = self.extras.is_match.is_none_or(|is_match| is_match(self, (state, end)));
            holds.then(|| matched(state, end)).is_some()
        };
        let passed = self.lexicon.automaton.walk(self.text, at.position, state, &mut scans, counts);
        self.scans = scans;
        passed
    }

    pub(super) fn longest(&mut self, at: Cursor) -> Option<End> {
        let mut last = None;
        self.walk(at, &mut |state, end| last = Some((state, end)));
        last
    }

    /// The token for the longest match at `at`, or `CHOICE` if a soft token is as long.
    pub(super) fn read_match<G: Lex>(&mut self, at: Cursor, (state, end): End) -> Reading {
        let mut winner = self.lexicon.automaton.winners.get(state as usize);
        let mut has_soft_rival = false;
        if G::HAS_SOFT || G::HAS_LOOKS {
            let mut contenders = self.contenders(state, end);
            winner = contenders.next().unwrap_or(winner);
            has_soft_rival = contenders.chain([winner]).any(|it| self.effects(it).is_soft);
        }
        let keyword = if G::HAS_KEYWORDS { self.keyword(at.position, (winner, end)) } else { None };
        let best = keyword.map_or(winner, |(pattern, _)| pattern);
        if G::HAS_SOFT && !self.takes_first_choice && (has_soft_rival || self.effects(best).is_soft)
        {
            (Token::at(at.position, CHOICE), at)
        } else if G::HAS_EFFECTS {
            self.complete(at, (best, end))
        } else {
            let terminal = self.lexicon.terminals.get(best as usize);
            (Token { terminal, start: at.position, end }, at.moved_to(end))
        }
    }

    /// Carries out the effects of a match.
    pub(super) fn complete(&mut self, at: Cursor, (pattern, matched): Match) -> Reading {
        let effects = self.effects(pattern);
        let start = at.position;
        let mut end = matched;
        let mut fault = None;
        if let Some(index) = effects.extends {
            let rest = &self.text[matched..];
            match self.extenders[index as usize](&self.text[start..matched], rest) {
                Some(length) if rest.is_char_boundary(length) => end += length,
                Some(length) => fault = Some(Fault::BadLength(length)),
                // Lexing on inside would call the function again for each opener, which is quadratic.
                None => (fault, end) = (Some(Fault::NeverClosed), self.text.len()),
            }
        }
        let terminal = self.lexicon.terminals.get(pattern as usize);
        let after = at.moved_to(end);
        if fault.is_none()
            && let Some(modes) = self.stacks.after(self.lexicon, at.modes, effects, start..end)
        {
            return (Token { terminal, start, end }, Cursor { modes, ..after });
        }
        let fault = fault.unwrap_or(Fault::NothingToPop);
        self.last_faulty =
            Some(Faulty { fault, terminal, span: start..end, matched: start..matched });
        (Token { terminal: self.vocabulary.invalid(), start, end }, after)
    }
}

impl Peek for TableLexer<'_> {
    fn peek(&mut self, at: Cursor) -> Reading {
        match (self.beyond_limit(at), self.extras.peek_with_layout) {
            (Some(end), _) => end,
            (None, Some(peek)) if self.has_layout => peek(self, at),
            _ => self.peek_raw(at),
        }
    }

    fn soft_readings(&mut self, at: Cursor, all: &mut Vec<Reading>) -> usize {
        self.extras.add_soft_readings.map_or(0, |add| add(self, at, all))
    }

    fn describe(&mut self, at: Cursor, token: Token) -> Found {
        let describe_layout = self.extras.describe_layout.filter(|_| self.has_layout);
        if let Some(found) = describe_layout.and_then(|describe| describe(self, at, token)) {
            return found;
        }
        if token.terminal == self.vocabulary.invalid() {
            let fault = self.extras.describe_fault.and_then(|describe| describe(self, at, token));
            return fault
                .unwrap_or_else(|| self.describe_invalid(at.moved_to(token.start), token.end));
        }
        Found::called(
            self.vocabulary.words_for(token.terminal, &self.text[token.span()]),
            token.span(),
        )
    }
}
