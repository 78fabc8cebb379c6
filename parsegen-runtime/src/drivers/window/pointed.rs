//! A window by pointers: the top entry needs no check and no arithmetic, and any other needs one check.

#![allow(unsafe_code, reason = "measurably faster than `indexed.rs`; see docs/performance.md")]

use super::underflow;
use crate::drivers::stack::{Entry, Room};
use crate::encoding::Token;
use core::marker::PhantomData;

/// Invariant: `first..=last` is the slice that `room` gave last, `room` was not used since, and `top` is in it.
pub(crate) struct Window<'a> {
    first: *mut Entry,
    top: *mut Entry,
    last: *mut Entry,
    /// A reference would claim the entries anew each time that the window moves.
    room: *mut Room,
    borrow: PhantomData<&'a mut Room>,
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub fn new(room: &'a mut Room, top: usize) -> Self {
        // SAFETY: it is borrowed exclusively.
        unsafe { Self::over(room, top) }
    }

    /// # Safety
    /// `room` is borrowed exclusively for `'a`.
    #[inline(always)]
    unsafe fn over(room: *mut Room, top: usize) -> Self {
        // SAFETY: as the caller vouches.
        let slice = unsafe { (*room).all_mut() };
        assert!(top < slice.len());
        let length = slice.len();
        let first = slice.as_mut_ptr();
        let last = first.wrapping_add(length - 1);
        Self { first, top: first.wrapping_add(top), last, room, borrow: PhantomData }
    }

    /// Those in use.
    #[inline(always)]
    pub fn entries(&self) -> &[Entry] {
        // SAFETY: these entries are part of the slice.
        unsafe {
            core::slice::from_raw_parts(self.first, self.top.offset_from_unsigned(self.first) + 1)
        }
    }

    #[inline(always)]
    pub fn downwards(&self) -> Downwards<'_> {
        Downwards { first: self.first, top: self.top, borrow: PhantomData }
    }

    #[inline(always)]
    pub fn top(&mut self) -> &mut Entry {
        // SAFETY: it is in the slice, and `self` is borrowed exclusively.
        unsafe { &mut *self.top }
    }

    /// Adds an entry for `token`, with whatever an earlier one left there. Fails at the limit.
    #[inline(always)]
    #[must_use]
    pub fn push(&mut self, token: Token) -> bool {
        if self.top != self.last {
            self.top = self.top.wrapping_add(1);
            return true;
        }
        let height = self.entries().len() - 1;
        // SAFETY: the room is still borrowed, and the pointers into it are made anew. Should growing panic,
        // the window is never used again: nothing in a run catches a panic.
        unsafe {
            let has_grown = (*self.room).grow(height, token.start, token.end);
            *self = Self::over(self.room, height + usize::from(has_grown));
            has_grown
        }
    }

    /// Returns the state under the new top, which a reduction always leaves.
    #[inline(always)]
    pub fn pop(&mut self, count: usize) -> u32 {
        let state = self.downwards().at(count.saturating_add(1)).state;
        self.top = self.top.wrapping_sub(count);
        state
    }
}

/// The entries in use, counted from the top. Invariant: `first..=top` are those of a borrowed window.
#[derive(Clone, Copy)]
pub(crate) struct Downwards<'a> {
    first: *const Entry,
    top: *const Entry,
    borrow: PhantomData<&'a [Entry]>,
}

impl<'a> Downwards<'a> {
    /// The entry with `depth` others over it.
    #[inline(always)]
    pub fn at(self, depth: usize) -> &'a Entry {
        // The first test folds away for a constant or a 32-bit number, and keeps the product exact.
        if depth > usize::MAX / size_of::<Entry>()
            || self.top.addr() - self.first.addr() < depth * size_of::<Entry>()
        {
            underflow();
        }
        // SAFETY: it lies between `first` and `top`.
        unsafe { &*self.top.sub(depth) }
    }
}
