//! What the theory computed, as text, JSON, CSV, Markdown and DOT.

pub mod grid;
pub mod sets;
pub mod states;
pub mod table;
pub mod trace;
