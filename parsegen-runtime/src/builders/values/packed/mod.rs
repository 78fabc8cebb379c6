//! Values side by side in one buffer, each followed by a word that tags its type.
//!
//! Only a value's own bytes move, and one comparison of the tag stands in for both a check of the type
//! and a check for an empty stack. Wrong tables therefore panic; they cannot misread memory.
//!
//! The items of a short list lie loose on the stack, and get a `Vec` of just their size when the list is
//! popped. That spares most lists every reallocation.

#![allow(unsafe_code, reason = "measurably faster than `portable.rs`; see docs/performance.md")]

mod buffer;
mod layout;
mod types;

use super::{List, mismatch};
use alloc::vec::Vec;
pub use buffer::Buffer;
use buffer::grown;
use core::marker::PhantomData;
use core::mem::{ManuallyDrop, MaybeUninit};
use layout::{Direction, Tag, Word, copy, most_items, words};
pub(super) use types::Types;
use types::{Holds, Kind};

/// The tag under the lowest value.
const BOTTOM: Tag = Tag { path: 0, items: 0 };

/// Invariant: `base..end` is a buffer that the module `buffer` gave, and `base..top` holds `BOTTOM` and then
/// values of `L`, each followed by its tag.
pub struct Values<'b, L: Types> {
    base: *mut Word,
    top: *mut Word,
    end: *mut Word,
    /// Owns the values, and cannot be coerced to other lifetimes of their types.
    types: PhantomData<(L, *mut L)>,
    lent: PhantomData<&'b mut Buffer>,
}

// SAFETY: the buffer is owned or borrowed exclusively, and `L` is `Send` only if all its values are.
unsafe impl<L: Types + Send> Send for Values<'_, L> {}
// SAFETY: a shared reference gives access to no value.
unsafe impl<L: Types + Sync> Sync for Values<'_, L> {}

/// Puts a `Vec` in the place of a list's loose items, and returns the new top.
///
/// # Safety
/// `top` points just past `tag`, and under that lie as many loose items as there may be.
#[cold]
#[inline(never)]
unsafe fn gathered<T>(mut top: *mut Word, tag: Tag) -> *mut Word {
    // SAFETY: the items took over half of the most loose bytes, which is far more than a `Vec` does.
    unsafe {
        let list = List::<T>::gather(&mut top, tag.items, 2 * tag.items);
        top.cast::<Vec<T>>().write(list);
        top = top.add(words::<Vec<T>>());
        top.sub(1).cast::<Tag>().write(Tag { items: 0, ..tag });
    }
    top
}

/// Does what `Vec::push` does, a word at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push_item<T>(list: &mut Vec<T>, item: T) {
    // With no drop to make if something fails, the item needs no address and can stay in registers.
    let item = ManuallyDrop::new(item);
    list.reserve(1);
    // SAFETY: there is room for one more item, and this one is not used again.
    unsafe {
        copy(&raw const *item, list.as_mut_ptr().add(list.len()), Direction::In);
        list.set_len(list.len() + 1);
    }
}

/// Gives `value` back, read a word at a time. That suits one that was just written to memory, as a result is.
// Forced inlining would make the frames of a recursive parser too large where nothing is optimised.
#[inline]
pub fn by_words<T>(value: T) -> T {
    // A smaller one is in registers.
    if const { size_of::<T>() <= 2 * size_of::<Word>() } {
        return value;
    }
    let mut moved = MaybeUninit::uninit();
    // SAFETY: the value is moved whole, and the old one is not used again.
    unsafe {
        copy(&raw const value, moved.as_mut_ptr(), Direction::Out);
        core::mem::forget(value);
        moved.assume_init()
    }
}

type Value<L, P> = <<L as Holds<P>>::Kind as Kind>::Value;

