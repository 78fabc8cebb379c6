//! Stable sorting, through one routine that knows only positions.

use super::CollectVec;
use std::cmp::Ordering;

pub fn sort<T: Ord>(values: &mut [T]) {
    apply(&swaps(values.len(), &|one, other| values[one].cmp(&values[other])), values);
}

/// Works out two keys for each comparison.
pub fn sort_by_key<T, K: Ord>(values: &mut [T], key: impl Fn(&T) -> K) {
    apply(&swaps(values.len(), &|one, other| key(&values[one]).cmp(&key(&values[other]))), values);
}

/// The distinct `values`, smallest first.
pub fn sorted_set<T: Ord>(mut values: Vec<T>) -> Vec<T> {
    sort(&mut values);
    let mut distinct = 0;
    for index in 0..values.len() {
        if distinct == 0 || values[index] != values[distinct - 1] {
            values.swap(distinct, index);
            distinct += 1;
        }
    }
    values.truncate(distinct);
    values
}

/// The positions of `count` values, that of the smallest first.
pub(super) fn sorted_order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = (0..count).collect_vec();
    order.sort_by(|&one, &other| compare(one, other));
    order
}

fn apply<T>(swaps: &[(usize, usize)], values: &mut [T]) {
    for &(one, other) in swaps {
        values.swap(one, other);
    }
}

/// The swaps that sort `count` values, which `compare` knows by their positions before any swap.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if (1..count).all(|at| compare(at - 1, at).is_le()) {
        return swaps;
    }
    // By position: where the value that belongs there comes from.
    let mut sources = sorted_order(count, compare);
    // Along each cycle of that permutation, a swap fills one position and passes its old value on.
    for start in 0..count {
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut sources[at], at);
            if source == start {
                break;
            }
            swaps.push((at, source));
            at = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorts_as_the_library_does() {
        let mut rng = fastrand::Rng::with_seed(0);
        for count in 0..200 {
            let mut ours = (0..count).map(|at| (rng.u8(..20), at)).collect_vec();
            let mut theirs = ours.clone();
            sort_by_key(&mut ours, |pair| pair.0);
            theirs.sort_by_key(|pair| pair.0);
            assert_eq!(ours, theirs);

            let mut keys = theirs.iter().map(|pair| pair.0).collect_vec();
            let set = sorted_set(keys.iter().rev().copied().collect_vec());
            keys.dedup();
            assert_eq!(set, keys);
        }
    }
}
