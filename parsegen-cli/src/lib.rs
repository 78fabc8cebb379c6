//! The inside of the `parsegen` command. It has no stable API: it is public for tests and fuzzing.

#![doc(hidden)]
#![allow(missing_docs, reason = "public only to the workspace")]

pub mod document;
pub mod read;
