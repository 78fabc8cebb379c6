//! The grammar compiler behind `parsegen`, shared by the macro and the command.
//!
//! [`compile()`] is the whole pipeline. This crate has no stable API: depend on `parsegen`.

#![allow(missing_docs, reason = "public only to the workspace")]

pub mod checks;
pub mod code;
pub mod collections;
mod compile;
pub mod conflicts;
pub mod diagnostic;
pub mod encode;
pub mod lexer;
pub mod limits;
#[cfg(feature = "load")]
pub mod load;
pub mod lower;
pub mod notation;
mod numbering;
pub mod resolve;
mod spelling;
pub mod theory;

pub use compile::{Compilation, Options, Parser, compile};
