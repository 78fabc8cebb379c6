//! The stack as a running driver holds it: all entries that there is room for, and which is on top.

#[cfg_attr(any(parsegen_portable, parsegen_safe_stack), path = "indexed.rs")]
mod pointed;

pub(crate) use pointed::Window;

#[cold]
#[inline(never)]
fn underflow() -> ! {
    panic!("the parse tables pop more than they pushed")
}
