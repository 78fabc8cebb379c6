//! From the bytes of a file to a [`Document`](crate::document::Document).

pub mod bison;
pub mod bnf;
pub mod notation;
mod rust;
mod syntax;
pub mod text;
pub mod useless;

pub use syntax::Syntax;
