//! A window in safe code. `--cfg parsegen_portable` selects it.

use super::underflow;
use crate::drivers::stack::{Entry, Room};
use crate::encoding::grammar::Token;

pub(crate) struct View<'a>(&'a mut [Entry]);

impl View<'_> {
    #[inline(always)]
    pub fn reborrow(&mut self) -> View<'_> {
        View(self.0)
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.0.len().wrapping_sub(1)
    }

    #[inline(always)]
    pub fn entries(&self) -> &[Entry] {
        self.0
    }

    #[inline(always)]
    pub fn at(&self, depth: usize) -> &Entry {
        self.0.iter().nth_back(depth).unwrap_or_else(|| underflow())
    }

    #[inline(always)]
    pub fn at_mut(&mut self, depth: usize) -> &mut Entry {
        self.0.iter_mut().nth_back(depth).unwrap_or_else(|| underflow())
    }
}

pub(crate) struct Window<'a> {
    room: &'a mut Room,
    top: usize,
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub fn new(room: &'a mut Room, top: usize) -> Self {
        Self { room, top }
    }

    #[inline(always)]
    pub fn view(&mut self) -> View<'_> {
        View(self.room.entries().get_mut(..self.top.wrapping_add(1)).unwrap_or_default())
    }

    pub fn into_view(self) -> View<'a> {
        View(&mut self.room.entries()[..=self.top])
    }

    #[inline(always)]
    fn entry(&mut self, depth: usize) -> &mut Entry {
        self.room.entries().get_mut(self.top.wrapping_sub(depth)).unwrap_or_else(|| underflow())
    }

    #[inline(always)]
    pub fn top(&mut self) -> &mut Entry {
        self.entry(0)
    }

    #[inline(always)]
    #[must_use]
    pub fn push(&mut self, token: Token) -> bool {
        let fits = self.top + 1 < self.room.entries().len()
            || self.room.grow(self.top, token.start, token.end);
        self.top += usize::from(fits);
        fits
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) -> u32 {
        self.top = self.top.wrapping_sub(count);
        self.entry(1).state
    }
}
