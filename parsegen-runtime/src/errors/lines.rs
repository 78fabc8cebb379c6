//! Offsets to lines and columns and back, as editors count them.

use super::location::boundary_before;
use alloc::vec::Vec;
use core::fmt;

/// Units are counted ahead up to every so many bytes, so a long line costs no more than a short one.
const STRIDE: usize = 128;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, as the Language Server Protocol does by default.
    Utf16,
    /// Characters.
    Char,
}

impl ColumnUnit {
    /// A character counts wholly at its first byte, unless bytes are counted.
    fn count(self, bytes: &[u8]) -> usize {
        let units = |byte: &u8| match (self, byte) {
            (Self::Utf8, _) => 1,
            (_, 0x80..0xc0) => 0,
            (Self::Utf16, 0xf0..) => 2,
            _ => 1,
        };
        bytes.iter().map(units).sum()
    }
}

/// A place in a text. Both numbers count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// How many lines end before it.
    pub line: usize,
    /// How many units of its line stand before it.
    pub column: usize,
}

/// Converts the byte offsets of a text to [`Position`]s and back, each in logarithmic time.
///
/// It counts as the Language Server Protocol does: from 0, with lines that end in `\n`, `\r\n` or `\r`.
#[derive(Clone)]
pub struct Lines<'source> {
    source: &'source str,
    /// The offset of each line.
    starts: Vec<usize>,
    /// How many UTF-16 units, and how many characters, stand before each multiple of `STRIDE`.
    utf16_before: Vec<usize>,
    chars_before: Vec<usize>,
}

impl<'source> Lines<'source> {
    /// Finds the lines of `source`, in linear time.
    pub fn new(source: &'source str) -> Self {
        let bytes = source.as_bytes();
        let mut starts = alloc::vec![0];
        for (at, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                starts.push(at + 1);
            }
        }
        let running_counts = |unit: ColumnUnit| {
            let mut counts = alloc::vec![0];
            let mut count = 0;
            for chunk in bytes.chunks(STRIDE) {
                count += unit.count(chunk);
                counts.push(count);
            }
            counts
        };
        Self {
            source,
            starts,
            utf16_before: running_counts(ColumnUnit::Utf16),
            chars_before: running_counts(ColumnUnit::Char),
        }
    }

    /// Where `offset` lies. One inside a character or a line end stands for the start of that, and one
    /// past the end of the text for its end.
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let offset = boundary_before(self.source, offset);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let before = self.units_before(offset.min(self.end_of(line)), unit);
        Position { line, column: before - self.units_before(self.starts[line], unit) }
    }

    /// The offset of `position`. A column inside a character stands for the start of that, one past the end
    /// of its line for that end, and a line past the last for the end of the text.
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> usize {
        let Some(&start) = self.starts.get(position.line) else { return self.source.len() };
        let wanted = self.units_before(start, unit).saturating_add(position.column);
        // The last offset of the line with no more units before it than that.
        let mut low = start;
        let mut high = self.end_of(position.line);
        while low < high {
            let middle = high - (high - low) / 2;
            if self.units_before(middle, unit) <= wanted {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        boundary_before(self.source, low)
    }

    /// Where the text of a line ends, before its line end.
    fn end_of(&self, line: usize) -> usize {
        match self.starts.get(line + 1) {
            Some(&next) if self.source[..next].ends_with("\r\n") => next - 2,
            Some(&next) => next - 1,
            None => self.source.len(),
        }
    }

    fn units_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let counts = match unit {
            ColumnUnit::Utf8 => return offset,
            ColumnUnit::Utf16 => &self.utf16_before,
            ColumnUnit::Char => &self.chars_before,
        };
        let rest = &self.source.as_bytes()[offset - offset % STRIDE..offset];
        counts[offset / STRIDE] + unit.count(rest)
    }
}

impl fmt::Debug for Lines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").field("count", &self.starts.len()).finish_non_exhaustive()
    }
}
