//! A window in safe code. `--cfg parsegen_portable` selects it.

use super::underflow;
use crate::driver::stack::Entry;

pub(crate) struct Window<'a> {
    room: &'a mut [Entry],
    top: usize,
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub fn new(room: &'a mut [Entry], top: usize) -> Self {
        Self { room, top }
    }

    #[inline(always)]
    pub fn reborrow(&mut self) -> Window<'_> {
        Window { room: self.room, top: self.top }
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.top
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.top + 1 >= self.room.len()
    }

    #[inline(always)]
    pub fn in_use(&self) -> &[Entry] {
        self.room.get(..self.top + 1).unwrap_or(self.room)
    }

    #[inline(always)]
    pub fn at(&self, depth: usize) -> &Entry {
        self.room.get(self.top.wrapping_sub(depth)).unwrap_or_else(|| underflow())
    }

    #[inline(always)]
    pub fn at_mut(&mut self, depth: usize) -> &mut Entry {
        self.room.get_mut(self.top.wrapping_sub(depth)).unwrap_or_else(|| underflow())
    }

    #[inline(always)]
    pub fn push(&mut self) -> &mut Entry {
        self.top += 1;
        self.at_mut(0)
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        self.top = self.top.wrapping_sub(count);
    }
}
