//! The stack as a running driver holds it.

#[cfg_attr(any(parsegen_portable, parsegen_safe_stack), path = "indexed.rs")]
mod pointed;

pub(crate) use pointed::{Downwards, Window};

#[cold]
#[inline(never)]
fn underflow() -> ! {
    panic!("the parse tables pop more than they pushed")
}
