//! One error, and the candidates for its repair: what they know of it, and how one parses on.

use super::edits::Link;
use super::layout::Layout;
use super::lookahead::{Lookahead, Next, Place};
use super::prices::{self, Price, index_of_least};
use super::spelling::{Spelling, meaning};
use super::stacks::{Stacks, Step, Top};
use super::turns::Turn;
use crate::drivers::{Chooser, Options, Verdict, View, readings};
use crate::encoding::{CHOICE, END, Tables, Token, is_skip, traits};
use alloc::vec::Vec;

/// How many tokens before the error the start of its line is looked for.
const LONGEST_LINE: usize = 32;
/// The parser at some place, after some edits or none.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub top: Top,
    pub place: Place,
    /// That of its edits.
    pub price: Price,
    /// That of its lines, beyond what they cost as they were written.
    pub layout: Price,
    /// Its index in `Situation::links`.
    pub last_edit: Option<usize>,
    /// Another token would do as well as the one inserted last.
    pub has_equals: bool,
    /// Where the first token of the line stood, if that was deleted and none has been taken since.
    pub line_start: Option<usize>,
}

impl Candidate {
    pub fn total(&self) -> Price {
        self.price + self.layout
    }

    /// Candidates with equal keys have the same future.
    pub fn key(&self) -> (Place, u64) {
        (self.place, self.top.key())
    }

    pub fn costing(self, more: Price) -> Self {
        Self { price: self.price.saturating_add(more), ..self }
    }
}

/// What is done about an error.
#[derive(Clone, Copy)]
pub(super) enum Resolution {
    Repair(Candidate),
    /// The input cannot be completed, and the candidate only passes over the rest of it.
    Hopeless(Candidate),
}

/// What came of offering a candidate its next token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Advance {
    Took(Token),
    Accepted,
    Refused(Token),
}

pub(super) struct Situation<'a> {
    pub tables: &'a Tables,
    /// By terminal.
    pub spellings: &'a [Spelling<'static>],
    pub text: Option<&'a str>,
    /// Whether only those tokens may be made up whose values can be.
    pub needs_values: bool,
    /// What starts before this may not be given up.
    pub kept_before: usize,
    pub refused: Token,
    pub stacks: Stacks<'a>,
    pub chooser: Option<&'a mut (dyn Chooser + 'static)>,
    /// Those that the last token took at forks.
    pub options: Vec<usize>,
    pub input: Lookahead<'a>,
    pub layout: Layout<'a>,
    /// The input as it was written: the parser before each token, up to the refused one.
    pub history: Vec<Candidate>,
    pub links: Vec<Link>,
    /// Those of the history. They are noted while it `is_recording`.
    pub turns: Vec<Turn>,
    pub is_recording: bool,
}

impl<'a> Situation<'a> {
    pub fn at_error(&self) -> Candidate {
        self.history[self.history.len() - 1]
    }

    /// The parser at the error, as a candidate that has cost nothing yet.
    pub fn unrepaired(&self) -> Candidate {
        Candidate { layout: 0, ..self.at_error() }
    }

    pub fn has(&self, terminal: u32, wanted: u32) -> bool {
        self.tables.vocabulary.has(terminal, wanted)
    }

    pub fn is_invalid(&self, token: Token) -> bool {
        token.terminal == self.tables.vocabulary.invalid()
    }

    pub fn may_make_up(&self, terminal: u32) -> bool {
        let is_special =
            terminal == END || Some(terminal) == self.tables.vocabulary.error_terminal();
        !is_special && (!self.needs_values || self.has(terminal, traits::INSERTABLE))
    }

    /// `token`, with the next character if the two are a sign that the lexer does not know, such as `!=`.
    pub fn whole_sign(&self, token: Token) -> Token {
        let pair = self.text.and_then(|text| text.as_bytes().get(token.start..token.start + 2));
        let is_half = token.end == token.start + 1 && pair.and_then(meaning).is_some();
        Token { end: token.end + usize::from(is_half), ..token }
    }

