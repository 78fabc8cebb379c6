//! Crates written and built outside the repository, and what a command costs.

pub mod grammars;
pub mod process;
pub mod scratch;
