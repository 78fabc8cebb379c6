//! The other tools' parsers for Lua 5.4.

pub mod with_bison;
pub mod with_full_moon;
pub mod with_grmtools;
