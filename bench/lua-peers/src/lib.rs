//! The other parsers for Lua 5.4: those of other tools, and one written by hand.

pub mod by_hand;
pub mod with_bison;
pub mod with_full_moon;
pub mod with_grmtools;