impl<'b, L: Types> Values<'b, L> {
    /// An empty stack, which lies in `buffer` until it outgrows that.
    #[inline(always)]
    pub fn new(buffer: Option<&'b mut Buffer>) -> Self {
        let (base, end) = buffer.map_or_else(buffer::allocate, buffer::borrow);
        // SAFETY: every buffer has this word.
        unsafe { base.cast::<Tag>().write(BOTTOM) };
        Self { base, top: base.wrapping_add(1), end, types: PhantomData, lent: PhantomData }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<P>(&mut self, value: Value<L, P>)
    where
        L: Holds<P>,
    {
        // SAFETY: a value of this path is whole under a tag with no items.
        unsafe { self.place(value, Tag { path: L::PATH, items: 0 }) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop<P>(&mut self) -> Value<L, P>
    where
        L: Holds<P>,
    {
        let tag = self.expect(L::PATH);
        // SAFETY: only a value of this path has this tag.
        unsafe { L::Kind::take(&mut self.top, tag.items) }
    }

    /// Pushes a list of one item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_list<P, T>(&mut self, item: T)
    where
        L: Holds<P, Kind = List<T>>,
    {
        if const { most_items::<T>() == 0 } {
            return self.push::<P>(alloc::vec![item]);
        }
        // SAFETY: the tag says what lies under it.
        unsafe { self.place(item, Tag { path: L::PATH, items: 1 }) }
    }

    /// Adds `item` to the list on top, which stays where it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn append<P, T>(&mut self, item: T)
    where
        L: Holds<P, Kind = List<T>>,
    {
        // As in `push_item`.
        let item = ManuallyDrop::new(item);
        let tag = self.tag();
        if tag.path != L::PATH {
            drop(ManuallyDrop::into_inner(item));
            mismatch();
        }
        // SAFETY: the tag shows a list of `T`, and how it lies. Loose items are whole words, so the new
        // one takes the place of the tag.
        unsafe {
            if tag.items != 0 && tag.items < const { most_items::<T>() } {
                self.reserve(words::<T>());
                self.top = self.top.sub(1);
                return self.write(item, Tag { items: tag.items + 1, ..tag });
            }
            if tag.items != 0 {
                self.top = gathered::<T>(self.top, tag);
            }
            const { assert!(align_of::<Vec<T>>() <= align_of::<Word>()) };
            let list = &mut *self.top.sub(words::<Vec<T>>()).cast::<Vec<T>>();
            push_item(list, ManuallyDrop::into_inner(item));
        }
    }

    #[inline(always)]
    fn reserve(&mut self, words: usize) {
        // SAFETY: these are the stack's own pointers.
        unsafe {
            if self.end.offset_from_unsigned(self.top) < words {
                (self.base, self.top, self.end) = grown((self.base, self.top, self.end), words);
            }
        }
    }

    /// # Safety
    /// `tag` describes a `T`.
    #[inline(always)]
    unsafe fn place<T>(&mut self, value: T, tag: Tag) {
        // As in `push_item`.
        let value = ManuallyDrop::new(value);
        self.reserve(words::<T>());
        // SAFETY: there is room, and the caller vouches for the tag.
        unsafe { self.write(value, tag) }
    }

    /// # Safety
    /// There is room at `top`, and `tag` describes what will lie under it.
    #[inline(always)]
    unsafe fn write<T>(&mut self, value: ManuallyDrop<T>, tag: Tag) {
        // SAFETY: as the caller vouches.
        unsafe {
            copy(&raw const *value, self.top.cast(), Direction::In);
            self.top = self.top.add(words::<T>());
            self.top.sub(1).cast::<Tag>().write(tag);
        }
    }

    #[inline(always)]
    fn expect(&self, path: u32) -> Tag {
        if self.tag().path != path {
            mismatch();
        }
        self.tag()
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
            let tag = self.tag();
            let mut top = self.top;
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
    fn tag(&self) -> Tag {
        // SAFETY: the word under `top` is always a tag, if only `BOTTOM`.
        unsafe { self.top.sub(1).cast::<Tag>().read() }
    }
}

impl<L: Types> Drop for Values<'_, L> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: these are the stack's own pointers. The buffer is freed last, also if dropping a value panics.
        let _buffer = unsafe { buffer::into_owned(self.base, self.end) };
        self.discard(0);
    }
}
