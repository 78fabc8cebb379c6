//! Stacks of lexer modes, each known by one number, so that going back to one costs nothing.

use crate::rare::Rare;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// Stack 0 is `main` alone. Stack `n` is entry `n - 1`: a mode on top of another stack.
#[derive(Default)]
pub(super) struct ModeStacks {
    stacks: Vec<(usize, u32)>,
    numbers: Rare<BTreeMap<(usize, u32), usize>>,
}

impl ModeStacks {
    #[inline]
    pub fn mode(&self, stack: usize) -> u32 {
        stack.checked_sub(1).map_or(0, |index| self.stacks[index].1)
    }

    pub fn pushed(&mut self, stack: usize, mode: u32) -> usize {
        *self.numbers.get_mut().entry((stack, mode)).or_insert_with(|| {
            self.stacks.push((stack, mode));
            self.stacks.len()
        })
    }

    pub fn popped(&self, stack: usize) -> Option<usize> {
        Some(self.stacks[stack.checked_sub(1)?].0)
    }
}