    /// `token` as something to be replaced.
    pub fn written(&self, token: Token) -> Spelling<'a> {
        let own = Spelling::of(self.tables.vocabulary, token.terminal);
        self.text
            .map_or(own, |text| own.written_as(&text.as_bytes()[self.whole_sign(token).span()]))
    }

    /// Whether `terminal` has no fixed text, as a name has none.
    pub fn is_pattern(&self, terminal: u32) -> bool {
        self.spellings.get(terminal as usize).is_some_and(|it| !it.is_literal)
    }

    #[inline]
    pub fn next(&mut self, candidate: &Candidate) -> Next {
        self.input.known(candidate.place).unwrap_or_else(|| self.read(candidate))
    }

    /// The token that was written at `place`, which is the error's or lies before it.
    pub fn token_at(&mut self, place: Place) -> Token {
        self.next(&{ self.history[place] }).token
    }

    /// The place of the first token on the error's line, or of an early one if that is long.
    pub fn first_of_line(&mut self) -> Place {
        let error = self.at_error().place;
        let earliest = error.saturating_sub(LONGEST_LINE);
        let starts_line = |&place: &Place| {
            let token = self.token_at(place);
            self.layout.starts_line(token)
        };
        (earliest..=error).rev().find(starts_line).unwrap_or(earliest)
    }

    /// Whether the token that was written at `place` starts a line that does not fit.
    pub fn is_misfit(&self, place: Place) -> bool {
        let after = self.history.get(place + 1);
        after.is_some_and(|after| after.layout - self.history[place].layout >= prices::MISFIT)
    }

    fn read(&mut self, &Candidate { top, place, .. }: &Candidate) -> Next {
        let Self { stacks, chooser, .. } = self;
        let mut all = Vec::new();
        let mut verdict = None;
        let next = self.input.read(place, &mut |input, first| {
            let has_readings =
                first.0.terminal == CHOICE || stacks.machine.is_guarded(first.0.terminal);
            let chooser = chooser.as_mut().filter(|_| has_readings)?;
            let fallback = readings(stacks.machine, input, first, &mut all);
            let fallback = all[fallback];
            all.retain(|(token, _)| {
                is_skip(token.terminal) || stacks.may_take(top, token.terminal)
            });
            let race = |view: View<'_>| chooser.choose(view, Options::Readings(&all), input);
            verdict = (all.len() > 1).then(|| stacks.with_view(top, race));
            Some(
                all.get(verdict.and_then(Verdict::option).unwrap_or(0))
                    .copied()
                    .unwrap_or(fallback),
            )
        });
        let is_other = |token: Token| {
            token != next.token && token.start == next.token.start && !is_skip(token.terminal)
        };
        for &(token, after) in &all {
            if self.is_recording && is_other(token) {
                let is_open = matches!(verdict, Some(Verdict::Doomed(_)));
                self.turns.push(Turn { at: place, token, after, fork: None, is_open });
            }
        }
        next
    }

    /// A guard may have ruled out a reading of the refused token that would fit.
    pub fn pin_refused(&mut self) {
        let error = self.at_error();
        let next = self.next(&error);
        if next.token.span() == self.refused.span()
            && self.stacks.machine.layout.guarded.len() > 0
            && self.stacks.may_take(error.top, next.token.terminal)
        {
            self.input.pin(error.place, next, self.refused);
        }
    }

    /// Offers `top` a token after which the input goes on at `after`.
    #[inline]
    pub fn step(&mut self, top: &mut Top, token: Token, after: Place) -> Step {
        self.step_turning(top, token, after, None)
    }

    /// `forced` is as `Turn::fork`.
    #[inline]
    pub fn step_turning(
        &mut self,
        top: &mut Top,
        token: Token,
        after: Place,
        forced: Option<(usize, usize)>,
    ) -> Step {
        let Self { chooser, options, input, turns, history, is_recording, .. } = self;
        options.clear();
        self.stacks.step(top, token, &mut |view, fork| {
            let passed = options.len();
            let verdict = match forced {
                Some((before, option)) if before == passed => Verdict::Take(option),
                _ => chooser.as_mut()?.choose(
                    view,
                    Options::Fork(fork, (token, input.cursor(after))),
                    input.source,
                ),
            };
            let option = verdict.option()?;
            let count = if *is_recording { view.machine.layout.forks.get(fork).count() } else { 0 };
            for other in (0..count).filter(|&other| other != option) {
                let is_open = verdict != Verdict::Take(option);
                turns.push(Turn {
                    at: history.len() - 1,
                    token,
                    after: input.cursor(after),
                    fork: Some((passed, other)),
                    is_open,
                });
            }
            options.push(option);
            Some(option)
        })
    }

    /// Whether its edits have left no trace, so that it will meet the error again.
    pub fn is_as_written(&self, candidate: &Candidate) -> bool {
        self.history.get(candidate.place).is_some_and(|it| it.key() == candidate.key())
    }

    pub fn advance(&mut self, candidate: &mut Candidate) -> Advance {
        let Next { token, after, .. } = self.next(candidate);
        match self.step(&mut candidate.top, token, after) {
            Step::Shifted(under) => {
                let line_start = candidate.line_start.take();
                if let Some(start) =
                    self.layout.starts_line(token).then_some(token.start).or(line_start)
                {
                    let first = Token { start, ..token };
                    let under = self.stacks.under(under);
                    candidate.layout += self.layout.judge(self.tables, &self.stacks, first, under);
                }
                if token.start > self.refused.start
                    && self.stacks.machine.lexed_as(token.terminal) != token.terminal
                {
                    candidate.layout += prices::UNASKED_GUARD;
                }
                candidate.place = after;
                Advance::Took(token)
            }
            Step::Accepted => Advance::Accepted,
            Step::Refused => Advance::Refused(token),
        }
    }
}

/// The index of the first among `candidates` that costs least.
pub(super) fn cheapest(candidates: &[Candidate]) -> Option<usize> {
    index_of_least(candidates.len(), &|at| candidates[at].total().into())
}
