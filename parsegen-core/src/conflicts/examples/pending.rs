//! The symbols that a parse has yet to derive, as lists that share their tails. Equal lists have one id.

use super::shortest::Shortest;
use crate::collections::{CollectVec, Map};
use crate::theory::{BitSet, Symbol};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ListId(pub u32);

impl ListId {
    pub const EMPTY: Self = Self(0);
}

#[derive(Clone, Copy)]
pub(super) struct List {
    pub head: Option<Symbol>,
    pub tail: ListId,
    /// How many of its symbols cannot be empty.
    pub required: usize,
    /// The position of its FIRST set in [`Lists::firsts`].
    first: usize,
}

pub(super) struct Lists {
    lists: Vec<List>,
    /// By the head's column in the high half, and the tail in the low one.
    ids: Map<u64, ListId>,
    /// The FIRST set of each symbol, then the empty set, then those of lists with a nullable head.
    firsts: Vec<BitSet>,
}

impl Lists {
    pub fn new(shortest: &Shortest<'_>) -> Self {
        let terminals = shortest.grammar.terminals.len();
        let mut firsts = (0..terminals).map(|id| BitSet::of(terminals, [id])).collect_vec();
        firsts.extend_from_slice(&shortest.sets.first);
        let empty = List { head: None, tail: ListId::EMPTY, required: 0, first: firsts.len() };
        firsts.push(BitSet::new(terminals));
        Self { lists: vec![empty], ids: Map::default(), firsts }
    }

    #[inline(always)]
    pub fn get(&self, id: ListId) -> List {
        self.lists.as_slice()[id.0 as usize]
    }

    #[inline(always)]
    pub fn first(&self, list: List) -> &BitSet {
        &self.firsts.as_slice()[list.first]
    }

    /// `symbols`, then `tail`.
    pub fn prepend(
        &mut self,
        shortest: &Shortest<'_>,
        symbols: &[Symbol],
        mut tail: ListId,
    ) -> ListId {
        for &symbol in symbols.iter().rev() {
            let column = shortest.column(symbol);
            let fresh = ListId(self.lists.len() as u32);
            let id = *self.ids.get_or_insert((column as u64) << 32 | u64::from(tail.0), fresh);
            if id == fresh {
                let rest = self.get(tail);
                let mut list =
                    List { head: Some(symbol), tail, required: rest.required + 1, first: column };
                if shortest.sets.is_nullable(symbol) {
                    let mut first = self.firsts[column].clone();
                    first.union_with(self.first(rest));
                    list.required = rest.required;
                    list.first = self.firsts.len();
                    self.firsts.push(first);
                }
                self.lists.push(list);
            }
            tail = id;
        }
        tail
    }
}

#[cfg(test)]
mod tests {
    use super::super::dangling_else::DanglingElse;
    use super::*;

    #[test]
    fn equal_lists_have_one_id() {
        let example = DanglingElse::new();
        let shortest = &example.contexts().shortest;
        let body = &example.grammar[DanglingElse::LONG].body;
        let mut lists = Lists::new(shortest);
        let whole = lists.prepend(shortest, body, ListId::EMPTY);
        let tail = lists.prepend(shortest, &body[2..], ListId::EMPTY);
        assert!(lists.prepend(shortest, &body[..2], tail) == whole);
        assert!(tail != whole);
        assert_eq!(lists.get(whole).required, 4);
    }
}
