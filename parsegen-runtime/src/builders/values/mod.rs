//! The stack of the user's values, which are of many types and sizes.
//!
//! A grammar's types form a tree of [`Pair`]s and [`Leaf`]s, and a path in that tree names one type.
//! The traits that follow paths cannot be implemented outside this module.
//!
//! A stack is `Send` and lives on only as its values do:
//!
//! ```
//! # use parsegen_runtime::private::{Leaf, Values};
//! let values = Values::<Leaf<&'static std::sync::Arc<u8>>>::new(None);
//! std::thread::spawn(move || drop(values));
//! ```
//! ```compile_fail,E0277
//! # use parsegen_runtime::private::{Leaf, Values};
//! let values = Values::<Leaf<&'static std::rc::Rc<u8>>>::new(None);
//! std::thread::spawn(move || drop(values));
//! ```
//! ```compile_fail,E0597
//! # use parsegen_runtime::private::{Here, Leaf, Values};
//! let mut values = Values::<Leaf<std::cell::Ref<'_, u8>>>::new(None);
//! let cell = std::cell::RefCell::new(0);
//! values.push::<Here>(cell.borrow());
//! ```
//!
//! A [`Named`] tree hides nothing of that:
//!
//! ```compile_fail,E0277
//! # use parsegen_runtime::private::{Leaf, Name, Named, Values};
//! struct Counted;
//! impl Name for Counted {
//!     type Tree = Leaf<std::rc::Rc<u8>>;
//! }
//! let values = Values::<Named<Counted>>::new(None);
//! std::thread::spawn(move || drop(values));
//! ```
//!
//! Nor does a stack outlive a buffer that it is lent:
//!
//! ```compile_fail,E0597
//! # use parsegen_runtime::private::{Buffer, Leaf, Values};
//! let values = {
//!     let mut buffer = Buffer::uninit();
//!     Values::<Leaf<u8>>::new(Some(&mut buffer))
//! };
//! ```

#![allow(missing_docs, reason = "hidden")]

#[cfg_attr(any(parsegen_portable, parsegen_safe_values), path = "portable.rs")]
mod packed;

use core::marker::PhantomData;
use packed::Types;
pub use packed::{Buffer, Values, by_words, push_item};

pub struct Leaf<T>(PhantomData<T>);
/// A leaf for `Vec<T>`, to which items can be added.
pub struct List<T>(PhantomData<T>);
pub struct Pair<A, B>(PhantomData<(A, B)>);

/// The tree that `N` names. The compiler checks a tree once for its name, and not at each use.
pub struct Named<N: Name>(PhantomData<N::Tree>);

pub trait Name {
    type Tree: Types;
}

pub struct Here;
pub struct Left<P>(PhantomData<P>);
pub struct Right<P>(PhantomData<P>);

#[cold]
#[inline(never)]
fn mismatch() -> ! {
    panic!("the parse tables do not belong to these actions")
}
