//! Sorts conflicts into causes.

use crate::collections::{CollectVec, Map, empty_lists};
use std::hash::Hash;

/// Puts those of `count` indices that share a key into one group, also through others. Order is kept.
pub(super) fn connected<K: Eq + Hash>(
    count: usize,
    mut keys: impl FnMut(usize) -> Vec<K>,
) -> Vec<Vec<usize>> {
    let mut leaders = (0..count).collect_vec();
    let mut first_with = Map::default();
    for index in 0..count {
        let mut own = keys(index);
        while let Some(key) = own.pop() {
            let earlier = *first_with.get_or_insert(key, index);
            let one = leader(&mut leaders, earlier);
            let other = leader(&mut leaders, index);
            leaders[one.max(other)] = one.min(other);
        }
    }
    groups_of(&mut leaders)
}

fn groups_of(leaders: &mut [usize]) -> Vec<Vec<usize>> {
    let mut groups = empty_lists(leaders.len());
    for index in 0..leaders.len() {
        groups[leader(leaders, index)].push(index);
    }
    groups.retain(|group| !group.is_empty());
    groups
}

fn leader(leaders: &mut [usize], mut index: usize) -> usize {
    while leaders[index] != index {
        leaders[index] = leaders[leaders[index]];
        index = leaders[index];
    }
    index
}
