//! JSON into a tree that borrows from the input. Escapes are checked but not replaced.

pub mod by_hand;
mod value;
pub mod with_ascent;
pub mod with_lalrpop;
pub mod with_logos;
pub mod with_peg;
pub mod with_pest;
pub mod with_winnow;

pub use value::Json;
