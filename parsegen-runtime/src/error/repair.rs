//! One change that recovery made to the input.

use crate::Terminal;
use alloc::borrow::Cow;
use core::fmt;
use core::ops::Range;

/// The kind of a [`Repair`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RepairKind {
    /// A token was taken to be there.
    Insert,
    /// Text was passed over.
    Delete,
}

/// One change that recovery made to go on. `Display` reads as advice: ``missing `)` ``.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(crate) kind: RepairKind,
    pub(crate) terminal: Option<Terminal>,
    pub(crate) span: Range<usize>,
    pub(crate) opened_at: Option<Range<usize>>,
    /// Better words for it than the terminal's own.
    pub(crate) words: Option<Cow<'static, str>>,
}

impl Repair {
    /// Whether it inserts or deletes.
    pub fn kind(&self) -> RepairKind {
        self.kind
    }

    /// The token concerned; `None` for invalid text, and for a construct that was given up as a whole.
    pub fn terminal(&self) -> Option<Terminal> {
        self.terminal
    }

    /// The bytes deleted, or the empty span of an insertion, which lies after the token before it.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// For an inserted closing bracket, the span of the bracket that it closes.
    pub fn opened_at(&self) -> Option<Range<usize>> {
        self.opened_at.clone()
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.kind == RepairKind::Insert { "missing " } else { "unexpected " })?;
        match (&self.words, self.terminal) {
            (Some(words), _) => f.write_str(without_article(words)),
            (None, Some(terminal)) => match terminal.description() {
                Some(description) => f.write_str(without_article(description)),
                None => terminal.fmt(f),
            },
            (None, None) => f.write_str("text"),
        }
    }
}

fn without_article(words: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|article| words.strip_prefix(article)).unwrap_or(words)
}
