//! The stack of the user's values, which are of many types and sizes.
//!
//! A grammar's types form a tree of [`Pair`]s and [`Leaf`]s, and a path in that tree names one type.
//! The traits that follow paths cannot be implemented outside this module.

#![allow(missing_docs, reason = "hidden")]

#[cfg_attr(any(parsegen_portable, parsegen_safe_values), path = "portable.rs")]
mod packed;

use core::marker::PhantomData;
pub use packed::Values;

pub struct Leaf<T>(PhantomData<T>);
pub struct Pair<A, B>(PhantomData<(A, B)>);

pub struct Here;
pub struct Left<P>(PhantomData<P>);
pub struct Right<P>(PhantomData<P>);

#[cold]
#[inline(never)]
fn mismatch() -> ! {
    panic!("the parse tables do not belong to these actions")
}
