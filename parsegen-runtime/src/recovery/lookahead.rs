//! The tokens round an error, each read once however many repairs are tried on it.

use crate::drivers::{Cursor, Mend, Peek, Reading};
use crate::encoding::{Token, is_skip};
use alloc::vec::Vec;

/// A place between two tokens. Those of the input as it was written are 0, 1, 2 and so on up to the error.
pub(super) type Place = usize;

/// Other readings of the text meet again, if at all, among so many recent places.
const RECENT_DETOURS: usize = 64;

struct Stop {
    cursor: Cursor,
    /// What follows, once known, unless that depends on the parser.
    next: Option<Next>,
}

#[derive(Clone, Copy)]
pub(super) struct Next {
    pub token: Token,
    /// Where it is, past the skipped text before it.
    pub at: Cursor,
    pub after: Place,
    /// Where that skipped text lies in `Lookahead::skips`.
    skips: (u32, u32),
}

pub(super) struct Lookahead<'a> {
    pub source: &'a mut dyn Mend,
    stops: Vec<Stop>,
    /// Each place that lay further than all before it.
    ascending: Vec<Place>,
    /// The other places.
    detours: Vec<Place>,
    skips: Vec<Token>,
}

impl<'a> Lookahead<'a> {
    /// At least so many `tokens` will be read.
    pub fn new(source: &'a mut dyn Mend, tokens: usize) -> Self {
        let mut stops = Vec::with_capacity(tokens + 256);
        stops.push(Stop { cursor: source.cursor(), next: None });
        let mut ascending = Vec::with_capacity(stops.capacity());
        ascending.push(0);
        Self { source, stops, ascending, detours: Vec::new(), skips: Vec::with_capacity(tokens) }
    }

    pub fn cursor(&self, place: Place) -> Cursor {
        self.stops[place].cursor
    }

    /// What follows `place`, if that is known for any parser.
    #[inline]
    pub fn known(&self, place: Place) -> Option<Next> {
        self.stops[place].next
    }

    /// What follows `place`. `choose` gets each token, and gives the parser's reading if it has several.
    pub fn read(
        &mut self,
        place: Place,
        choose: &mut dyn FnMut(&mut dyn Peek, Reading) -> Option<Reading>,
    ) -> Next {
        let first_skip = self.skips.len() as u32;
        let mut is_chosen = false;
        let mut at = self.stops[place].cursor;
        let (token, after) = loop {
            let first = self.source.peek(at);
            let chosen = choose(self.source, first);
            is_chosen |= chosen.is_some();
            let reading = chosen.unwrap_or(first);
            if !is_skip(reading.0.terminal) {
                break reading;
            }
            self.skips.push(reading.0);
            at = reading.1;
        };
        let skips = (first_skip, self.skips.len() as u32);
        let next = Next { token, at, after: self.place_of(after), skips };
        self.stops[place].next = (!is_chosen).then_some(next);
        next
    }

    /// From now on `next`, read as `token`, follows `place` for any parser.
    pub fn pin(&mut self, place: Place, next: Next, token: Token) {
        self.stops[place].next = Some(Next { token, ..next });
    }

    pub fn skips_before(&self, next: Next) -> &[Token] {
        &self.skips[next.skips.0 as usize..next.skips.1 as usize]
    }

    pub fn place_of(&mut self, cursor: Cursor) -> Place {
        let fresh = self.stops.len();
        let cursor_of = |&place: &Place| self.stops[place].cursor;
        if self.ascending.last().map(cursor_of) < Some(cursor) {
            self.ascending.push(fresh);
        } else if let Ok(index) = self.ascending.binary_search_by_key(&cursor, cursor_of) {
            return self.ascending[index];
        } else {
            let recent = &self.detours[self.detours.len().saturating_sub(RECENT_DETOURS)..];
            if let Some(&place) = recent.iter().rfind(|place| cursor_of(place) == cursor) {
                return place;
            }
            self.detours.push(fresh);
        }
        self.stops.push(Stop { cursor, next: None });
        fresh
    }
}
