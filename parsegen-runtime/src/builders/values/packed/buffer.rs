//! The memory under a stack of values: at first a buffer that the caller lends, and later that of a `Vec`.

use super::layout::Word;
use alloc::vec::Vec;
use core::mem::{ManuallyDrop, MaybeUninit};

/// A buffer on the heap is always longer, and that tells the two apart.
const LENT_WORDS: usize = 96;

/// Where a buffer starts, where its free words do, and where it ends.
type Pointers = (*mut Word, *mut Word, *mut Word);

/// Room for the values of a short parse, which then needs no allocation.
// The optimiser would fill a struct round it with zeros.
pub type Buffer = MaybeUninit<[Word; LENT_WORDS]>;

/// Where `buffer` starts and ends.
#[inline(always)]
pub(super) fn borrow(buffer: &mut Buffer) -> (*mut Word, *mut Word) {
    let base = buffer.as_mut_ptr().cast::<Word>();
    (base, base.wrapping_add(LENT_WORDS))
}

/// Where a new buffer on the heap starts and ends.
pub(super) fn allocate() -> (*mut Word, *mut Word) {
    let (base, _, end) = into_pointers(Vec::with_capacity(LENT_WORDS + 1));
    (base, end)
}

fn into_pointers(buffer: Vec<Word>) -> Pointers {
    let mut buffer = ManuallyDrop::new(buffer);
    let base = buffer.as_mut_ptr();
    (base, base.wrapping_add(buffer.len()), base.wrapping_add(buffer.capacity()))
}

/// An empty `Vec` that frees the buffer when it is dropped, or `None` if the buffer is lent.
///
/// # Safety
/// This module gave the pointers, and the buffer has no other owner.
#[inline(always)]
pub(super) unsafe fn into_owned(base: *mut Word, end: *mut Word) -> Option<Vec<Word>> {
    // SAFETY: a buffer of any other length came from a `Vec`.
    unsafe {
        let capacity = end.offset_from_unsigned(base);
        if capacity == LENT_WORDS { None } else { Some(Vec::from_raw_parts(base, 0, capacity)) }
    }
}

/// A buffer with the same words in use, and at least `more` free ones. If this panics, the old one stays valid.
///
/// # Safety
/// As for [`into_owned`]. The caller must use the returned pointers from then on.
#[cold]
#[inline(never)]
pub(super) unsafe fn grown((base, top, end): Pointers, more: usize) -> Pointers {
    // SAFETY: `base..top` lies in the buffer, and any bytes are valid words.
    unsafe {
        let used = top.offset_from_unsigned(base);
        let Some(owned) = into_owned(base, end) else {
            let mut buffer = Vec::with_capacity(2 * LENT_WORDS + more);
            buffer.extend_from_slice(core::slice::from_raw_parts(base, used));
            return into_pointers(buffer);
        };
        let mut buffer = ManuallyDrop::new(owned);
        buffer.set_len(used);
        buffer.reserve(more);
        into_pointers(ManuallyDrop::into_inner(buffer))
    }
}
