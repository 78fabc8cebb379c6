//! The ways to read the text at a place where a soft token matches. The parser chooses among them.

use super::automaton::End;
use super::tables::{Match, TableLexer};
use crate::drivers::{Cursor, Reading};
use alloc::vec::Vec;

/// A longer match is remembered, in case it is not taken.
const MOST_STRIDES_SCANNED_AGAIN: usize = 8;

impl TableLexer<'_> {
    /// Adds the readings at `at` to `all`, best first: the soft ones, the first that is not, and soft ones as
    /// long as that. Returns the index of that first one, or else of the last.
    pub(super) fn add_soft_readings(&mut self, at: Cursor, all: &mut Vec<Reading>) -> usize {
        let mut ends = core::mem::take(&mut self.ends);
        let passed = self.walk(at, &mut |state, end| ends.push((state, end)));
        if passed.len() > MOST_STRIDES_SCANNED_AGAIN {
            self.remember(&passed, &ends);
            // The generated lexer would scan all of it before it finds that the token is soft.
            self.scans.horizon = self.scans.horizon.max(passed[passed.len() - 1].1);
        }
        let mut found: Vec<Match> = core::mem::take(&mut self.matches);
        let mut hard = None;
        while let Some((state, end)) = ends.pop().filter(|_| hard.is_none()) {
            for host in self.contenders(state, end) {
                for own in self.keyword(at.position, (host, end)).into_iter().chain([(host, end)]) {
                    let is_soft = self.effects(own.0).is_soft;
                    if (is_soft || hard.is_none()) && found.iter().all(|known| known.0 != own.0) {
                        hard = hard.or((!is_soft).then_some(found.len()));
                        found.push(own);
                    }
                }
            }
        }
        for own in found.drain(..) {
            let reading = self.complete(at, own);
            all.push(self.with_layout(reading));
        }
        ends.clear();
        self.ends = ends;
        self.matches = found;
        hard.unwrap_or(all.len() - 1)
    }

    /// Remembers the scan at `at` if it is long.
    pub(super) fn remember_matches(&mut self, at: Cursor) {
        let mut ends = Vec::new();
        let passed = self.walk(at, &mut |state, end| ends.push((state, end)));
        if passed.len() > MOST_STRIDES_SCANNED_AGAIN {
            self.remember(&passed, &ends);
        }
    }

    /// Of all `ends` of a scan, only the last of each pattern can be a reading.
    #[cold]
    fn remember(&mut self, passed: &[End], ends: &[End]) {
        let mut patterns = Vec::new();
        let mut kept = Vec::new();
        for &(state, end) in ends.iter().rev() {
            let known = patterns.len();
            for pattern in self.contenders(state, end) {
                if !patterns.contains(&pattern) {
                    patterns.push(pattern);
                }
            }
            if patterns.len() > known {
                kept.push((state, end));
            }
        }
        kept.reverse();
        self.scans.remember(passed, &kept);
    }
}
