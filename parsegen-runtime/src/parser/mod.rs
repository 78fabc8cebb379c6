//! The parser object and its methods.

mod extern_input;
pub mod generated;
mod push;
mod syntax;
mod text_input;

use crate::driver::stack::{DEFAULT_MAX_DEPTH, Stack};
use crate::encoding::tables::Machine;
use crate::recovery::Recovered;
use crate::tree::builder::TreeBuilder;
use crate::{BoxError, Error, Tree};
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use generated::Grammar;
pub use push::PushParser;

/// The parser for one entry of a grammar, as `parser()` and `syntax()` return it. It can be used again.
///
/// Name its type by the alias that `grammar!` declares, such as `ExprParser`. The parameters here are
/// the generator's business and may change.
///
/// The methods come in two sets: one for grammars with the built-in lexer, which read text, and one
/// for `extern` grammars, which read tokens. In both, `T` is the type of the entry rule.
pub struct Parser<I, S, P = (), E = BoxError> {
    input: I,
    entry: usize,
    params: P,
    max_depth: Option<usize>,
    types: PhantomData<fn() -> (S, E)>,
}

impl<I, S, P, E> Parser<I, S, P, E> {
    /// The parser with another limit on its stack, beyond which input is
    /// [`TooDeep`](crate::ErrorKind::TooDeep).
    ///
    /// By default there may be 10,000 entries while actions run, which guards code that recurses on
    /// their values, and any number otherwise.
    #[must_use = "it returns the changed parser"]
    pub fn max_depth(self, entries: usize) -> Self {
        Self { max_depth: Some(entries), ..self }
    }

    #[inline(always)]
    fn stack(&self, machine: &Machine, runs_actions: bool) -> Stack {
        let default = if runs_actions { DEFAULT_MAX_DEPTH } else { usize::MAX };
        Stack::new(machine.layout.starts.get(self.entry), self.max_depth.unwrap_or(default))
    }

    fn recovered_tree<'i, G: Grammar>(
        &self,
        grammar: G,
        source: &'i str,
        Recovered { builder, is_whole, mut errors }: Recovered<TreeBuilder, E>,
    ) -> (Tree<'i, G::Kind>, Vec<Error<E>>) {
        let (tree, too_long) = builder.finish(source, grammar.kinds().1, self.entry, is_whole);
        errors.extend(too_long.map(|details| details.into_error().locate(source)));
        (tree, errors)
    }
}

impl<B, E> Recovered<B, E> {
    fn into_value<T>(
        mut self,
        finish: impl FnOnce(B) -> Result<T, Error<E>>,
    ) -> (Option<T>, Vec<Error<E>>) {
        let value = self.is_whole.then(|| finish(self.builder));
        (value.and_then(|value| value.map_err(|error| self.errors.push(error)).ok()), self.errors)
    }
}

impl<I: Clone, S, P: Clone, E> Clone for Parser<I, S, P, E> {
    fn clone(&self) -> Self {
        Self { input: self.input.clone(), params: self.params.clone(), ..*self }
    }
}

impl<I, S, P, E> fmt::Debug for Parser<I, S, P, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("max_depth", &self.max_depth).finish_non_exhaustive()
    }
}
