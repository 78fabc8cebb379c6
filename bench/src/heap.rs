//! What a piece of code asks of the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// What was asked of the heap while some work ran.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// Allocations and reallocations.
    pub calls: isize,
    pub blocks_kept: isize,
    pub bytes_kept: isize,
    pub peak_bytes: isize,
}

thread_local! {
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

/// What is kept is what the result holds.
pub fn watch<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    USAGE.set(Some(Usage::default()));
    let result = std::hint::black_box(work());
    (result, USAGE.take().expect("watches do not nest"))
}

#[inline(always)]
fn record(calls: isize, blocks: isize, bytes: isize) {
    if let Some(mut usage) = USAGE.get() {
        usage.calls += calls;
        usage.blocks_kept += blocks;
        usage.bytes_kept += bytes;
        usage.peak_bytes = usage.peak_bytes.max(usage.bytes_kept);
        USAGE.set(Some(usage));
    }
}

/// The system's allocator. Outside `watch` it adds one predictable branch.
struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

// SAFETY: every call is passed on unchanged, and `record` does not allocate.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, 1, layout.size() as isize);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(1, 1, layout.size() as isize);
        // SAFETY: as in `alloc`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(1, 0, size as isize - layout.size() as isize);
        // SAFETY: as in `alloc`.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(0, -1, -(layout.size() as isize));
        // SAFETY: as in `alloc`.
        unsafe { System.dealloc(block, layout) }
    }
}
