//! The built-in lexer.
//!
//! Generated code matches the common tokens. Whenever it would have to back up, decode a character,
//! switch modes or ask the parser, it answers [`RETRY`] and the tables lex that token.

mod automaton;
mod modes;
pub mod scan;
pub(crate) mod soft;
pub(crate) mod source;
pub(crate) mod tables;
#[cfg(all(
    not(any(parsegen_portable, parsegen_scalar)),
    any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    )
))]
mod vector;

/// In place of a terminal: text that the grammar skips.
pub const SKIPPED: u32 = 0xfffe;
/// In place of a terminal: the generated lexer leaves this token to the tables.
pub const RETRY: u32 = 0xffff;

/// A user's function that says how much of `rest` belongs to the match `opening`.
pub type Extend = fn(opening: &str, rest: &str) -> Option<usize>;
