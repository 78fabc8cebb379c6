//! The options of one race, side by side.
//!
//! Each option has one or more *fronts*: a place in the input, and the heads that have come to it. It has
//! several where soft tokens of different lengths fit. The front that is furthest behind always moves next.

use super::graph::{Graph, Head, OutOfFuel};
use crate::drivers::{Cursor, Doom, Peek, Reading, View, readings};
use crate::encoding::{CHOICE, END, Op, PAUSE, Token, is_skip};
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(super) struct Front {
    pub option: usize,
    pub at: Cursor,
    /// Where its last token ends.
    pub end: usize,
    /// Its heads, as a range in `Field::heads`.
    first: usize,
    last: usize,
}

#[derive(Default)]
pub(super) struct Field {
    pub graph: Graph,
    heads: Vec<Head>,
    /// In the order of their options.
    pub running: Vec<Front>,
    /// The first option that has accepted the input.
    pub accepted: Option<usize>,
    /// The fronts that were refused furthest on, and the token and its place.
    pub failed: Vec<Front>,
    failure: Option<(Token, Cursor)>,
    /// Memory for the next step.
    spare: Vec<Front>,
    readings: Vec<Reading>,
}

pub(super) enum Stop {
    OutOfFuel,
    Starved,
}

impl From<OutOfFuel> for Stop {
    fn from(_: OutOfFuel) -> Self {
        Self::OutOfFuel
    }
}

impl Field {
    /// Returns a front on `stack` that is in no race yet.
    pub fn start(&mut self, stack: View<'_>, at: Cursor) -> Front {
        self.heads.clear();
        self.heads.push(self.graph.start(stack));
        self.running.clear();
        self.failed.clear();
        self.accepted = None;
        self.failure = None;
        Front { option: 0, at, end: 0, first: 0, last: 1 }
    }

    /// Enters an option that begins with `reading`, and perhaps with one op of a fork.
    pub fn enter(
        &mut self,
        stack: View<'_>,
        front: Front,
        option: usize,
        op: Option<Op>,
        reading: Reading,
    ) -> Result<(), OutOfFuel> {
        let front = Front { option, ..front };
        match op {
            Some(op) => self.graph.offer_with(stack, self.heads[front.first], op),
            None if is_skip(reading.0.terminal) => {
                self.running.push(Front { at: reading.1, ..front });
                return Ok(());
            }
            None => self.graph.offer_to(self.heads[front.first]),
        }
        self.take(stack, option, &reading).map(drop)
    }

    /// Gives a token to the heads that it was offered to, and returns whether any takes it.
    #[inline(always)]
    fn take(
        &mut self,
        stack: View<'_>,
        option: usize,
        &(token, after): &Reading,
    ) -> Result<bool, OutOfFuel> {
        let first = self.heads.len();
        if self.graph.advance(stack, token.terminal, &mut self.heads)? {
            self.accepted = Some(self.accepted.map_or(option, |known| known.min(option)));
            return Ok(true);
        }
        let last = self.heads.len();
        if first < last {
            self.running.push(Front { option, at: after, end: token.end, first, last });
        }
        Ok(first < last)
    }

    /// The option that no other can beat any more.
    #[inline(always)]
    pub fn winner(&self) -> Option<usize> {
        let (Some(first), Some(last)) = (self.running.first(), self.running.last()) else {
            return self.accepted;
        };
        if let Some(accepted) = self.accepted {
            return (accepted <= first.option).then_some(accepted);
        }
        // One that has only come up to the token where the others failed may fail there too.
        let is_past =
            |front: &Front| self.failure.is_none_or(|(_, at)| front.at.progress() > at.progress());
        (first.option == last.option && self.running.iter().all(is_past)).then_some(first.option)
    }

    /// Drops each front that can do nothing that one of an earlier option cannot.
    #[inline(always)]
    pub fn drop_copies(&mut self, stack: View<'_>) {
        for index in (1..self.running.len()).rev() {
            let own = &self.running[index];
            let covers = |front: &Front, head: Head| {
                let mut heads = self.heads[front.first..front.last].iter();
                heads.any(|&other| self.graph.are_equal(stack.below, head, other))
                    && front.option < own.option
                    && front.at == own.at
            };
            let is_covered =
                |&head: &Head| self.running[..index].iter().any(|front| covers(front, head));
            if self.heads[own.first..own.last].iter().all(is_covered) {
                self.running.remove(index);
            }
        }
    }

