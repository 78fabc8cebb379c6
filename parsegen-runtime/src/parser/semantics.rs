//! How the result of an entry rule is made.

#![allow(missing_docs, reason = "hidden")]

use crate::builders::{Buffer, FieldBuilder, Tree, TreeAndValues, TreeBuilder};
use crate::code::{Reader, TokenInput};
use crate::drivers::{Builder, Recogniser};
use crate::encoding::Grammar;
use crate::errors::{Details, Error};
use crate::sources::Lexer;
use crate::sources::Read;
use core::marker::PhantomData;

/// The result is a `T`. `K` is the caller's type of token, `P` holds the params, and `E` is what actions
/// fail with.
pub trait Semantics<'i, G, K, P, E, T> {
    type Builder<'b>: Builder<(K, P, E)>;

    /// The builder may keep its first values in `buffer`.
    fn begin<'b>(
        grammar: G,
        entry: usize,
        text: &'i str,
        buffer: Option<&'b mut Buffer>,
    ) -> Result<Self::Builder<'b>, Error<E>>;
    fn finish(grammar: G, builder: Self::Builder<'_>, text: &'i str) -> Result<T, Error<E>>;

    /// With `backend code;`, one of the two functions below is the compiled parser.
    const HAS_CODE: bool = false;

    fn code_for_text(_: &mut Reader<Lexer<'i, G>, E>, _: &mut P) -> Option<T> {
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
    type Builder<'b> = FieldBuilder<G>;

    #[inline(always)]
    fn begin<'b>(
        grammar: G,
        entry: usize,
        text: &'i str,
        _: Option<&'b mut Buffer>,
    ) -> Result<Self::Builder<'b>, Error<E>> {
        match TreeBuilder::can_hold(text) {
            true => Ok(FieldBuilder::new(grammar, entry, text)),
            false => Err(Details::too_long().into_error()),
        }
    }

    fn finish(
        _: G,
        mut builder: FieldBuilder<G>,
        text: &'i str,
    ) -> Result<Tree<'i, G::Kind>, Error<E>> {
        builder.accept();
        let (tree, too_long) = builder.finish(text);
        too_long.map_or(Ok(tree), |details| Err(details.into_error()))
    }
}

/// The result is that of `S`, and the tree.
pub(super) struct WithTree<S>(PhantomData<S>);

impl<'i, G: Grammar, K, P, E, T, S: Semantics<'i, G, K, P, E, T>>
    Semantics<'i, G, K, P, E, (T, Tree<'i, G::Kind>)> for WithTree<S>
{
    type Builder<'b> = TreeAndValues<G, S::Builder<'b>>;

    fn begin<'b>(
        grammar: G,
        entry: usize,
        text: &'i str,
        buffer: Option<&'b mut Buffer>,
    ) -> Result<Self::Builder<'b>, Error<E>> {
        let tree = <AsTree as Semantics<G, K, P, E, _>>::begin(grammar, entry, text, None)?;
        Ok(TreeAndValues { tree, values: S::begin(grammar, entry, text, buffer)? })
    }

    fn finish(
        grammar: G,
        builder: Self::Builder<'_>,
        text: &'i str,
    ) -> Result<(T, Tree<'i, G::Kind>), Error<E>> {
        let tree = <AsTree as Semantics<G, K, P, E, _>>::finish(grammar, builder.tree, text)?;
        Ok((S::finish(grammar, builder.values, text)?, tree))
    }
}

/// There is no result.
pub struct AsUnit;

impl<G, K, P, E> Semantics<'_, G, K, P, E, ()> for AsUnit {
    type Builder<'b> = Recogniser;

    fn begin<'b>(
        _: G,
        _: usize,
        _: &str,
        _: Option<&'b mut Buffer>,
    ) -> Result<Self::Builder<'b>, Error<E>> {
        Ok(Recogniser)
    }

    fn finish(_: G, _: Recogniser, _: &str) -> Result<(), Error<E>> {
        Ok(())
    }
}
