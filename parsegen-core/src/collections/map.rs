//! A hash map and a hash set that keep the order of insertion, so that iterating is deterministic.

use super::sort::sorted_order;
use crate::numbering::Numbering;
use std::borrow::Borrow;
use std::hash::Hash;

pub struct Map<K, V> {
    keys: Numbering<K>,
    /// By the number of the key.
    values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Numbering::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.find(key)? as usize])
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        Some(&mut self.values[self.keys.find(key)? as usize])
    }

    pub fn contains_key<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.find(key).is_some()
    }

    /// Returns the value that `key` had before.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let number = self.keys.number_owned(key) as usize;
        if number < self.values.len() {
            return Some(std::mem::replace(&mut self.values[number], value));
        }
        self.values.push(value);
        None
    }

    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let number = self.keys.number_owned(key) as usize;
        if number == self.values.len() {
            self.values.push(value);
        }
        &mut self.values[number]
    }

    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let number = self.keys.number_owned(key) as usize;
        if number == self.values.len() {
            self.values.push(make());
        }
        &mut self.values[number]
    }

    pub fn keys(&self) -> &[K] {
        &self.keys.values
    }

    pub fn values(&self) -> &[V] {
        &self.values
    }

    /// The positions in `keys` and `values`, that of the smallest key first.
    pub fn order(&self) -> Vec<usize>
    where
        K: Ord,
    {
        let keys = self.keys();
        sorted_order(keys.len(), &|one, other| keys[one].cmp(&keys[other]))
    }
}

pub struct Set<T> {
    members: Numbering<T>,
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self { members: Numbering::default() }
    }
}

impl<T: Eq + Hash> Set<T> {
    pub fn of(members: impl IntoIterator<Item = T>) -> Self {
        let mut set = Self::default();
        for member in members {
            set.insert(member);
        }
        set
    }

    pub(crate) fn len(&self) -> usize {
        self.members.values.len()
    }

    /// Returns whether `member` is new.
    pub fn insert(&mut self, member: T) -> bool {
        let fresh = self.len();
        self.members.number_owned(member) as usize == fresh
    }

    pub fn contains(&self, member: &T) -> bool {
        self.members.find(member).is_some()
    }

    /// The place of `member` in `members`.
    pub fn position(&self, member: &T) -> Option<usize> {
        self.members.find(member).map(|number| number as usize)
    }

    pub fn members(&self) -> &[T] {
        &self.members.values
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_keeps_its_first_place() {
        let mut map = Map::default();
        assert_eq!(map.insert('b', 1), None);
        assert_eq!(*map.get_or_insert('a', 2), 2);
        assert_eq!(*map.get_or_insert('a', 3), 2);
        assert_eq!(map.insert('b', 4), Some(1));
        assert_eq!(map.keys(), ['b', 'a']);
        assert_eq!(map.values(), [4, 2]);
        assert_eq!(map.order(), [1, 0]);
    }
}
