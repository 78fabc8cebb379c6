//! Sets of small numbers.
//!
//! The loops are written out because the macro runs unoptimised, where iterator adapters are calls.

/// A set of numbers below a fixed bound. Sets that are combined or compared share that bound.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet {
    words: Box<[u64]>,
}

impl BitSet {
    pub fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into() }
    }

    pub fn of(bound: usize, members: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self::new(bound);
        for member in members {
            set.insert(member);
        }
        set
    }

    /// Returns whether `member` is new.
    #[inline(always)]
    pub fn insert(&mut self, member: usize) -> bool {
        let word = &mut self.words[member / 64];
        let bit = 1 << (member % 64);
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    #[inline(always)]
    pub fn remove(&mut self, member: usize) {
        self.words[member / 64] &= !(1 << (member % 64));
    }

    #[inline(always)]
    pub fn contains(&self, member: usize) -> bool {
        self.words[member / 64] >> (member % 64) & 1 != 0
    }

    /// Returns whether the set grew.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let mut index = self.words.len();
        let mut added = 0;
        while index > 0 {
            index -= 1;
            added |= other.words[index] & !self.words[index];
            self.words[index] |= other.words[index];
        }
        added != 0
    }

    pub fn intersect_with(&mut self, other: &Self) {
        let mut index = self.words.len();
        while index > 0 {
            index -= 1;
            self.words[index] &= other.words[index];
        }
    }

    pub fn subtract(&mut self, other: &Self) {
        let mut index = self.words.len();
        while index > 0 {
            index -= 1;
            self.words[index] &= !other.words[index];
        }
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        let mut index = self.words.len();
        while index > 0 {
            index -= 1;
            if self.words[index] & !other.words[index] != 0 {
                return false;
            }
        }
        true
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let mut index = self.words.len();
        while index > 0 {
            index -= 1;
            if self.words[index] & other.words[index] != 0 {
                return true;
            }
        }
        false
    }

    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, smallest first.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        let mut next_word = 0;
        let mut bits = 0u64;
        std::iter::from_fn(move || {
            while bits == 0 {
                if next_word == self.words.len() {
                    return None;
                }
                bits = self.words[next_word];
                next_word += 1;
            }
            let member = (next_word - 1) * 64 + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(member)
        })
    }
}
