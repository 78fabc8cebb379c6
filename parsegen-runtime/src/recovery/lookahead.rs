//! The tokens after an error, each read once however many repairs are tried on it.

use crate::drivers::{Cursor, OutOfFuel, Outcome, Peek, Probe};
use crate::encoding::{END, SKIPPED, Token};
use alloc::vec::Vec;

/// A place in the input. Place 0 is before the refused token.
pub(super) type Place = usize;

struct Stop {
    cursor: Cursor,
    /// The token there and the place after it, once known, unless a soft token makes them vary.
    next: Option<(Token, Place)>,
}

pub(super) struct Lookahead<'a> {
    source: &'a mut dyn Peek,
    stops: Vec<Stop>,
    furthest: Cursor,
    pub invalid: u32,
}

/// What came of offering a probe the next token.
pub(super) enum Advance {
    Shifted(Place),
    Accepted,
    Refused,
    /// Invalid text, which is an error of its own, ends at this place.
    Invalid(Place),
}

impl<'a> Lookahead<'a> {
    pub fn new(source: &'a mut dyn Peek, cursor: Cursor, invalid: u32) -> Self {
        Self { source, stops: alloc::vec![Stop { cursor, next: None }], furthest: cursor, invalid }
    }

    /// Grows with the place's distance from the error.
    pub fn position(&self, place: Place) -> usize {
        self.stops[place].cursor.position
    }

    /// The token at `place` for a parser with the stack of `probe`, or for one that deletes it.
    pub fn token(&mut self, place: Place, probe: Option<&Probe<'_>>) -> (Token, Place) {
        if let Some(next) = self.stops[place].next {
            return next;
        }
        let mut is_soft = false;
        let mut takes = |ahead: &[u32]| {
            is_soft = true;
            probe.is_some_and(|probe| {
                let mut probe = Probe { fuel: usize::MAX, ..probe.clone() };
                ahead
                    .iter()
                    .all(|&it| probe.step(it).is_ok_and(|outcome| outcome != Outcome::Refused))
            })
        };
        let (mut token, mut after) = self.source.peek(self.stops[place].cursor, &mut takes);
        while token.terminal == SKIPPED {
            (token, after) = self.source.peek(after, &mut takes);
        }
        let next = (token, self.place_of(after));
        self.stops[place].next = (!is_soft).then_some(next);
        next
    }

    fn place_of(&mut self, cursor: Cursor) -> Place {
        // Readings of a soft token that part ways meet again, if at all, among recent places.
        const RECENT: usize = 64;
        let recent = self.stops.len().saturating_sub(RECENT)..self.stops.len();
        if cursor <= self.furthest
            && let Some(place) = recent
                .rev()
                .chain(0..RECENT.min(self.stops.len()))
                .find(|&place| self.stops[place].cursor == cursor)
        {
            return place;
        }
        self.furthest = self.furthest.max(cursor);
        self.stops.push(Stop { cursor, next: None });
        self.stops.len() - 1
    }

    /// The place after the token at `place` once that is deleted; `None` at the end of the input.
    pub fn skip(&mut self, place: Place) -> Option<Place> {
        let (token, after) = self.token(place, None);
        (token.terminal != END).then_some(after)
    }

    pub fn advance(&mut self, probe: &mut Probe<'_>, place: Place) -> Result<Advance, OutOfFuel> {
        let (token, after) = self.token(place, Some(probe));
        if token.terminal == self.invalid {
            return Ok(Advance::Invalid(after));
        }
        Ok(match probe.step(token.terminal)? {
            Outcome::Shifted => Advance::Shifted(after),
            Outcome::Accepted => Advance::Accepted,
            Outcome::Refused => Advance::Refused,
        })
    }
}
