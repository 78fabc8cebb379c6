//! The stack as a running driver holds it.
//!
//! A [`Window`] can push and pop. A [`View`] is the entries in use, and is small enough to pass around.

#[cfg_attr(any(parsegen_portable, parsegen_safe_stack), path = "indexed.rs")]
mod pointed;

pub(crate) use pointed::{View, Window};

#[cold]
#[inline(never)]
fn underflow() -> ! {
    panic!("the parse tables pop more than they pushed")
}
