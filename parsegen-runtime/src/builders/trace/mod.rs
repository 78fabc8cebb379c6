//! A parse, step by step, as textbooks show it.

mod recorder;

use crate::errors::{Error, Terminal};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Deref, Range};
pub(crate) use recorder::Recorder;

/// The steps of a parse, as a slice. `Display` lists them, one to a line.
///
/// They follow the tables that the `parsegen` command prints, with every reduction.
#[derive(Debug)]
pub struct Trace {
    steps: Vec<Step>,
    error: Option<Error>,
}

impl Trace {
    /// Why the input was rejected, if it was.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }
}

impl Deref for Trace {
    type Target = [Step];

    fn deref(&self) -> &[Step] {
        &self.steps
    }
}

impl IntoIterator for Trace {
    type Item = Step;
    type IntoIter = alloc::vec::IntoIter<Step>;

    fn into_iter(self) -> Self::IntoIter {
        self.steps.into_iter()
    }
}

impl<'a> IntoIterator for &'a Trace {
    type Item = &'a Step;
    type IntoIter = core::slice::Iter<'a, Step>;

    fn into_iter(self) -> Self::IntoIter {
        self.steps.iter()
    }
}

/// What a [`Step`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StepKind {
    /// LR: push the lookahead.
    Shift,
    /// LR: replace a production's body with its head.
    Reduce,
    /// LL(1): replace the nonterminal on top with a production's body.
    Predict,
    /// LL(1): pop the terminal on top, which is the lookahead.
    Match,
    /// The input is a sentence.
    Accept,
    /// The table has no entry: see [`Trace::error`].
    Error,
}

/// A symbol on the stack of a [`Step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StackEntry {
    symbol: &'static str,
    state: Option<usize>,
}

impl StackEntry {
    /// The name of a terminal or nonterminal; `$` at the bottom.
    pub fn symbol(&self) -> &'static str {
        self.symbol
    }

    /// The LR state; `None` under LL(1).
    pub fn state(&self) -> Option<usize> {
        self.state
    }
}

/// A production. `Display` gives `E -> E + T`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    number: usize,
    head: &'static str,
    body: Vec<&'static str>,
}

impl Production {
    /// From 1, as written.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The name of the nonterminal that it defines.
    pub fn head(&self) -> &'static str {
        self.head
    }

    /// The names of its symbols.
    pub fn body(&self) -> &[&'static str] {
        &self.body
    }
}

/// Every stack entry of a trace, with the index of the one under it. Steps share them.
type Links = Arc<[(StackEntry, Option<usize>)]>;

/// The parser's situation, and what it does in it.
#[derive(Clone)]
pub struct Step {
    kind: StepKind,
    lookahead: Option<Terminal>,
    span: Range<usize>,
    production: Option<Production>,
    target: Option<usize>,
    links: Links,
    top: usize,
}

impl Step {
    /// What the parser does.
    pub fn kind(&self) -> StepKind {
        self.kind
    }

    /// The stack before the step, bottom first.
    pub fn stack(&self) -> Vec<StackEntry> {
        let mut stack = Vec::new();
        let mut next = Some(self.top);
        while let Some(index) = next {
            let (entry, below) = self.links[index];
            stack.push(entry);
            next = below;
        }
        stack.reverse();
        stack
    }

    /// The next token's terminal; `None` for invalid text.
    pub fn lookahead(&self) -> Option<Terminal> {
        self.lookahead
    }

    /// The next token's span.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// What is reduced or predicted.
    pub fn production(&self) -> Option<&Production> {
        self.production.as_ref()
    }

    /// The LR state that a shift or a reduction leads to.
    pub fn target(&self) -> Option<usize> {
        self.target
    }
}

impl fmt::Display for Production {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ->", self.head)?;
        for symbol in &self.body {
            write!(f, " {symbol}")?;
        }
        f.write_str(if self.body.is_empty() { " ε" } else { "" })
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, StackEntry { symbol, state, .. }) in self.stack().iter().enumerate() {
            write!(f, "{}{symbol}", if index == 0 { "" } else { " " })?;
            if let Some(state) = state {
                write!(f, " {state}")?;
            }
        }
        let lookahead = self.lookahead.map_or("?", |terminal| terminal.name());
        let verb = alloc::format!("{:?}", self.kind).to_lowercase();
        write!(f, " • {}: {verb}", crate::errors::printable(lookahead))?;
        match (&self.production, self.target) {
            (Some(production), _) => write!(f, " {production}"),
            (None, Some(state)) => write!(f, " {state}"),
            (None, None) => Ok(()),
        }
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.steps.iter().try_for_each(|step| writeln!(f, "{step}"))?;
        self.error.iter().try_for_each(|error| writeln!(f, "{error}"))
    }
}
