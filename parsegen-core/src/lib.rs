//! The grammar compiler behind `parsegen`, shared by the macro and the command.
//!
//! This crate has no stable API: depend on `parsegen`.

#![allow(missing_docs, reason = "public only to the workspace")]

pub mod conflicts;
pub mod diagnostic;
mod numbering;
pub mod theory;