    /// Moves the fronts that are furthest behind by one token. The end is not taken if the input `is_open`.
    #[inline(always)]
    pub fn step(
        &mut self,
        stack: View<'_>,
        input: &mut dyn Peek,
        is_open: bool,
    ) -> Result<(), Stop> {
        let Some(behind) = self.behind() else { return Ok(()) };
        let mut at = behind;
        let mut first = input.peek(at);
        while is_skip(first.0.terminal) {
            at = first.1;
            first = input.peek(at);
        }
        if first.0.terminal == PAUSE {
            return Err(Stop::Starved);
        }
        let mut several = Vec::new();
        let mut refused = first.0;
        let all = if first.0.terminal == CHOICE || stack.machine.is_guarded(first.0.terminal) {
            core::mem::swap(&mut several, &mut self.readings);
            let fallback = readings(stack.machine, input, first, &mut several);
            refused = several[fallback].0;
            &several[..]
        } else if is_open && first.0.terminal == END {
            &[]
        } else {
            core::slice::from_ref(&first)
        };
        let mut fronts = core::mem::replace(&mut self.running, core::mem::take(&mut self.spare));
        for of_option in fronts.chunk_by(|one, other| one.option == other.option) {
            match self.move_option(stack, of_option, &behind, all) {
                Ok(true) => {}
                Ok(false) => self.note_failure(of_option, &behind, refused, at),
                Err(OutOfFuel) => {
                    // The guess that follows must know which options were still in.
                    self.running = fronts;
                    return Err(Stop::OutOfFuel);
                }
            }
        }
        fronts.clear();
        self.spare = fronts;
        if several.capacity() > 0 {
            self.readings = several;
        }
        Ok(())
    }

    #[inline(always)]
    pub fn behind(&self) -> Option<Cursor> {
        self.running.iter().min_by_key(|front| front.at.progress()).map(|front| front.at)
    }

    /// Moves those of one option's `fronts` that are `behind`, and keeps the others. Returns `false` if the
    /// token is refused.
    #[inline(always)]
    fn move_option(
        &mut self,
        stack: View<'_>,
        fronts: &[Front],
        behind: &Cursor,
        readings: &[Reading],
    ) -> Result<bool, OutOfFuel> {
        let mut has_moved = false;
        for front in fronts {
            match front.at == *behind {
                true => has_moved = true,
                false => self.running.push(*front),
            }
        }
        let moving = || fronts.iter().filter(|front| fronts.len() == 1 || front.at == *behind);
        let mut is_taken = !has_moved;
        for reading in readings.iter().filter(|_| has_moved) {
            if is_skip(reading.0.terminal) {
                self.running.extend(moving().map(|&front| Front { at: reading.1, ..front }));
                continue;
            }
            for front in moving() {
                self.heads[front.first..front.last]
                    .iter()
                    .for_each(|&head| self.graph.offer_to(head));
            }
            is_taken |= self.take(stack, fronts[0].option, reading)?;
        }
        Ok(is_taken)
    }

    fn note_failure(&mut self, fronts: &[Front], behind: &Cursor, token: Token, at: Cursor) {
        let reach = |(token, at): (Token, Cursor)| (token.start, at.progress());
        if self.failure.map(reach) < Some(reach((token, at))) {
            self.failed.clear();
            self.failure = Some((token, at));
        }
        if self.failure.map(reach) == Some(reach((token, at))) {
            for &front in fronts {
                if front.at == *behind {
                    self.failed.push(front);
                }
            }
        }
    }

    /// Lets the fronts that failed try another token at that place.
    pub fn revive(&mut self) {
        for front in self.failed.drain(..) {
            self.running
                .insert(self.running.partition_point(|it| it.option <= front.option), front);
        }
        self.failure = None;
    }

    /// `None` if none of `fronts` takes `terminal`. Otherwise the states in which entries are pushed.
    pub fn ask(&mut self, stack: View<'_>, fronts: &[Front], terminal: u32) -> Option<Vec<u32>> {
        for front in fronts {
            for &head in &self.heads[front.first..front.last] {
                self.graph.offer_to(head);
            }
        }
        let length = self.heads.len();
        let is_accepted = self.graph.advance(stack, terminal, &mut self.heads).unwrap_or(false);
        let is_taken = is_accepted || self.heads.len() > length;
        self.heads.truncate(length);
        is_taken.then(|| self.graph.pushed_in())
    }

    pub fn expected(&mut self, stack: View<'_>, fronts: &[Front]) -> Vec<(u32, Vec<u32>)> {
        let mut expected = Vec::new();
        for terminal in 0..stack.machine.invalid() {
            if let Some(states) = self.ask(stack, fronts, terminal) {
                expected.push((terminal, states));
            }
        }
        expected
    }

    pub fn failed_at(&self) -> Option<Cursor> {
        self.failure.map(|(_, at)| at)
    }

    /// Where the race has ended with no winner, and what any option would have taken there.
    pub fn doom(&mut self, stack: View<'_>) -> Option<Doom> {
        let (token, at) = self.failure?;
        Some(Doom { token, at, expected: self.expected(stack, &self.failed.clone()) })
    }
}
