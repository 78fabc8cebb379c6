//! Stable sorting, through one routine that knows only positions.

use super::CollectVec;
use std::cmp::Ordering;

pub fn sort<T: Ord>(values: &mut [T]) {
    sort_by(values, &T::cmp);
}

/// Works out each key once.
pub fn sort_by_key<T, K: Ord>(values: &mut [T], mut key: impl FnMut(&T) -> K) {
    let mut keys = Vec::new();
    for value in &*values {
        keys.push(key(value));
    }
    apply(&swaps_for(&keys, &K::cmp), values);
}

/// The distinct `values`, smallest first.
pub fn sorted_set<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut values = values.into_iter().collect_vec();
    sort(&mut values);
    values.dedup();
    values
}

pub(super) fn sort_by<T>(values: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    apply(&swaps_for(values, compare), values);
}

fn swaps_for<T>(values: &[T], compare: &dyn Fn(&T, &T) -> Ordering) -> Vec<(usize, usize)> {
    swaps(values.len(), &|one, other| compare(&values[one], &values[other]))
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
    let mut sources = (0..count).collect_vec();
    sources.sort_by(|&one, &other| compare(one, other));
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
        }
    }
}
