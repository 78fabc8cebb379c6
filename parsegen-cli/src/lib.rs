//! The inside of the `parsegen` command. It has no stable API: it is public for tests and fuzzing.
//!
//! `read` turns a file into a [`document::Document`], whatever its syntax. Each of `commands`
//! then computes with the theory or with `transform`, and prints through `view` or `write`.

#![doc(hidden)]
#![allow(missing_docs, reason = "public only to the workspace")]

mod arguments;
mod commands;
mod console;
pub mod document;
mod names;
pub mod read;
mod report;
mod running;
mod subject;
pub mod transform;
mod view;
pub mod write;

pub use commands::main;
