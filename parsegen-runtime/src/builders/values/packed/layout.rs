//! How values lie in the buffer.

use core::mem::MaybeUninit;

/// A list has at most this many bytes of loose items, so the stack stays in proportion to nesting.
const MOST_LOOSE_BYTES: usize = 2048;

#[derive(Clone, Copy)]
#[repr(C, align(8))]
pub struct Word(pub MaybeUninit<u64>);

/// The word after each value.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Tag {
    /// The value's place in the tree of types.
    pub path: u32,
    /// How many items of a list lie loose under the tag; 0 if the value lies there whole.
    pub items: u32,
}

/// The words of a `T` and its tag.
pub const fn words<T>() -> usize {
    size_of::<T>().div_ceil(size_of::<Word>()) + 1
}

/// How many items of type `T` may lie loose. They must be whole words, to form an array.
pub const fn most_items<T>() -> u32 {
    let size = size_of::<T>();
    if size == 0 || !size.is_multiple_of(size_of::<Word>()) {
        0
    } else {
        (MOST_LOOSE_BYTES / size) as u32
    }
}

#[derive(PartialEq)]
pub enum Direction {
    In,
    Out,
}

/// Moves a `T` into memory or out of it. A small one goes word by word, and the optimiser is kept from
/// joining the words: a wide load must wait for the narrow stores that made a value a moment ago.
///
/// # Safety
/// As for `copy_nonoverlapping`, but both need only be aligned as a `T` or a [`Word`] is.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn copy<T>(from: *const T, to: *mut T, direction: Direction) {
    type Part = MaybeUninit<*const u8>;
    const MOST_PARTS: usize = 8;
    let parts = size_of::<T>() / size_of::<Part>();
    // SAFETY: a `T` that is aligned as a part is made of whole parts, and those hold any bytes.
    unsafe {
        if align_of::<T>() != align_of::<Part>() || parts > MOST_PARTS {
            return to.cast::<u8>().copy_from_nonoverlapping(from.cast(), size_of::<T>());
        }
        for index in 0..parts {
            let from = from.cast::<Part>().add(index);
            let to = to.cast::<Part>().add(index);
            if direction == Direction::In {
                to.write_volatile(*from)
            } else {
                *to = from.read_volatile()
            }
        }
    }
}
