//! Makes candidates, cheapest first.
//!
//! At a *start*, which is the error or some place before it, each of the `changes` is tried. A candidate is a
//! *finalist* once it has taken three tokens from the error on, or the rest of the error's line. One that takes
//! fewer is a new start, so that changes add up, as in CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer,
//! Syntax Errors for LR Parsers", 2020).

use super::edits::{Edit, Link};
use super::lookahead::Place;
use super::prices::{self, Price};
use super::situation::{Advance, Candidate, Situation, cheapest};
use crate::encoding::END;
use alloc::vec::Vec;

pub(super) const CONFIRMING: usize = 3;
/// How many new starts one search takes up.
const MOST_STARTS: usize = 150;
/// How many tokens after a finalist a second mistake is looked for.
const LONGEST_GAP: usize = 12;

pub(super) struct Search<'s, 'a> {
    pub situation: &'s mut Situation<'a>,
    /// The most that the edits of a candidate may cost. Runs that close what is open may cost more.
    pub bound: Price,
    starts: Vec<Candidate>,
    pub finalists: Vec<Candidate>,
    /// The finalists of earlier rounds.
    pub ranked: Vec<Candidate>,
    /// Where the error's line ends.
    line_end: usize,
    /// Whether the refused token is the first of that line.
    starts_line: bool,
}

impl<'s, 'a> Search<'s, 'a> {
    pub fn new(situation: &'s mut Situation<'a>) -> Self {
        let line_end = situation.layout.line_end(situation.refused.start);
        let starts_line = situation.layout.starts_line(situation.refused);
        Self {
            situation,
            starts_line,
            bound: 0,
            starts: Vec::new(),
            finalists: Vec::new(),
            ranked: Vec::new(),
            line_end,
        }
    }

    /// Tries the changes at `place`, which is the error's or lies before it, up to the price `bound`.
    pub fn start_at(&mut self, place: Place, bound: Price) {
        let history = &self.situation.history;
        let is_odd_line =
            history.get(place + 1).is_some_and(|next| next.layout > history[place].layout);
        self.start(history[place], history.len() - 1 - place, is_odd_line, bound);
    }

    /// `written` has no change yet, and is refused after so many more `tokens`.
    pub fn start(&mut self, written: Candidate, tokens: usize, is_odd_line: bool, bound: Price) {
        self.bound = bound;
        let distance = tokens.min(prices::MOST_FOR_DISTANCE as usize) as Price;
        let from = self.relative(written);
        let token = self.situation.next(&from).token;
        if distance == 0 || is_odd_line {
            self.close(from.costing(distance.min(1)), token);
        }
        self.change(from.costing(distance), token);
    }

    /// What the lines up to the error cost is not held against any candidate.
    pub fn relative(&self, written: Candidate) -> Candidate {
        Candidate { layout: written.layout - self.situation.at_error().layout, ..written }
    }

    /// Tries a candidate whose last edit took something away, and keeps it for further changes.
    pub fn start_from(&mut self, candidate: Candidate) {
        if candidate.price <= self.bound.max(prices::ANY_SLIP) {
            self.starts.push(candidate);
            self.follow(candidate);
        }
    }

    /// Adds further changes to the candidates that one was not enough for, and to those that have
    /// `given_up` entries, up to the price `bound`.
    pub fn combine(&mut self, given_up: &[Candidate], bound: Price) {
        self.bound = bound;
        for &candidate in given_up {
            self.start_from(candidate);
        }
        for finalist in core::mem::take(&mut self.ranked) {
            let start = self.at_next_error(finalist);
            self.starts.extend(start);
        }
        let mut seen = Vec::new();
        while seen.len() < MOST_STARTS && self.situation.stacks.spend(self.starts.len() / 8) {
            let Some(cheapest) = cheapest(&self.starts) else { break };
            let from = self.starts.swap_remove(cheapest);
            if from.price + prices::FORGOTTEN <= self.bound && !seen.contains(&from.key()) {
                seen.push(from.key());
                let token = self.situation.next(&from).token;
                // Invalid text is an error of its own.
                if !self.situation.is_invalid(token) || token == self.situation.refused {
                    self.close(from, token);
                    self.change(from, token);
                }
            }
        }
    }

    /// The finalist at an error that it meets soon. In `for (a, b, c)` the first `;` is right because a second
    /// one mends the rest, while a worse change would only put the error off.
    fn at_next_error(&mut self, finalist: Candidate) -> Option<Candidate> {
        let mut candidate = finalist.costing(prices::SECOND_SLIP);
        if finalist.price < 0 || candidate.price + prices::FORGOTTEN > self.bound {
            return None;
        }
        for _ in 0..LONGEST_GAP {
            match self.situation.advance(&mut candidate) {
                Advance::Took(_) => {}
                Advance::Refused(_) => return self.situation.edit(candidate, Edit::NextError),
                Advance::Accepted => break,
            }
        }
        None
    }

    /// Parses on after an edit, to see whether that was enough. Returns how many tokens it took.
    pub fn follow(&mut self, mut candidate: Candidate) -> usize {
        let error = self.situation.refused;
        let mut taken = 0;
        let mut confirmed = 0;
        while confirmed < CONFIRMING {
            if self.situation.is_as_written(&candidate) {
                return taken;
            }
            match self.situation.advance(&mut candidate) {
                Advance::Took(token) => {
                    taken += 1;
                    confirmed += usize::from(token.start >= error.start);
                }
                Advance::Accepted => break,
                Advance::Refused(token)
                    if token.start <= error.start && (token == error || confirmed == 0) =>
                {
                    if self.may_complete_heading(&candidate) {
                        self.starts.push(candidate);
                    }
                    return taken;
                }
                // A mistake on a later line, or at the end, is an error of its own.
                Advance::Refused(token)
                    if confirmed > 0 && (token.start > self.line_end || token.terminal == END) =>
                {
                    break;
                }
                Advance::Refused(token) => {
                    if confirmed > 0 || self.is_after_spoilt(&candidate) {
                        self.starts.push(candidate.costing(prices::SECOND_SLIP));
                    }
                    // Nothing is left to confirm it with.
                    if token.terminal == END || self.situation.is_invalid(token) {
                        break;
                    }
                    return taken;
                }
            }
        }
        self.finalists.push(candidate);
        taken
    }

    /// Most tries lead to nothing, and their memory is used again.
    #[inline]
    pub fn forgetting_failures(&mut self, tries: impl FnOnce(&mut Self)) {
        let kept = self.starts.len() + self.finalists.len();
        let mark = self.situation.stacks.mark();
        let links = self.situation.links.len();
        tries(self);
        if self.starts.len() + self.finalists.len() == kept {
            self.situation.stacks.forget_since(mark);
            self.situation.links.truncate(links);
        }
    }

    /// Whether it has only inserted a token or two at the end of the line before the error. `int f⏎{` needs
    /// a `(` before what is open can be closed in a way that suits the next line.
    fn may_complete_heading(&self, candidate: &Candidate) -> bool {
        let is_insertion =
            |link: Link| matches!(link.edit, Edit::Insert(_)) && link.at == candidate.place;
        self.starts_line
            && candidate.place == self.situation.at_error().place
            && self
                .situation
                .edits_of(candidate)
                .enumerate()
                .all(|(index, link)| index < 2 && is_insertion(link))
    }

    fn is_after_spoilt(&self, candidate: &Candidate) -> bool {
        matches!(
            self.situation.edits_of(candidate).next().map(|it| it.edit),
            Some(Edit::Spoil { .. } | Edit::Open { .. })
        )
    }
}
