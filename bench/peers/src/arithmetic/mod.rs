//! The value of an expression with `+`, `-`, `*`, `/` and parentheses.

pub mod by_hand;
pub mod with_ascent;
pub mod with_lalrpop;
pub mod with_logos;
pub mod with_peg;
pub mod with_pest;
pub mod with_winnow;
