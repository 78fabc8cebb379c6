//! A window by pointers: the top entry needs no check and no arithmetic, and any other needs one check.

#![allow(unsafe_code, reason = "measurably faster than `indexed.rs`; see docs/performance.md")]

use super::underflow;
use crate::drivers::stack::{Entry, Room};
use crate::encoding::grammar::Token;
use core::marker::PhantomData;

/// Invariant: `first..=top` are entries of one slice that is borrowed for `'a`.
pub(crate) struct View<'a> {
    first: *mut Entry,
    top: *mut Entry,
    slice: PhantomData<&'a mut [Entry]>,
}

impl View<'_> {
    #[inline(always)]
    pub fn reborrow(&mut self) -> View<'_> {
        View { ..*self }
    }

    /// The index of the top entry.
    #[inline(always)]
    pub fn height(&self) -> usize {
        (self.top.addr() - self.first.addr()) / size_of::<Entry>()
    }

    #[inline(always)]
    pub fn entries(&self) -> &[Entry] {
        // SAFETY: these entries are part of the slice.
        unsafe { core::slice::from_raw_parts(self.first, self.height() + 1) }
    }

    #[inline(always)]
    fn pointer(&self, depth: usize) -> *mut Entry {
        // The first test folds away for a constant or a 32-bit number, and keeps the product exact.
        if depth > usize::MAX / size_of::<Entry>()
            || self.top.addr() - self.first.addr() < depth * size_of::<Entry>()
        {
            underflow();
        }
        self.top.wrapping_sub(depth)
    }

    /// The entry with `depth` others over it.
    #[inline(always)]
    pub fn at(&self, depth: usize) -> &Entry {
        // SAFETY: `pointer` stays between `first` and `top`.
        unsafe { &*self.pointer(depth) }
    }

    #[inline(always)]
    pub fn at_mut(&mut self, depth: usize) -> &mut Entry {
        // SAFETY: as in `at`, and `self` is borrowed exclusively.
        unsafe { &mut *self.pointer(depth) }
    }
}

/// Invariant: `view.first..=last` is the slice that `room` gave last, and `room` was not used since.
pub(crate) struct Window<'a> {
    view: View<'a>,
    last: *mut Entry,
    /// Borrowed for `'a`. A reference would claim the entries anew each time that the window moves.
    room: *mut Room,
}

#[inline(always)]
fn point<'a>(room: &mut Room, top: usize) -> (View<'a>, *mut Entry) {
    let slice = room.entries();
    assert!(top < slice.len());
    let length = slice.len();
    let first = slice.as_mut_ptr();
    (
        View { first, top: first.wrapping_add(top), slice: PhantomData },
        first.wrapping_add(length - 1),
    )
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub fn new(room: &'a mut Room, top: usize) -> Self {
        let room = &raw mut *room;
        // SAFETY: it was just borrowed exclusively.
        let (view, last) = point(unsafe { &mut *room }, top);
        Self { view, last, room }
    }

    #[inline(always)]
    pub fn view(&mut self) -> View<'_> {
        self.view.reborrow()
    }

    pub fn into_view(self) -> View<'a> {
        self.view
    }

    #[inline(always)]
    pub fn top(&mut self) -> &mut Entry {
        self.view.at_mut(0)
    }

    /// Adds an entry for `token`, with whatever an earlier one left there. Fails at the limit.
    #[inline(always)]
    #[must_use]
    pub fn push(&mut self, token: Token) -> bool {
        if self.view.top != self.last {
            self.view.top = self.view.top.wrapping_add(1);
            return true;
        }
        // Should growing panic, the window is never used again: nothing in a run catches a panic.
        let height = self.view.height();
        // SAFETY: the room is borrowed for `'a`, and the pointers into it are made anew below.
        let room = unsafe { &mut *self.room };
        let has_grown = room.grow(height, token.start, token.end);
        (self.view, self.last) = point(room, height + usize::from(has_grown));
        has_grown
    }

    /// Returns the state under the new top, which a reduction always leaves.
    #[inline(always)]
    pub fn pop(&mut self, count: usize) -> u32 {
        let state = self.view.at(count.saturating_add(1)).state;
        self.view.top = self.view.top.wrapping_sub(count);
        state
    }
}
