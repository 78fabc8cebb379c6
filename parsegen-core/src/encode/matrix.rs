//! Writes a sparse matrix: whole if it is small, which is fastest to read, and else with its rows overlaid.

use crate::collections::{CollectVec, SliceToVec, sort, sort_by_key};
use crate::numbering::Numbering;
use parsegen_runtime::private::{MatrixParts, Numbers, Scalar};
use std::cmp::Reverse;

/// A matrix with at most this many cells is stored whole.
const MOST_WHOLE_CELLS: usize = 24_000;
/// The search for a row's place starts this many cells before the end of those placed so far.
const SEARCHED_CELLS: usize = 1 << 15;

/// Columns and their entries, with equal entries together where there are many. Other cells are 0.
pub(crate) type Row = Vec<(u32, u32)>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Empty {
    IsRead,
    /// So an empty cell may hold anything.
    IsNeverRead,
}

pub(super) fn encode(rows: &[Row], columns: usize, empty: Empty) -> Vec<u8> {
    if rows.len() * columns <= MOST_WHOLE_CELLS {
        whole(rows, columns).encode()
    } else {
        MatrixParts { columns: Scalar::encode(columns), ..overlaid(rows, columns, empty) }.encode()
    }
}

fn whole(rows: &[Row], columns: usize) -> MatrixParts {
    // A shift finds a row sooner than a product does, which is worth a few empty columns.
    let rounded = columns.next_power_of_two();
    let columns = if rounded <= columns + columns / 3 { rounded } else { columns };
    let mut cells = vec![0; rows.len() * columns];
    for (index, row) in rows.iter().enumerate() {
        row.iter().for_each(|&(column, entry)| cells[index * columns + column as usize] = entry);
    }
    let cells = Numbers::encode(&cells);
    MatrixParts { columns: Scalar::encode(columns), cells, ..MatrixParts::default() }
}

fn overlaid(rows: &[Row], columns: usize, empty: Empty) -> MatrixParts {
    let mut rests = Numbering::<Vec<u64>>::default();
    let mut masks = Numbering::<Vec<u8>>::default();
    let mut rest_of_row = Vec::new();
    let mut defaults = Vec::new();
    let mut mask_starts = Vec::new();
    let mask_length = columns.div_ceil(8);
    for row in rows {
        let default = longest_run(row);
        let mut rest = Vec::new();
        let mut mask = vec![0u8; mask_length];
        let row = row.as_slice();
        let bits = mask.as_mut_slice();
        let mut index = 0;
        while index < row.len() {
            let (column, entry) = row[index];
            if entry == default {
                bits[column as usize / 8] |= 1 << (column % 8);
            } else {
                rest.push((column as u64) << 32 | entry as u64);
            }
            index += 1;
        }
        sort(&mut rest);
        rest_of_row.push(rests.number(&rest));
        defaults.push(default);
        if empty == Empty::IsRead {
            mask_starts.push(masks.number(&mask) * mask_length as u32);
        }
    }
    let mut order: Vec<usize> = (0..rests.values.len()).collect_vec();
    sort_by_key(&mut order, |&rest| Reverse(rests.values[rest].len()));
    let mut overlay = Overlay { columns, ..Overlay::default() };
    let mut base_of_rest = vec![0; order.len()];
    for rest in order {
        base_of_rest[rest] = overlay.place(&rests.values[rest]);
    }
    let mut mask_bytes = Vec::new();
    for mask in &masks.values {
        mask_bytes.append(&mut mask.map_each(|&byte| u32::from(byte)));
    }
    MatrixParts {
        cells: Numbers::encode(&overlay.cells),
        checks: Numbers::encode(&overlay.checks),
        bases: Numbers::encode(&rest_of_row.map_each(|&it| base_of_rest[it as usize])),
        defaults: Numbers::encode(&defaults),
        mask_starts: Numbers::encode(&mask_starts),
        masks: Numbers::encode(&mask_bytes),
        ..MatrixParts::default()
    }
}

/// The entry that stands most often in a row, or 0 if none stands twice or all that it has.
fn longest_run(row: &[(u32, u32)]) -> u32 {
    let mut best = 0;
    let mut best_length = usize::from(row.len() > 1);
    let mut start = 0;
    let mut end = 0;
    while end < row.len() {
        if row[end].1 != row[start].1 {
            start = end;
        }
        end += 1;
        if end - start > best_length {
            best = row[start].1;
            best_length = end - start;
        }
    }
    best
}

#[derive(Default)]
struct Overlay {
    columns: usize,
    cells: Vec<u32>,
    checks: Vec<u32>,
    /// A bit for each cell in use, and for each base.
    taken: Vec<u64>,
    bases: Vec<u64>,
}

impl Overlay {
    /// Puts a row, as sorted column and entry pairs, at the first base that fits. Tries 64 bases at once.
    fn place(&mut self, row: &[u64]) -> u32 {
        let words = (self.cells.len() + self.columns) / 64 + 3;
        self.taken.resize(words, 0);
        self.bases.resize(words, 0);
        let taken = self.taken.as_slice();
        let mut word = self.cells.len().saturating_sub(SEARCHED_CELLS) / 64;
        let base = loop {
            let mut blocked = self.bases[word];
            let mut index = 0;
            while index < row.len() && blocked != u64::MAX {
                let column = (row[index] >> 32) as usize;
                let at = word + column / 64;
                let shift = column % 64;
                blocked |= taken[at] >> shift | taken[at + 1] << 1 << (63 - shift);
                index += 1;
            }
            if blocked != u64::MAX {
                break word * 64 + blocked.trailing_ones() as usize;
            }
            word += 1;
        };
        self.bases[base / 64] |= 1 << (base % 64);
        let length = self.cells.len().max(base + self.columns);
        self.cells.resize(length, 0);
        // No column has this number, so a free cell matches none.
        self.checks.resize(length, self.columns as u32);
        for &cell in row {
            let at = base + (cell >> 32) as usize;
            self.checks[at] = (cell >> 32) as u32;
            self.cells[at] = cell as u32;
            self.taken[at / 64] |= 1 << (at % 64);
        }
        base as u32
    }
}
