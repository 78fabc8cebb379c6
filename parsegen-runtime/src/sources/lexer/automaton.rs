//! Finds the longest match in linear time (Reps, "Maximal-Munch Tokenization in Linear Time", 1998).
//!
//! A scan that fails far ahead would be repeated from each later place. So it notes its state once in each
//! *stride* of the text, and a later scan that has the same state there stops. The same is done for a long match
//! that is not taken, such as a soft token that does not fit; then the note also has the matches that follow.

use crate::encoding::Automaton;
use alloc::vec::Vec;

/// Scans are remembered once in this many bytes.
pub(super) const STRIDE: usize = 64;

/// A state in which a pattern matches, and the place.
pub(super) type End = (u32, usize);

#[derive(Default)]
pub(super) struct Scans {
    /// By stride: what is known at the first boundary of characters in it.
    known: Vec<Vec<Scan>>,
    /// The matches of all scans. Those of one lie together, shortest first.
    ends: Vec<End>,
    /// Tokens that start before this place may run into a known scan.
    pub horizon: usize,
}

/// A state, and as a range in `Scans::ends` the matches that it leads to. Some may lie before its place.
#[derive(Clone, Copy)]
struct Scan {
    state: u32,
    first: usize,
    last: usize,
}

impl Scans {
    /// From each of the `passed` places and states on, only `ends` can match.
    pub fn remember(&mut self, passed: &[End], ends: &[End]) {
        let Some(&(_, furthest)) = passed.last() else { return };
        let first = self.ends.len();
        self.ends.extend_from_slice(ends);
        while self.known.len() <= furthest / STRIDE {
            self.known.push(Vec::new());
        }
        for &(state, place) in passed {
            self.known[place / STRIDE].push(Scan { state, first, last: self.ends.len() });
        }
    }

    fn ends_after(&self, state: u32, place: usize) -> Option<&[End]> {
        let scan = self.known.get(place / STRIDE)?.iter().find(|scan| scan.state == state)?;
        Some(&self.ends[scan.first..scan.last])
    }
}

impl Automaton {
    #[inline(never)]
    pub(super) fn after(&self, state: u32, character: char) -> u32 {
        self.moves.get_by_call(state, self.class(character))
    }

    fn class(&self, character: char) -> u32 {
        if character.is_ascii() {
            return self.ascii_classes.get(character as usize);
        }
        let mut low = 0;
        let mut high = self.range_starts.len();
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.range_starts.get(middle) <= character as u32 {
                low = middle
            } else {
                high = middle
            }
        }
        self.range_classes.get(low)
    }

    /// Calls `matched` with the state and end of each match from `state` at `start`, shortest first. That says
    /// whether the match counts, which may depend on its end but not on its start. Of a known scan it gets only
    /// the matches that were kept. Returns the new states and places that lead to a match.
    pub(super) fn walk(
        &self,
        text: &str,
        start: usize,
        mut state: u32,
        scans: &mut Scans,
        matched: &mut dyn FnMut(u32, usize) -> bool,
    ) -> Vec<End> {
        let mut end = start;
        let mut passed = Vec::new();
        let mut before_match = 0;
        for character in text[start..].chars() {
            state = self.after(state, character);
            if state == 0 {
                break;
            }
            let stride = end / STRIDE;
            end += character.len_utf8();
            if end / STRIDE != stride && end - start > STRIDE {
                if let Some(ends) = scans.ends_after(state, end) {
                    for &(state, known) in ends {
                        if known >= end && matched(state, known) {
                            before_match = passed.len();
                        }
                    }
                    break;
                }
                passed.push((state, end));
            }
            if self.winners.get(state as usize) != 0 && matched(state, end) {
                before_match = passed.len();
            }
        }
        if let Some(&(_, furthest)) = passed[before_match..].last() {
            scans.horizon = scans.horizon.max(furthest);
            scans.remember(&passed[before_match..], &[]);
        }
        passed.truncate(before_match);
        passed
    }
}
