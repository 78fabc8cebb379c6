//! What the parsers of `backend code;` call. They return `None` when they stop, and leave the reason here.

#![allow(missing_docs, reason = "hidden")]

mod text;
mod tokens;

use crate::builders::push_item;
use crate::drivers::cut;
use crate::errors::{Details, Error};
use alloc::vec::Vec;
use core::mem::ManuallyDrop;
use core::num::NonZeroUsize;
use core::ops::Range;
pub use text::pass_space;
pub use tokens::{Link, TokenInput};

/// How many calls of recursive functions may be in progress.
const MOST_LEVELS: u32 = 256;
/// A net for large values and unoptimised builds. It leaves a quarter of what a spawned thread has.
const MOST_STACK_BYTES: usize = 3 << 19;

/// The input of a compiled parser, and why it stopped.
pub struct Reader<I, E> {
    pub input: I,
    /// `None` also for a syntax error in text, which the tables find again.
    pub(crate) failure: Option<Error<E>>,
}

impl<I, E> Reader<I, E> {
    #[inline(always)]
    pub(crate) fn new(input: I) -> Self {
        Self { input, failure: None }
    }

    #[inline(always)]
    pub fn check<T>(&mut self, result: Result<T, Error<E>>) -> Option<T> {
        // A parser stops at its first failure, so there is none to drop.
        result.map_err(|error| core::mem::forget(self.failure.replace(error))).ok()
    }

    /// Checks a recursive call for what starts at `position`. `levels` counts it too.
    #[inline]
    pub fn enter(&mut self, levels: u32, position: usize) -> Option<()> {
        // The reader lies in the frame in which the parse began, and stacks grow downwards.
        let here = 0_u8;
        let has_room =
            (&raw const *self).addr() < (&raw const here).addr().wrapping_add(MOST_STACK_BYTES);
        if levels <= MOST_LEVELS && has_room {
            return Some(());
        }
        self.too_deep(levels - 1, position);
        None
    }

    #[cold]
    #[inline(never)]
    fn too_deep(&mut self, levels: u32, position: usize) {
        self.failure =
            Some(Details::too_deep(position..position, levels as usize, "levels").into_error());
    }
}

/// Where the top `N` slots start and end, top first. It has the methods of a `Body`, for the same recipes.
pub struct Spans<const N: usize> {
    pub starts: [usize; N],
    pub ends: [usize; N],
}

impl<const N: usize> Spans<N> {
    #[inline(always)]
    pub fn span(&self, from: usize, to: usize) -> Range<usize> {
        let end = self.ends[to];
        if from == to { end..end } else { self.starts[from - 1].min(end)..end }
    }

    #[inline(always)]
    pub fn start(&self, input: &str, from: usize, to: usize) -> usize {
        let start = self.starts[from - 1];
        if start == input.len() { start.min(self.ends[to]) } else { start }
    }

    #[inline(always)]
    pub fn text<'i>(&self, input: &'i str, from: usize, to: usize, _stand_in: &str) -> &'i str {
        cut(input, self.starts[from - 1], self.ends[to])
    }
}

/// The offset in a text at which a function of the parser returns. It leaves zero free to stand for `None`, so
/// that it comes back in two registers together with a value of one word.
pub struct After(NonZeroUsize);

impl From<usize> for After {
    #[inline]
    fn from(offset: usize) -> Self {
        Self(NonZeroUsize::MIN.saturating_add(offset))
    }
}

impl From<After> for usize {
    #[inline]
    fn from(after: After) -> Self {
        after.0.get() - 1
    }
}

/// One of several exits or targets, with its values. Nested, it spares generated code types of its own.
pub enum Either<A, B> {
    Left(A),
    Right(B),
}

/// A list with room for the next few items, as `push` would leave it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn list_of<T>(item: T) -> Vec<T> {
    // With no drop to make if something fails, the item can stay in registers.
    let item = ManuallyDrop::new(item);
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    push_item(&mut list, ManuallyDrop::into_inner(item));
    list
}
