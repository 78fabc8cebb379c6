//! How the result of an entry rule is made.

#![allow(missing_docs, reason = "hidden")]

use crate::builders::{Tree, TreeBuilder};
use crate::code::{Reader, TextInput, TokenInput};
use crate::drivers::{Builder, Recogniser};
use crate::encoding::Grammar;
use crate::errors::{Details, Error};
use crate::sources::Read;

/// The result is a `T`. `K` is the caller's type of token, `P` holds the params, and `E` is what actions
/// fail with.
pub trait Semantics<'i, G, K, P, E, T> {
    type Builder: Builder<(K, P, E)>;

    fn begin(grammar: G, entry: usize, text: &'i str) -> Result<Self::Builder, Error<E>>;
    fn finish(grammar: G, builder: Self::Builder, text: &'i str) -> Result<T, Error<E>>;

    /// With `backend code;`, one of the two functions below is the compiled parser.
    const HAS_CODE: bool = false;

    fn code_for_text(_: &mut Reader<TextInput<'i, G>, E>, _: &mut P) -> Option<T> {
        None
    }

    fn code_for_tokens(
        _: &mut Reader<TokenInput<G, K, impl Iterator<Item = Read<K>>>, E>,
        _: &mut P,
    ) -> Option<T> {
        None
    }
}

/// The result is the tree.
pub struct AsTree;

impl<'i, G: Grammar, K, P, E> Semantics<'i, G, K, P, E, Tree<'i, G::Kind>> for AsTree {
    type Builder = TreeBuilder;

    #[inline(always)]
    fn begin(grammar: G, entry: usize, text: &'i str) -> Result<TreeBuilder, Error<E>> {
        match TreeBuilder::can_hold(text) {
            true => Ok(TreeBuilder::new(grammar, entry, text)),
            false => Err(Details::too_long().into_error()),
        }
    }

    fn finish(
        grammar: G,
        mut builder: TreeBuilder,
        text: &'i str,
    ) -> Result<Tree<'i, G::Kind>, Error<E>> {
        builder.accept();
        let (tree, too_long) = builder.finish(text, grammar.kinds().1);
        too_long.map_or(Ok(tree), |details| Err(details.into_error()))
    }
}

/// There is no result.
pub struct AsUnit;

impl<G, K, P, E> Semantics<'_, G, K, P, E, ()> for AsUnit {
    type Builder = Recogniser;

    fn begin(_: G, _: usize, _: &str) -> Result<Recogniser, Error<E>> {
        Ok(Recogniser)
    }

    fn finish(_: G, _: Recogniser, _: &str) -> Result<(), Error<E>> {
        Ok(())
    }
}
