//! Follows paths in a tree of types. These traits cannot be named outside the stack, so only these
//! implementations exist, and a path has one type.

use super::layout::{Direction, Tag, Word, copy, words};
use crate::builders::values::{Here, Leaf, Left, List, Name, Named, Pair, Right};
use alloc::vec::Vec;
use core::mem::MaybeUninit;

/// What a leaf of the tree holds.
pub trait Kind {
    type Value;

    /// # Safety
    /// `top` points just past such a value and its tag, which has `items`.
    unsafe fn take(top: &mut *mut Word, items: u32) -> Self::Value;
}

impl<T> Kind for Leaf<T> {
    type Value = T;

    #[inline(always)]
    unsafe fn take(top: &mut *mut Word, _: u32) -> T {
        let mut value = MaybeUninit::<T>::uninit();
        // SAFETY: the value starts that many words lower. Moving `top` gives up the stack's claim to it.
        unsafe {
            *top = top.sub(words::<T>());
            copy(top.cast(), value.as_mut_ptr(), Direction::Out);
            value.assume_init()
        }
    }
}

impl<T> Kind for List<T> {
    type Value = Vec<T>;

    #[inline(always)]
    unsafe fn take(top: &mut *mut Word, items: u32) -> Vec<T> {
        // SAFETY: `items` says how the list lies.
        unsafe {
            if items == 0 { Leaf::<Vec<T>>::take(top, 0) } else { Self::gather(top, items, items) }
        }
    }
}

impl<T> List<T> {
    /// # Safety
    /// `top` points just past `items` loose items and their tag, and `capacity` is no less.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn gather(top: &mut *mut Word, items: u32, capacity: u32) -> Vec<T> {
        let mut list = Vec::<T>::with_capacity(capacity as usize);
        let items = items as usize;
        // SAFETY: the items are an array, if not an aligned one, and the list has room for them.
        unsafe {
            *top = top.sub(items * (words::<T>() - 1) + 1);
            if items <= 2 {
                // A call would take longer, and wait for the stores that wrote them.
                for index in 0..items {
                    copy(top.cast::<T>().add(index), list.as_mut_ptr().add(index), Direction::Out);
                }
            } else {
                list.as_mut_ptr()
                    .cast::<u8>()
                    .copy_from_nonoverlapping(top.cast(), items * size_of::<T>());
            }
            list.set_len(items);
        }
        list
    }
}

pub trait Types {
    /// Drops the top value, whose tag has the path below this tree.
    ///
    /// # Safety
    /// `top` points just past a value with that tag.
    unsafe fn drop_top(tag: Tag, top: &mut *mut Word);
}

pub trait Holds<Path> {
    type Kind: Kind;
    /// The path's turns, first turn lowest, under a leading 1. No two paths have the same.
    const PATH: u32;
}

impl<K: Kind> Types for K {
    unsafe fn drop_top(tag: Tag, top: &mut *mut Word) {
        // SAFETY: as the caller vouches.
        drop(unsafe { K::take(top, tag.items) });
    }
}

impl<A: Types, B: Types> Types for Pair<A, B> {
    unsafe fn drop_top(tag: Tag, top: &mut *mut Word) {
        let rest = Tag { path: tag.path >> 1, ..tag };
        // SAFETY: the rest of the path leads to the same value.
        unsafe { if tag.path & 1 == 0 { A::drop_top(rest, top) } else { B::drop_top(rest, top) } }
    }
}

impl<N: Name> Types for Named<N> {
    unsafe fn drop_top(tag: Tag, top: &mut *mut Word) {
        // SAFETY: as the caller vouches.
        unsafe { N::Tree::drop_top(tag, top) }
    }
}

impl<P, N: Name<Tree: Holds<P>>> Holds<P> for Named<N> {
    type Kind = <N::Tree as Holds<P>>::Kind;
    const PATH: u32 = N::Tree::PATH;
}

impl<K: Kind> Holds<Here> for K {
    type Kind = K;
    const PATH: u32 = 1;
}

impl<P, A: Holds<P>, B> Holds<Left<P>> for Pair<A, B> {
    type Kind = A::Kind;
    const PATH: u32 = A::PATH.checked_mul(2).unwrap();
}

impl<P, A, B: Holds<P>> Holds<Right<P>> for Pair<A, B> {
    type Kind = B::Kind;
    const PATH: u32 = B::PATH.checked_mul(2).unwrap() + 1;
}
