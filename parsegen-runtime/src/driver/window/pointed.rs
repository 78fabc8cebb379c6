//! A window by pointers: the top entry needs no check and no arithmetic, and any other needs one check.

#![allow(unsafe_code, reason = "measurably faster than `indexed.rs`; see docs/performance.md")]

use super::underflow;
use crate::driver::stack::Entry;
use core::marker::PhantomData;

/// Invariant: `first <= top <= last`, all in one slice that is borrowed for `'a`.
pub(crate) struct Window<'a> {
    first: *mut Entry,
    top: *mut Entry,
    last: *mut Entry,
    slice: PhantomData<&'a mut [Entry]>,
}

impl<'a> Window<'a> {
    #[inline(always)]
    pub fn new(room: &'a mut [Entry], top: usize) -> Self {
        assert!(top < room.len());
        let (length, first) = (room.len(), room.as_mut_ptr());
        let (top, last) = (first.wrapping_add(top), first.wrapping_add(length - 1));
        Self { first, top, last, slice: PhantomData }
    }

    #[inline(always)]
    pub fn reborrow(&mut self) -> Window<'_> {
        Window { ..*self }
    }

    /// The index of the top entry.
    #[inline(always)]
    pub fn height(&self) -> usize {
        (self.top.addr() - self.first.addr()) / size_of::<Entry>()
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.top == self.last
    }

    #[inline(always)]
    pub fn in_use(&self) -> &[Entry] {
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

    /// The new top entry holds what an earlier one left there.
    #[inline(always)]
    pub fn push(&mut self) -> &mut Entry {
        assert!(!self.is_full());
        self.top = self.top.wrapping_add(1);
        self.at_mut(0)
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        self.top = self.pointer(count);
    }
}
