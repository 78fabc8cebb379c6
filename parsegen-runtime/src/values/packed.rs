//! Values side by side in one buffer, each followed by a word that tags its type.
//!
//! Only a value's own bytes move, and one comparison of the tag stands in for both a check of the type
//! and a check for an empty stack. Wrong tables therefore panic; they cannot misread memory.

#![allow(unsafe_code, reason = "measurably faster than `portable.rs`; see docs/performance.md")]

use super::{Here, Leaf, Left, Pair, Right, mismatch};
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::{ManuallyDrop, MaybeUninit};

#[derive(Clone, Copy)]
#[repr(C, align(8))]
struct Word(MaybeUninit<u64>);

/// The tag under the lowest value.
const BOTTOM: u64 = 0;
/// Small enough for an allocator's fastest path.
const FIRST_WORDS: usize = 124;

pub trait Types {
    /// Drops the top value, whose tag ends in the path `tag` below this tree.
    ///
    /// # Safety
    /// `top` points just past a value with that path and its tag, and nothing reads the value again.
    #[expect(private_interfaces, reason = "the private type seals the trait")]
    unsafe fn drop_top(tag: u64, top: &mut *mut Word);
}

pub trait Holds<Path>: Types + Sealed<Path> {
    type Value;
    /// The path's turns, first turn lowest, under a leading 1. No two paths have the same.
    const TAG: u64;
}

pub trait Sealed<Path> {}

#[expect(private_interfaces, reason = "the private type seals the trait")]
impl<T> Types for Leaf<T> {
    unsafe fn drop_top(_: u64, top: &mut *mut Word) {
        // SAFETY: the caller vouches for a `T` there.
        drop(unsafe { take::<T>(top) });
    }
}

#[expect(private_interfaces, reason = "the private type seals the trait")]
impl<A: Types, B: Types> Types for Pair<A, B> {
    unsafe fn drop_top(tag: u64, top: &mut *mut Word) {
        // SAFETY: the rest of the path leads to the same value.
        unsafe {
            if tag & 1 == 0 { A::drop_top(tag >> 1, top) } else { B::drop_top(tag >> 1, top) }
        }
    }
}

impl<T> Sealed<Here> for Leaf<T> {}
impl<P, A: Sealed<P>, B> Sealed<Left<P>> for Pair<A, B> {}
impl<P, A, B: Sealed<P>> Sealed<Right<P>> for Pair<A, B> {}

impl<T> Holds<Here> for Leaf<T> {
    type Value = T;
    const TAG: u64 = 1;
}

impl<P, A: Holds<P>, B: Types> Holds<Left<P>> for Pair<A, B> {
    type Value = A::Value;
    const TAG: u64 = A::TAG.checked_mul(2).unwrap();
}

impl<P, A: Types, B: Holds<P>> Holds<Right<P>> for Pair<A, B> {
    type Value = B::Value;
    const TAG: u64 = B::TAG.checked_mul(2).unwrap() + 1;
}

/// The words of a `T` and its tag.
const fn words<T>() -> usize {
    size_of::<T>().div_ceil(size_of::<Word>()) + 1
}

#[derive(PartialEq)]
enum Direction {
    In,
    Out,
}

/// Moves a `T` into memory or out of it. A small one goes word by word, and the optimiser is kept from
/// joining the words: a wide load must wait for the narrow stores that made a value a moment ago.
///
/// # Safety
/// As for `copy_nonoverlapping`, but both need only be aligned as a `T` or a [`Word`] is.
#[inline(always)]
unsafe fn copy<T>(from: *const T, to: *mut T, direction: Direction) {
    type Part = MaybeUninit<*const u8>;
    const MOST_PARTS: usize = 8;
    let parts = size_of::<T>() / size_of::<Part>();
    // SAFETY: a `T` that is aligned as a part is made of whole parts, and those hold any bytes.
    unsafe {
        if cfg!(debug_assertions) || align_of::<T>() != align_of::<Part>() || parts > MOST_PARTS {
            return to.cast::<u8>().copy_from_nonoverlapping(from.cast(), size_of::<T>());
        }
        for index in 0..parts {
            let (from, to) = (from.cast::<Part>().add(index), to.cast::<Part>().add(index));
            if direction == Direction::In {
                to.write_volatile(*from)
            } else {
                *to = from.read_volatile()
            }
        }
    }
}

/// # Safety
/// `top` points just past a `T` and its tag.
#[inline(always)]
unsafe fn take<T>(top: &mut *mut Word) -> T {
    // SAFETY: the value starts that many words lower. Moving `top` first gives up the stack's claim.
    unsafe {
        *top = top.sub(words::<T>());
        let mut value = MaybeUninit::<T>::uninit();
        copy(top.cast(), value.as_mut_ptr(), Direction::Out);
        value.assume_init()
    }
}

