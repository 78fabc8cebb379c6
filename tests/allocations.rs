//! A compiled parser allocates nothing of its own, and the tables do not on shallow input.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: it passes each call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: as the caller vouches.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as the caller vouches.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations_of(parse: impl FnOnce() -> Option<usize>) -> usize {
    let before = ALLOCATIONS.get();
    assert_eq!(parse(), Some(101));
    ALLOCATIONS.get() - before
}

macro_rules! sums {
    ($d:tt $module:ident $($declarations:tt)*) => {
        mod $module {
            parsegen::grammar! {
                backend code;
                $($declarations)*
                Sum: usize -> $d one:One $d rest:Rest => { one + rest };
                Rest: usize -> + Sum | => { 0 };
                One: usize -> é => { 1 } | ( Sum );
            }
        }
    };
}
sums!($ text);
sums!($ predictive algorithm ll1;);
sums!($ tokens extern char; token "é" = 'é'; token "+" = '+'; token "(" = '('; token ")" = ')';);

#[test]
fn compiled_code_never_allocates() {
    let text = "é+(".repeat(100) + "é" + &")".repeat(100);
    assert_eq!(allocations_of(|| text::parse(&text).ok()), 0);
    assert_eq!(allocations_of(|| predictive::parse(&text).ok()), 0);
    assert_eq!(allocations_of(|| tokens::parse(parsegen::unspanned(text.chars())).ok()), 0);
    assert_ne!(allocations_of(|| text::parser().max_depth(1000).parse(&text).ok()), 0);
}

// The stack of values that has no `unsafe` always lies on the heap.
#[cfg(not(any(parsegen_portable, parsegen_safe_values)))]
#[test]
fn the_tables_do_not_allocate_on_shallow_input() {
    parsegen::grammar! {
        Sum: usize -> $sum:Sum + $one:One => { sum + one } | One;
        One: usize -> x => { 1 } | ( Sum );
    }
    let text = "(x+x)+".repeat(50) + "x";
    assert_eq!(allocations_of(|| parse(&text).ok()), 0);
}
