//! From the bytes of a file to a [`Document`](crate::document::Document).

pub mod bison;
pub mod bnf;
mod syntax;
pub mod text;
pub mod useless;

pub(crate) use syntax::DECLARATIONS;
pub use syntax::Syntax;
