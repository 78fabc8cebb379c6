//! A window in safe code. `--cfg parsegen_portable` selects it.

use super::underflow;
use crate::drivers::stack::{Entry, Room};
use crate::encoding::Token;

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
    pub fn entries(&self) -> &[Entry] {
        &self.room.all()[..=self.top]
    }

    #[inline(always)]
    pub fn downwards(&self) -> Downwards<'_> {
        Downwards(self.entries())
    }

    #[inline(always)]
    pub fn top(&mut self) -> &mut Entry {
        &mut self.room.all_mut()[self.top]
    }

    #[inline(always)]
    #[must_use]
    pub fn push(&mut self, token: Token) -> bool {
        let fits = self.top + 1 < self.room.all().len()
            || self.room.grow(self.top, token.start, token.end);
        self.top += usize::from(fits);
        fits
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) -> u32 {
        let state = self.downwards().at(count.saturating_add(1)).state;
        self.top -= count;
        state
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Downwards<'a>(&'a [Entry]);

impl<'a> Downwards<'a> {
    #[inline(always)]
    pub fn at(self, depth: usize) -> &'a Entry {
        self.0.iter().nth_back(depth).unwrap_or_else(|| underflow())
    }
}
