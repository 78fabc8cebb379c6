//! An action's error as a `dyn Error`, where its type allows.
//!
//! A grammar's `error` type need not implement `Error`, so generic code cannot tell. Generated code can: it
//! calls `(&&&Cause(error)).as_source()`, and the compiler takes the first of these traits that fits.

#![allow(missing_docs, reason = "hidden")]

use core::error::Error;
use core::ops::Deref;

pub type Source<'a> = Option<&'a (dyn Error + 'static)>;

pub struct Cause<'a, E>(pub &'a E);

pub trait FromError<'a> {
    fn as_source(&self) -> Source<'a>;
}

impl<'a, E: Error + 'static> FromError<'a> for &&Cause<'a, E> {
    fn as_source(&self) -> Source<'a> {
        Some(self.0)
    }
}

/// For `BoxError`, `anyhow::Error` and the like.
pub trait FromPointer<'a> {
    fn as_source(&self) -> Source<'a>;
}

impl<'a, E: Deref<Target = dyn Error + Send + Sync>> FromPointer<'a> for &Cause<'a, E> {
    fn as_source(&self) -> Source<'a> {
        Some(&**self.0)
    }
}

pub trait FromOther<'a> {
    fn as_source(&self) -> Source<'a>;
}

impl<'a, E> FromOther<'a> for Cause<'a, E> {
    fn as_source(&self) -> Source<'a> {
        None
    }
}
