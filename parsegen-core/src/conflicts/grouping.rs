//! Sorts conflicts into causes.

use crate::collections::{CollectVec, Map};
use std::hash::Hash;

/// Puts values that share a key into one group, also through others. Order is kept.
pub(super) fn connected<T, K: Eq + Hash>(
    values: Vec<T>,
    mut keys: impl FnMut(&T) -> Vec<K>,
) -> Vec<Vec<T>> {
    let mut leaders = (0..values.len()).collect_vec();
    let mut first_with = Map::default();
    for (index, value) in values.iter().enumerate() {
        for key in keys(value) {
            let earlier = *first_with.get_or_insert(key, index);
            let one = leader(&mut leaders, earlier);
            let other = leader(&mut leaders, index);
            leaders[one.max(other)] = one.min(other);
        }
    }
    let mut groups: Vec<Vec<T>> = values.iter().map(|_| Vec::new()).collect_vec();
    for (index, value) in values.into_iter().enumerate() {
        groups[leader(&mut leaders, index)].push(value);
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
