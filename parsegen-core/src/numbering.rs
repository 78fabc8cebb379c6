//! Gives equal values one number, in the order in which they are first seen.
//!
//! The hash table holds only numbers, and so is compiled once for all types of value.

use rustc_hash::FxBuildHasher;
use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};

#[derive(Clone, Debug)]
pub(crate) struct Numbering<T> {
    /// By number.
    pub values: Vec<T>,
    table: Chains,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { values: Vec::new(), table: Chains::default() }
    }
}

impl<T: Eq + Hash> Numbering<T> {
    /// The number of `value`, which is cloned if it is new.
    pub fn number(&mut self, value: &T) -> u32
    where
        T: Clone,
    {
        let number = self.claim(value);
        if number as usize == self.values.len() {
            self.values.push(value.clone());
        }
        number
    }

    /// The number of `value`, which is kept if it is new.
    pub fn number_owned(&mut self, value: T) -> u32 {
        let number = self.claim(&value);
        if number as usize == self.values.len() {
            self.values.push(value);
        }
        number
    }

    /// The number of `value`, if it has one.
    pub fn find<Q: Eq + Hash + ?Sized>(&self, value: &Q) -> Option<u32>
    where
        T: Borrow<Q>,
    {
        let number = self.search(FxBuildHasher.hash_one(value), value);
        if number == END_OF_CHAIN { None } else { Some(number) }
    }

    /// The number of `value`, or `END_OF_CHAIN`.
    fn search<Q: Eq + ?Sized>(&self, hash: u64, value: &Q) -> u32
    where
        T: Borrow<Q>,
    {
        let mut number = self.table.first(hash);
        while number != END_OF_CHAIN && !Q::eq(self.values[number as usize].borrow(), value) {
            number = self.table.next(number);
        }
        number
    }

    /// If `value` is new, the caller must push it.
    fn claim(&mut self, value: &T) -> u32 {
        debug_assert!(self.values.len() == self.table.links.len());
        let hash = FxBuildHasher.hash_one(value);
        match self.search(hash, value) {
            END_OF_CHAIN => self.table.push(hash),
            number => number,
        }
    }
}

/// A hash table with separate chaining, of the numbers from 0 on.
#[derive(Clone, Debug, Default)]
struct Chains {
    /// By the low bits of a hash: the latest number with such a hash. The length is 0 or a power of two.
    heads: Vec<u32>,
    /// By number.
    links: Vec<Link>,
}

#[derive(Clone, Copy, Debug)]
struct Link {
    hash: u64,
    next: u32,
}

const END_OF_CHAIN: u32 = u32::MAX;
const FEWEST_CHAINS: usize = 16;

impl Chains {
    /// The latest number with this hash, or `END_OF_CHAIN`.
    fn first(&self, hash: u64) -> u32 {
        let heads = self.heads.as_slice();
        if heads.is_empty() {
            return END_OF_CHAIN;
        }
        self.follow(heads[hash as usize & (heads.len() - 1)], hash)
    }

    /// The next one with the same hash as `number`.
    fn next(&self, number: u32) -> u32 {
        let Link { hash, next } = self.links[number as usize];
        self.follow(next, hash)
    }

    fn follow(&self, mut number: u32, hash: u64) -> u32 {
        let links = self.links.as_slice();
        while number != END_OF_CHAIN && links[number as usize].hash != hash {
            number = links[number as usize].next;
        }
        number
    }

    /// Enters the next number under `hash`, and returns it.
    fn push(&mut self, hash: u64) -> u32 {
        let number = self.links.len();
        self.links.push(Link { hash, next: END_OF_CHAIN });
        let mut unlinked = number;
        if number == self.heads.len() {
            self.heads = vec![END_OF_CHAIN; FEWEST_CHAINS.max(4 * number)];
            unlinked = 0;
        }
        let heads = self.heads.as_mut_slice();
        let links = self.links.as_mut_slice();
        while unlinked <= number {
            let chain = links[unlinked].hash as usize & (heads.len() - 1);
            links[unlinked].next = heads[chain];
            heads[chain] = unlinked as u32;
            unlinked += 1;
        }
        number as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_last_while_the_table_grows() {
        let mut numbering = Numbering::default();
        assert_eq!(numbering.find("0"), None);
        for _ in 0..2 {
            for number in 0..1000 {
                assert_eq!(numbering.number(&number.to_string()), number);
            }
        }
        assert_eq!(numbering.find("999"), Some(999));
        assert_eq!(numbering.find("1000"), None);
    }

    #[test]
    fn values_with_one_hash_are_told_apart() {
        let mut chains = Chains::default();
        for number in 0..40 {
            assert_eq!(chains.push(7), number);
        }
        let mut found = Vec::new();
        let mut number = chains.first(7);
        while number != END_OF_CHAIN {
            found.push(number);
            number = chains.next(number);
        }
        found.sort();
        assert_eq!(found, Vec::from_iter(0..40));
        assert_eq!(chains.first(8), END_OF_CHAIN);
    }
}
