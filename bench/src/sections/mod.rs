//! What is measured. Each section first checks its contestants, and only then offers to time them.

mod arithmetic;
mod json;
mod memory;
mod small;

use crate::Options;
use anyhow::Result;

const PARSEGEN: &str = "parsegen";
const BY_HAND: &str = "hand-written";
const WINNOW: &str = "winnow";
const PEG: &str = "rust-peg";
const ASCENT: &str = "LALRPOP, recursive ascent, with logos";
const LOGOS: &str = "LALRPOP with logos";
const LALRPOP: &str = "LALRPOP";
const PEST: &str = "pest";

/// Measures and prints a section.
type Measurement<'a> = Box<dyn FnOnce() -> Result<()> + 'a>;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Section {
    /// Three JSON files into a borrowed tree
    Json,
    /// 4 MB of random arithmetic
    Arithmetic,
    /// A million parses of 20 bytes
    Small,
    /// The parser's own memory, and that of trees
    Memory,
}

impl Section {
    pub fn check(self, options: &Options) -> Result<Measurement<'_>> {
        match self {
            Self::Json => json::check(options),
            Self::Arithmetic => arithmetic::check(options),
            Self::Small => small::check(options),
            Self::Memory => memory::check(),
        }
    }
}
