//! Chooses among the matches at one place where some are soft, by asking the parser.
//!
//! Take `[1.5 2]`, where `Float` is soft and `Int` is not. At `1` both fit. As a `Float`, the text fails at
//! `2`. As an `Int` it fails at the dot, which is not as far. So the `Float` is taken, and the error is at `2`.

use super::tables::{Match, TableLexer};
use crate::drivers::{Cursor, Takes};
use crate::encoding::{END, SKIPPED};
use alloc::vec::Vec;

/// How many tokens are tried to see where one reading fails. After that, it counts as going on.
const MOST_TOKENS_TRIED: usize = 12;

/// What the end of the input means for a soft token just before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum InputEnd {
    Sentence,
    /// The sentence may end earlier.
    AfterPrefix,
    /// More will follow, so the end decides nothing. The best reading is taken, or else the next best.
    Open {
        takes_best: bool,
    },
}

/// One reading, as far as it has been followed.
struct Reading<'a> {
    terminals: Vec<u32>,
    /// It has done well enough once it takes a token that ends after this.
    goal: usize,
    tries_left: usize,
    takes: Takes<'a>,
}

impl Reading<'_> {
    fn can_take(&mut self, terminal: u32) -> bool {
        self.terminals.push(terminal);
        let answer = (self.takes)(&self.terminals);
        self.terminals.pop();
        answer
    }
}

impl TableLexer<'_> {
    /// Of the matches that the parser can take, the best that goes on, or else the one that gets furthest.
    pub(super) fn choose(&mut self, at: Cursor, takes: Takes<'_>) -> (u32, Cursor) {
        let mut fitting = self.candidates(at);
        let hard = fitting.iter().find(|found| !self.effects(found.0).is_soft);
        let fallback = *hard.or(fitting.last()).expect("something matched");
        fitting.retain(|&found| self.terminal(found) == SKIPPED || takes(&[self.terminal(found)]));
        if fitting.len() < 2 {
            return self.complete(at, fitting.pop().unwrap_or(fallback));
        }
        let is_prefix = self.input_end == InputEnd::AfterPrefix;
        let mut goal = 0;
        let mut furthest = ((false, 0, false), fallback);
        for candidate in fitting {
            let (terminal, after) = self.complete(at, candidate);
            let is_invalid = terminal == self.vocabulary.invalid();
            let terminals = alloc::vec![terminal];
            let mut reading = Reading { terminals, goal, tries_left: MOST_TOKENS_TRIED, takes };
            let failure = match terminal {
                SKIPPED => None,
                _ if is_invalid => Some(after.position),
                _ => self.failure(&mut reading, after),
            };
            let Some(failure) = failure else { return (terminal, after) };
            let ends_prefix = is_prefix && !is_invalid && reading.can_take(END);
            let is_next_best = self.input_end == InputEnd::Open { takes_best: false };
            let merit = (ends_prefix, failure, is_next_best || !self.effects(candidate.0).is_soft);
            if merit >= furthest.0 {
                furthest = (merit, candidate);
            }
            if !is_prefix {
                goal = goal.max(failure);
            }
        }
        self.complete(at, furthest.1)
    }

    fn terminal(&self, (pattern, _): Match) -> u32 {
        self.lexicon.terminals.get(pattern as usize)
    }

    /// The matches at `at`, best first: the soft ones, the first that is not, and soft ones as long as that.
    fn candidates(&mut self, at: Cursor) -> Vec<Match> {
        let mut ends = Vec::new();
        self.walk(at, &mut |state, end| ends.push((state, end)));
        let mut candidates: Vec<Match> = Vec::new();
        let mut has_hard = false;
        while let Some((state, end)) = ends.pop().filter(|_| !has_hard) {
            let winner = self.lexicon.winners.get(state as usize);
            for host in [winner].into_iter().chain(self.lexicon.runners_up.get(state)) {
                for found in self.keyword(at.position, (host, end)).into_iter().chain([(host, end)])
                {
                    let is_soft = self.effects(found.0).is_soft;
                    if (is_soft || !has_hard) && candidates.iter().all(|known| known.0 != found.0) {
                        candidates.push(found);
                    }
                    has_hard |= !is_soft;
                }
            }
        }
        candidates
    }

    /// How far `reading` gets from `at` before it fails; `None` if it gets past its goal.
    fn failure(&mut self, reading: &mut Reading<'_>, mut at: Cursor) -> Option<usize> {
        let mut furthest = at.position;
        while at.position < self.text.len() {
            furthest = furthest.max(at.position);
            let mut skip = None;
            for candidate in self.candidates(at) {
                let terminal = self.terminal(candidate);
                if terminal == SKIPPED {
                    skip = Some(candidate);
                    break;
                }
                if !reading.can_take(terminal) {
                    continue;
                }
                reading.tries_left = reading.tries_left.checked_sub(1)?;
                if candidate.1 > reading.goal {
                    return None;
                }
                let (completed, after) = self.complete(at, candidate);
                if completed == terminal {
                    reading.terminals.push(terminal);
                    furthest = furthest.max(self.failure(reading, after)?);
                    reading.terminals.pop();
                }
            }
            match skip.map(|skip| self.complete(at, skip)) {
                Some((SKIPPED, after)) => at = after,
                _ => return Some(furthest),
            }
        }
        self.met_soft_at_end = true;
        let goes_on = match self.input_end {
            InputEnd::Open { takes_best } => takes_best,
            InputEnd::Sentence | InputEnd::AfterPrefix => reading.can_take(END),
        };
        (!goes_on).then_some(at.position)
    }
}