/// Invariant: `base..end` is the buffer of a `Vec<Word>`, and `base..top` holds [`BOTTOM`] and then
/// values of `L`, each followed by its tag.
pub struct Values<L: Types> {
    base: *mut Word,
    top: *mut Word,
    end: *mut Word,
    /// Owns the values, and cannot be coerced to other lifetimes of their types.
    types: PhantomData<(L, *mut L)>,
}

// SAFETY: the buffer is owned, and `L` is `Send` only if all its values are.
unsafe impl<L: Types + Send> Send for Values<L> {}
// SAFETY: a shared reference gives access to no value.
unsafe impl<L: Types + Sync> Sync for Values<L> {}

impl<L: Types> Default for Values<L> {
    #[inline(always)]
    fn default() -> Self {
        let mut buffer = Vec::with_capacity(FIRST_WORDS);
        buffer.push(Word(MaybeUninit::new(BOTTOM)));
        let (base, top, end) = into_pointers(buffer);
        Self { base, top, end, types: PhantomData }
    }
}

#[inline(always)]
fn into_pointers(buffer: Vec<Word>) -> (*mut Word, *mut Word, *mut Word) {
    let mut buffer = ManuallyDrop::new(buffer);
    let base = buffer.as_mut_ptr();
    (base, base.wrapping_add(buffer.len()), base.wrapping_add(buffer.capacity()))
}

/// # Safety
/// The pointers are those of a [`Values`], which must use the returned ones from then on.
#[cold]
#[inline(never)]
unsafe fn grown(
    (base, top, end): (*mut Word, *mut Word, *mut Word),
    more: usize,
) -> (*mut Word, *mut Word, *mut Word) {
    // SAFETY: they came from a `Vec`. If reserving panics, the buffer is not freed and stays valid.
    let mut buffer = ManuallyDrop::new(unsafe {
        Vec::from_raw_parts(base, top.offset_from_unsigned(base), end.offset_from_unsigned(base))
    });
    buffer.reserve(more);
    into_pointers(ManuallyDrop::into_inner(buffer))
}

impl<L: Types> Values<L> {
    #[inline(always)]
    pub fn push<P>(&mut self, value: L::Value)
    where
        L: Holds<P>,
    {
        // With no drop to make if growing fails, the value needs no address and can stay in registers.
        let (value, words) = (ManuallyDrop::new(value), words::<L::Value>());
        // SAFETY: after the check there are `words` free words at `top`.
        unsafe {
            if self.end.offset_from_unsigned(self.top) < words {
                (self.base, self.top, self.end) = grown((self.base, self.top, self.end), words);
            }
            copy(&raw const *value, self.top.cast(), Direction::In);
            self.top.add(words - 1).cast::<u64>().write(L::TAG);
            self.top = self.top.add(words);
        }
    }

    #[inline(always)]
    pub fn pop<P>(&mut self) -> L::Value
    where
        L: Holds<P>,
    {
        if self.tag() != L::TAG {
            mismatch();
        }
        // SAFETY: only `push` with this path writes this tag.
        unsafe { take(&mut self.top) }
    }

    /// Adds `item` to the list on top, which stays where it is.
    #[inline(always)]
    pub fn append<P, T>(&mut self, item: T)
    where
        L: Holds<P, Value = Vec<T>>,
    {
        const { assert!(align_of::<Vec<T>>() <= align_of::<Word>()) };
        if self.tag() != L::TAG {
            mismatch();
        }
        // SAFETY: the tag shows a `Vec<T>`, and a word is aligned enough for one.
        let list = unsafe { &mut *self.top.sub(words::<Vec<T>>()).cast::<Vec<T>>() };
        let item = ManuallyDrop::new(item);
        list.reserve(1);
        // SAFETY: there is room for one more item, which the copy then initialises.
        unsafe {
            copy(&raw const *item, list.as_mut_ptr().add(list.len()), Direction::In);
            list.set_len(list.len() + 1);
        }
    }

    #[inline(always)]
    pub fn mark(&self) -> usize {
        self.top.addr() - self.base.addr() - size_of::<Word>()
    }

    /// Drops the values that came after `mark`.
    #[inline(always)]
    pub fn discard(&mut self, mark: usize) {
        while self.mark() > mark {
            // A copy, so that the fields need no address and can stay in registers.
            let (tag, mut top) = (self.tag(), self.top);
            // SAFETY: there is a value, and this is its tag. Should dropping it panic, `self.top` is
            // already at the bottom, so that the rest leaks and nothing is dropped twice.
            unsafe {
                self.top = self.base.add(1);
                L::drop_top(tag, &mut top);
            }
            self.top = top;
        }
    }

    #[inline(always)]
    fn tag(&self) -> u64 {
        // SAFETY: the word under `top` is always a tag, if only `BOTTOM`.
        unsafe { self.top.sub(1).cast::<u64>().read() }
    }
}

impl<L: Types> Drop for Values<L> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: the buffer came from a `Vec`. It is freed last, also if dropping a value panics.
        let _buffer =
            unsafe { Vec::from_raw_parts(self.base, 0, self.end.offset_from_unsigned(self.base)) };
        self.discard(0);
    }
}
