//! A priority queue for small costs, much faster than a heap in an unoptimised build.

use std::collections::{BTreeMap, VecDeque};

/// Costs from here on are rare, and are kept in a map.
const DENSE: usize = 1024;

/// Yields the cheapest value, and of equally cheap ones the earliest.
pub(super) struct Queue<T> {
    buckets: Vec<VecDeque<T>>,
    lowest: usize,
    dear: BTreeMap<usize, VecDeque<T>>,
}

impl<T> Queue<T> {
    pub fn new() -> Self {
        Self { buckets: Vec::new(), lowest: 0, dear: BTreeMap::new() }
    }

    pub fn push(&mut self, cost: usize, value: T) {
        if cost >= DENSE {
            return self.dear.entry(cost).or_default().push_back(value);
        }
        if cost >= self.buckets.len() {
            self.buckets.resize_with(cost + 1, VecDeque::new);
        }
        if cost < self.lowest {
            self.lowest = cost;
        }
        self.buckets[cost].push_back(value);
    }

    pub fn pop(&mut self) -> Option<(usize, T)> {
        while self.lowest < self.buckets.len() {
            if let Some(value) = self.buckets[self.lowest].pop_front() {
                return Some((self.lowest, value));
            }
            self.lowest += 1;
        }
        let mut cheapest = self.dear.first_entry()?;
        let found = (*cheapest.key(), cheapest.get_mut().pop_front()?);
        if cheapest.get().is_empty() {
            cheapest.remove();
        }
        Some(found)
    }
}
