//! Stacks of lexer modes, each known by one number, so that going back to one costs nothing.

use crate::rare::Rare;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

/// Stack 0 is `main` alone. Stack `n` is entry `n - 1`.
#[derive(Default)]
pub(super) struct ModeStacks {
    stacks: Vec<Pushed>,
    numbers: Rare<BTreeMap<(usize, u32), usize>>,
}

/// A mode on top of another stack.
pub(super) struct Pushed {
    pub below: usize,
    pub mode: u32,
    /// The text that made this stack most recently.
    pub opener: Range<usize>,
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
        let stack = *self.numbers.get_mut().entry((below, mode)).or_insert_with(|| {
            self.stacks.push(Pushed { below, mode, opener: 0..0 });
            self.stacks.len()
        });
        self.stacks[stack - 1].opener = opener;
        stack
    }
}
