//! Numbers, lists and matrices in bytes.

use alloc::vec::Vec;

/// One number, known to the optimiser.
#[derive(Clone, Copy)]
pub struct Scalar(pub(crate) u32);

impl Scalar {
    pub fn encode(value: usize) -> Vec<u8> {
        (value as u32).to_le_bytes().into()
    }

    pub const fn decode(bytes: &'static [u8]) -> Self {
        match *bytes {
            [a, b, c, d, ..] => Self(u32::from_le_bytes([a, b, c, d])),
            _ => Self(0),
        }
    }
}

/// An array, little-endian, in the narrowest width that holds its largest number.
///
/// A number is read as four bytes and a mask, so code that serves all grammars need not branch on the width. Where
/// the array is a constant, the optimiser reads only its own bytes.
#[derive(Clone, Copy)]
pub struct Numbers {
    /// With enough zeros after the last number that it can be read so.
    padded: &'static [u8],
    /// A number has 2 to this power of bytes.
    shift: u32,
    mask: u32,
}

impl Numbers {
    pub fn encode(numbers: &[u32]) -> Vec<u8> {
        let mut bits = 0;
        for number in numbers {
            bits |= *number;
        }
        let width = [1, 2, 4, 4][(bits | 1).ilog2() as usize / 8];
        let length = width * numbers.len();
        let mut bytes = alloc::vec![0; 1 + length + 4 - width];
        bytes[0] = width as u8;
        let out = &mut bytes[1..];
        let mut at = 0;
        while at < length {
            out[at] = (numbers[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        bytes
    }

    pub const fn decode(bytes: &'static [u8]) -> Self {
        match bytes {
            [2, padded @ ..] => Self { padded, shift: 1, mask: 0xffff },
            [4, padded @ ..] => Self { padded, shift: 2, mask: u32::MAX },
            [_, padded @ ..] => Self { padded, shift: 0, mask: 0xff },
            [] => Self { padded: &[0; 3], shift: 0, mask: 0xff },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn get(&self, index: usize) -> u32 {
        let at = index << self.shift;
        let bytes = &self.padded[at..at.wrapping_add(4)];
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]) & self.mask
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        (self.padded.len() + (1 << self.shift)).saturating_sub(4) >> self.shift
    }

    #[inline(always)]
    pub(crate) const fn is_empty(&self) -> bool {
        self.padded.len() < 4
    }

    /// They may be followed by some zeros.
    #[inline(always)]
    pub(crate) const fn bytes(&self) -> &'static [u8] {
        self.padded
    }
}

record! {
    /// A list of numbers, or a text, for each index.
    Lists from ListsParts {
        /// List `n` runs from bound `n` to bound `n + 1`.
        bounds: Numbers,
        values: Numbers,
    }
}

impl Lists {
    #[inline]
    pub fn encode(lists: &[Vec<u32>]) -> Vec<u8> {
        let mut bounds = alloc::vec![0];
        let mut values = Vec::new();
        for list in lists {
            values.extend_from_slice(list);
            bounds.push(values.len() as u32);
        }
        ListsParts { bounds: Numbers::encode(&bounds), values: Numbers::encode(&values) }.encode()
    }

    #[inline]
    pub fn encode_texts(texts: &[&str]) -> Vec<u8> {
        let mut lists = Vec::new();
        for text in texts {
            let mut list = Vec::new();
            for &byte in text.as_bytes() {
                list.push(u32::from(byte));
            }
            lists.push(list);
        }
        Self::encode(&lists)
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.bounds.len().saturating_sub(1)
    }

    #[inline]
    pub(crate) fn range(&self, index: u32) -> core::ops::Range<usize> {
        self.bounds.get(index as usize) as usize..self.bounds.get(index as usize + 1) as usize
    }

    #[inline]
    pub(crate) fn get(&self, index: u32) -> impl DoubleEndedIterator<Item = u32> + Clone + use<> {
        let values = self.values;
        self.range(index).map(move |at| values.get(at))
    }

    pub(crate) fn bytes(&self, index: u32) -> &'static [u8] {
        &self.values.bytes()[self.range(index)]
    }

    #[inline(never)]
    pub(crate) fn text(&self, index: u32) -> &'static str {
        str::from_utf8(self.bytes(index)).unwrap_or_else(|_| panic!("names are encoded as UTF-8"))
    }
}

record! {
    /// A matrix, stored whole if `bases` is empty. Otherwise its rows overlap in `cells` (Tarjan and
    /// Yao, "Storing a Sparse Table"), less the most common entry of each.
    Matrix from MatrixParts {
        columns: Scalar,
        cells: Numbers,
        /// Where each row starts in `cells`. Only equal rows share a base.
        bases: Numbers,
        /// The column that each cell belongs to.
        checks: Numbers,
        /// The most common entry of each row.
        defaults: Numbers,
        /// Where the mask of each row starts in `masks`. Empty if no empty cell is ever read.
        mask_starts: Numbers,
        /// A bit for each column that has the row's default; other columns with no cell are 0.
        masks: Numbers,
    }
}

impl Matrix {
    /// For code that serves all grammars. There `get` is large, since it knows nothing of the widths.
    #[inline(never)]
    pub(crate) fn get_by_call(&self, row: u32, column: u32) -> u32 {
        self.get(row, column)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, row: u32, column: u32) -> u32 {
        let row = row as usize;
        let at = column as usize;
        if self.bases.is_empty() {
            return self.cells.get(row * self.columns.0 as usize + at);
        }
        let cell = self.bases.get(row) as usize + at;
        if self.checks.get(cell) == column {
            self.cells.get(cell)
        } else if self.mask_starts.is_empty()
            || self.masks.bytes()[self.mask_starts.get(row) as usize + at / 8] >> (at % 8) & 1 != 0
        {
            self.defaults.get(row)
        } else {
            0
        }
    }
}
