//! Tests what a pattern says about the text round its match: its anchor and its looks.

use crate::encoding::{ANYWHERE, Context, Lexicon, LookKind};

impl Lexicon {
    /// The first state for a token at `start`.
    pub(super) fn start(&self, text: &str, start: usize, mode: u32) -> u32 {
        let anchored = &self.context.anchored_starts;
        match &text.as_bytes()[..start] {
            _ if anchored.is_empty() => self.automaton.starts.get(mode as usize),
            // A byte-order mark is no part of the text.
            [] | [0xef, 0xbb, 0xbf] => anchored.get(2 * mode as usize + 1),
            [.., b'\n'] => anchored.get(2 * mode as usize),
            _ => self.automaton.starts.get(mode as usize),
        }
    }
}

impl Context {
    /// Whether all looks of `pattern` hold for a match that ends at `end`.
    pub(super) fn holds(&self, text: &str, pattern: u32, end: usize) -> bool {
        self.looks.get(pattern).all(|look| {
            let is_ahead = self.matches(look, &text[end..]);
            let last = text[..end].char_indices().next_back().map_or(end, |(at, _)| at);
            match self.kinds.get(look as usize) {
                kind if kind == LookKind::Ahead as u32 => is_ahead,
                kind if kind == LookKind::NotAhead as u32 => !is_ahead,
                kind => {
                    (is_ahead != self.matches(look, &text[last..end]))
                        == (kind == LookKind::Boundary as u32)
                }
            }
        })
    }

    /// Whether `rest` starts with what `look` is about.
    fn matches(&self, look: u32, rest: &str) -> bool {
        let winner = |state: u32| self.automaton.winners.get(state as usize);
        let mut state = self.automaton.starts.get(look as usize);
        for character in rest.chars() {
            if state == 0 || winner(state) == ANYWHERE {
                break;
            }
            state = self.automaton.after(state, character);
        }
        winner(state) != 0
    }
}
