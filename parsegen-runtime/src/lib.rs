//! The drivers, errors and trees behind `parsegen`. Depend on `parsegen`, which re-exports them.

#![no_std]

extern crate alloc;

// Each layer uses only those before it; `tests/layers.rs` holds the order.
mod encoding;
mod hints;

mod errors;

mod drivers;

mod builders;
mod race;
mod sources;

mod code;
mod recovery;

mod parser;

pub use builders::trace::{Production, StackEntry, Step, StepKind, Trace};
pub use builders::tree::{Children, Node, OwnedTree, Tokens, Tree, Visit, Walk};
pub use errors::lines::{ColumnUnit, Lines, Position};
pub use errors::{BoxError, Error, ErrorKind, Repair, RepairKind, Terminal};
pub use parser::{Kind, Parser, PushParser};
pub use sources::spanned::{SpannedToken, unspanned};

/// What generated code and the compiler use. None of it is stable, and none of it is unsafe to misuse.
#[doc(hidden)]
pub mod private {
    pub use crate::builders::tree::views::*;
    pub use crate::builders::values::{
        Buffer, Here, Leaf, Left, List, Name, Named, Pair, Right, Values, by_words, push_item,
    };
    pub use crate::code::{After, Either, Link, Reader, Spans, TokenInput, list_of, pass_space};
    pub use crate::drivers::{Body, Builder, Frame, Head, Payload};
    pub use crate::encoding::*;
    pub use crate::errors::{Remarks, failure::*};
    pub use crate::hints::{keep_apart, seldom};
    pub use crate::parser::{generated::*, semantics::*};
    pub use crate::sources::lexer::generated::Lexer;
    pub use crate::sources::lexer::scan::{byte_set, char_end, first_byte, scan, scan_space};
    pub use crate::sources::spanned::{AnyLexerError, LexerErrors};
    pub use crate::sources::tokens::Read;
    pub use alloc::{collections::VecDeque, vec::Vec};
}
