//! Finds the longest match in linear time (Reps, "Maximal-Munch Tokenization in Linear Time", 1998).

use crate::encoding::lexicon::Lexicon;
use crate::rare::Rare;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// Dead ends are remembered once in this many bytes.
const STRIDE: usize = 64;

/// Places and states from which no pattern can be completed.
#[derive(Default)]
pub(super) struct DeadEnds {
    known: Rare<BTreeSet<(usize, u32)>>,
    /// Tokens that start before this place may run into one.
    pub horizon: usize,
}

impl Lexicon {
    #[inline(always)]
    fn class(&self, character: char) -> u32 {
        if character.is_ascii() {
            return self.ascii_classes.get(character as usize);
        }
        let (mut low, mut high) = (0, self.range_starts.len());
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

    /// The only terminal that the text at `start` can be a beginning of, or 0, and where that beginning
    /// ends, at the latest with its line.
    pub(super) fn attempt(&self, text: &str, start: usize, mode: u32) -> (u32, usize) {
        let (mut state, mut end) = (self.starts.get(mode as usize), start);
        for character in text[start..].chars().take_while(|&it| it != '\n' && it != '\r') {
            let next = self.moves.get(state, self.class(character));
            if next == 0 || end - start > STRIDE && self.attempts.get(next as usize) == 0 {
                break;
            }
            (state, end) = (next, end + character.len_utf8());
        }
        (self.attempts.get(state as usize), end)
    }

    /// Calls `matched` with the state and end of each match at `start`, shortest first.
    pub(super) fn walk(
        &self,
        text: &str,
        start: usize,
        mode: u32,
        dead_ends: &mut DeadEnds,
        mut matched: impl FnMut(u32, usize),
    ) {
        let (mut state, mut end) = (self.starts.get(mode as usize), start);
        let mut since_match = Vec::new();
        for character in text[start..].chars() {
            let next = self.moves.get(state, self.class(character));
            if next == 0 {
                break;
            }
            let stride = end / STRIDE;
            (state, end) = (next, end + character.len_utf8());
            if self.winners.get(state as usize) != 0 {
                matched(state, end);
                since_match.clear();
            } else if end / STRIDE != stride && end - start > STRIDE {
                if end <= dead_ends.horizon
                    && dead_ends.known.get().is_some_and(|it| it.contains(&(end, state)))
                {
                    break;
                }
                since_match.push((end, state));
            }
        }
        if let Some(&(last, _)) = since_match.last() {
            dead_ends.horizon = dead_ends.horizon.max(last);
            dead_ends.known.get_mut().extend(since_match);
        }
    }
}
