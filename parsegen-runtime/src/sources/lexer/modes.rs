//! Stacks of lexer modes, each known by one number, so that going back to one costs nothing.

use alloc::vec::Vec;
use core::ops::Range;

/// Stack 0 is `main` alone. Stack `n` is entry `n - 1`.
#[derive(Default)]
pub(super) struct ModeStacks {
    stacks: Vec<Pushed>,
    /// The latest stack that was made by a push on stack 0.
    latest_on_main: usize,
}

/// A mode on top of another stack.
pub(super) struct Pushed {
    pub below: usize,
    pub mode: u32,
    /// The text that made this stack most recently.
    pub opener: Range<usize>,
    /// The stacks made by a push on one stack form a list, which ends in 0.
    latest_on_top: usize,
    earlier_beside: usize,
}

impl ModeStacks {
    #[inline]
    pub fn top(&self, stack: usize) -> Option<&Pushed> {
        Some(&self.stacks[stack.checked_sub(1)?])
    }

    #[inline]
    pub fn mode(&self, stack: usize) -> u32 {
        self.top(stack).map_or(0, |top| top.mode)
    }

    pub fn pushed(&mut self, below: usize, mode: u32, opener: Range<usize>) -> usize {
        let latest = self.top(below).map_or(self.latest_on_main, |top| top.latest_on_top);
        let mut stack = latest;
        while let Some(top) = self.top(stack) {
            if top.mode == mode {
                self.stacks[stack - 1].opener = opener;
                return stack;
            }
            stack = top.earlier_beside;
        }
        self.stacks.push(Pushed { below, mode, opener, latest_on_top: 0, earlier_beside: latest });
        let made = self.stacks.len();
        match below.checked_sub(1) {
            Some(index) => self.stacks[index].latest_on_top = made,
            None => self.latest_on_main = made,
        }
        made
    }
}
