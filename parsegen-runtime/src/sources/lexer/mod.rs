//! The built-in lexer.
//!
//! Generated code matches the common tokens. Whenever it would have to back up, decode a character,
//! switch modes or ask the parser, it answers `RETRY` and the tables lex that token.

mod automaton;
mod edits;
mod extras;
pub(crate) mod generated;
mod invalid;
pub(crate) mod layout;
mod levels;
mod looks;
mod modes;
pub mod scan;
mod soft;
mod spoilt;
pub(crate) mod tables;
mod unfinished;
#[cfg(all(
    not(any(parsegen_portable, parsegen_scalar)),
    any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    )
))]
mod vector;
