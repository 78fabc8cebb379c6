//! A bucket queue (Dial, 1969): for small costs, much faster than a heap in an unoptimised build.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// Costs from here on are rare, and are kept in a heap.
const BUCKETS: usize = 1024;

/// Yields the cheapest value, and of equally cheap ones the earliest.
pub(super) struct Queue<T> {
    /// In the order in which they were pushed. One that was popped is `None`.
    values: Vec<Option<T>>,
    order: Order,
}

impl<T> Queue<T> {
    pub fn new() -> Self {
        Self { values: Vec::new(), order: Order::default() }
    }

    pub fn push(&mut self, cost: usize, value: T) {
        self.order.push(cost, self.values.len());
        self.values.push(Some(value));
    }

    pub fn pop(&mut self) -> Option<(usize, T)> {
        let (cost, position) = self.order.pop()?;
        Some((cost, self.values[position].take().expect("a position is queued once")))
    }
}

/// The queue of the values' positions, which is compiled once for all types of value.
#[derive(Default)]
struct Order {
    /// By cost.
    buckets: Vec<VecDeque<usize>>,
    /// The buckets before this one are empty.
    lowest: usize,
    /// Each cost that has no bucket, with its position.
    dear: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Order {
    fn push(&mut self, cost: usize, position: usize) {
        if cost >= BUCKETS {
            return self.dear.push(Reverse((cost, position)));
        }
        while cost >= self.buckets.len() {
            self.buckets.push(VecDeque::new());
        }
        if cost < self.lowest {
            self.lowest = cost;
        }
        self.buckets[cost].push_back(position);
    }

    fn pop(&mut self) -> Option<(usize, usize)> {
        while self.lowest < self.buckets.len() {
            if let Some(position) = self.buckets[self.lowest].pop_front() {
                return Some((self.lowest, position));
            }
            self.lowest += 1;
        }
        Some(self.dear.pop()?.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cheapest_comes_first_and_then_the_earliest() {
        let mut queue = Queue::new();
        for (cost, value) in [(BUCKETS, 'd'), (5, 'b'), (BUCKETS, 'e'), (5, 'c'), (0, 'a')] {
            queue.push(cost, value);
        }
        let popped: String = std::iter::from_fn(|| Some(queue.pop()?.1)).collect();
        assert_eq!(popped, "abcde");
    }
}
