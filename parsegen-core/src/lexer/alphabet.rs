//! The classes of characters that no pattern tells apart.
//!
//! The sets `[a-z]` and `[e]` cut the characters into ranges, and ranges in the same sets share a class:
//!
//! ```text
//! range    \0..`    a..d     e         f..z     {..
//! sets     none     [a-z]    both      [a-z]    none
//! class    0        1        2         1        0
//! ```

use super::nfa::CharSet;
use crate::collections::{PushAll, SliceToVec, empty_lists, map_both, sorted_set};
use crate::numbering::Numbering;

/// The first character beyond ASCII.
const FIRST_WIDE: u32 = 0x80;

pub struct Alphabet {
    /// Where each range of characters starts, from 0 on, and its class. One starts just after ASCII.
    pub ranges: Vec<(u32, u32)>,
    /// The classes that have characters beyond ASCII.
    pub(super) wide_classes: Vec<u32>,
    /// By set: its classes.
    pub(super) of_set: Vec<Vec<u32>>,
    /// By class: its most readable character, if it has any.
    pub examples: Vec<Option<char>>,
}

impl Alphabet {
    pub(super) fn new(sets: &[CharSet]) -> Self {
        let mut starts = vec![0, FIRST_WIDE];
        for set in sets {
            for &(low, high) in set {
                starts.push(low as u32);
                starts.push(after(high));
            }
        }
        let starts = sorted_set(starts.copy_where(|&start| start <= char::MAX as u32));
        let mut memberships = empty_lists(starts.len());
        for (number, set) in sets.iter().enumerate() {
            for &(low, high) in set {
                let [from, to] =
                    map_both([low as u32, after(high)], |at| starts.partition_point(|&it| it < at));
                for sets in &mut memberships[from..to] {
                    sets.push(number);
                }
            }
        }
        let mut classes = Numbering::default();
        let mut ranges = Vec::new();
        let mut wide_classes = Vec::new();
        for (index, &start) in starts.iter().enumerate() {
            let class = classes.number(&memberships[index]);
            ranges.push((start, class));
            if start >= FIRST_WIDE {
                wide_classes.push(class);
            }
        }
        let mut of_set = empty_lists(sets.len());
        for (class, sets) in classes.values.iter().enumerate() {
            for &set in sets {
                of_set[set].push(class as u32);
            }
        }
        let wide_classes = sorted_set(wide_classes);
        let mut alphabet =
            Self { ranges, wide_classes, of_set, examples: vec![None; classes.values.len()] };
        let mut readable = Vec::new();
        for &(low, high) in &[(b'0', b'9'), (b'a', b'z'), (b'A', b'Z'), (b'!', b'~'), (b' ', b' ')]
        {
            for byte in low..=high {
                readable.push(char::from(byte));
            }
        }
        for &start in &starts {
            readable.push_all(char::from_u32(start));
        }
        for character in readable {
            let class = alphabet.class(character);
            alphabet.examples[class as usize].get_or_insert(character);
        }
        alphabet
    }

    /// The class of each ASCII character.
    pub(crate) fn ascii_classes(&self) -> Vec<u32> {
        let mut classes = Vec::new();
        for byte in 0..=0x7f {
            classes.push(self.class(char::from(byte)));
        }
        classes
    }

    pub fn count(&self) -> usize {
        self.examples.len()
    }

    pub fn class(&self, character: char) -> u32 {
        self.ranges[self.ranges.partition_point(|&(start, _)| start <= character as u32) - 1].1
    }

    /// The ranges beyond ASCII.
    pub fn wide_ranges(&self) -> &[(u32, u32)] {
        &self.ranges[self.ranges.partition_point(|&(start, _)| start < FIRST_WIDE)..]
    }
}

/// The next character's number. Surrogates are no characters.
fn after(character: char) -> u32 {
    if character == '\u{d7ff}' { 0xe000 } else { character as u32 + 1 }
}
