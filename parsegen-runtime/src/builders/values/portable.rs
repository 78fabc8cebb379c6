//! The value stack in safe code: a `Vec` for each type. `--cfg parsegen_portable` selects it.

use super::{Here, Leaf, Left, List, Name, Named, Pair, Right, mismatch};
use alloc::vec::Vec;
use core::marker::PhantomData;

pub trait Types {
    type Stacks: Default;

    fn drop_top(tag: u32, stacks: &mut Self::Stacks);
}

pub trait Holds<Path>: Types {
    type Value;
    /// The path's turns, first turn lowest.
    const TAG: u32;

    fn stack(stacks: &mut Self::Stacks) -> &mut Vec<Self::Value>;
}

pub trait Kind {
    type Value;
}

impl<T> Kind for Leaf<T> {
    type Value = T;
}

impl<T> Kind for List<T> {
    type Value = Vec<T>;
}

impl<K: Kind> Types for K {
    type Stacks = Vec<K::Value>;

    fn drop_top(_: u32, stacks: &mut Self::Stacks) {
        stacks.pop();
    }
}

impl<A: Types, B: Types> Types for Pair<A, B> {
    type Stacks = (A::Stacks, B::Stacks);

    fn drop_top(tag: u32, (left, right): &mut Self::Stacks) {
        if tag & 1 == 0 { A::drop_top(tag >> 1, left) } else { B::drop_top(tag >> 1, right) }
    }
}

impl<N: Name> Types for Named<N> {
    type Stacks = <N::Tree as Types>::Stacks;

    fn drop_top(tag: u32, stacks: &mut Self::Stacks) {
        N::Tree::drop_top(tag, stacks);
    }
}

impl<P, N: Name<Tree: Holds<P>>> Holds<P> for Named<N> {
    type Value = <N::Tree as Holds<P>>::Value;
    const TAG: u32 = N::Tree::TAG;

    fn stack(stacks: &mut Self::Stacks) -> &mut Vec<Self::Value> {
        N::Tree::stack(stacks)
    }
}

impl<K: Kind> Holds<Here> for K {
    type Value = K::Value;
    const TAG: u32 = 0;

    fn stack(stacks: &mut Self::Stacks) -> &mut Vec<K::Value> {
        stacks
    }
}

macro_rules! turn {
    ($turn:ident, $side:ident, $field:tt) => {
        impl<P, A: Types, B: Types> Holds<$turn<P>> for Pair<A, B>
        where
            $side: Holds<P>,
        {
            type Value = $side::Value;
            const TAG: u32 = $side::TAG * 2 + $field;

            #[inline(always)]
            fn stack(stacks: &mut Self::Stacks) -> &mut Vec<Self::Value> {
                $side::stack(&mut stacks.$field)
            }
        }
    };
}
turn!(Left, A, 0);
turn!(Right, B, 1);

#[inline(always)]
pub fn push_item<T>(list: &mut Vec<T>, item: T) {
    list.push(item);
}

#[inline]
pub fn by_words<T>(value: T) -> T {
    value
}

/// This stack has no use for memory that is lent.
pub type Buffer = core::mem::MaybeUninit<()>;

pub struct Values<'b, L: Types> {
    stacks: L::Stacks,
    /// The order of the values, for `discard`.
    tags: Vec<u32>,
    lent: PhantomData<&'b mut Buffer>,
}

impl<'b, L: Types> Values<'b, L> {
    pub fn new(_: Option<&'b mut Buffer>) -> Self {
        Self { stacks: L::Stacks::default(), tags: Vec::new(), lent: PhantomData }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<P>(&mut self, value: L::Value)
    where
        L: Holds<P>,
    {
        self.tags.push(L::TAG);
        L::stack(&mut self.stacks).push(value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop<P>(&mut self) -> L::Value
    where
        L: Holds<P>,
    {
        self.tags.pop();
        L::stack(&mut self.stacks).pop().unwrap_or_else(|| mismatch())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start_list<P, T>(&mut self, item: T)
    where
        L: Holds<P, Value = Vec<T>>,
    {
        self.push::<P>(Vec::new());
        self.append::<P, T>(item);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn append<P, T>(&mut self, item: T)
    where
        L: Holds<P, Value = Vec<T>>,
    {
        L::stack(&mut self.stacks).last_mut().unwrap_or_else(|| mismatch()).push(item);
    }

    pub fn mark(&self) -> usize {
        self.tags.len()
    }

    pub fn discard(&mut self, mark: usize) {
        for tag in self.tags.drain(mark.min(self.tags.len())..).rev() {
            L::drop_top(tag, &mut self.stacks);
        }
    }
}
