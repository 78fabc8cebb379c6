//! The drivers, errors and trees behind `parsegen`. Depend on `parsegen`, which re-exports them.

#![no_std]

extern crate alloc;

mod driver;
mod encoding;
mod error;
mod lexer;
mod parser;
mod rare;
mod recovery;
mod terminal;
mod tokens;
mod trace;
mod tree;
mod values;

pub use error::{BoxError, Error, ErrorKind, Repair, RepairKind};
pub use parser::{Parser, PushParser};
pub use terminal::Terminal;
pub use tokens::{SpannedToken, unspanned};
pub use trace::{Production, StackEntry, Step, StepKind, Trace};
pub use tree::{Children, Node, Tokens, Tree};

/// What generated code and the compiler use. None of it is stable, and none of it is unsafe to misuse.
///
/// What it calls once for each production or lexer state is inlined only in optimised builds: without an
/// optimiser, the copies would take most of the time to compile a grammar.
#[doc(hidden)]
pub mod private {
    pub use crate::driver::builder::{Builder, Frame, Payload, Reduced};
    pub use crate::driver::source::Token;
    pub use crate::driver::specialise::{Among, Step};
    pub use crate::encoding::{arrays::*, lexicon::*, ops::*, tables::*};
    pub use crate::error::source::{Cause, FromError, FromOther, FromPointer};
    pub use crate::lexer::scan::{char_end, first_byte, scan, scan_space};
    pub use crate::lexer::{Extend, RETRY, SKIPPED};
    pub use crate::parser::generated::*;
    pub use crate::values::{Here, Leaf, Left, List, Pair, Right, Values};
    pub use alloc::vec::Vec;
}
