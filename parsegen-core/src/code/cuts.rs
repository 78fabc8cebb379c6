//! Chooses the states that become functions.
//!
//! Each cycle of states that can lie on each other needs one, or unrolling would never end. Beyond those, a
//! state gets one if its code is large, or is wanted in several places and is not small.

use super::automaton::{Action, Automaton};
use super::groups::reachable;
use crate::collections::{CollectVec, sort_by_key};

/// Sizes count arms. Code up to this size is copied to wherever it is needed.
const LARGEST_COPIED: usize = 20;
/// The optimiser takes more than linear time in the size of a function.
const LARGEST_NESTED: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    None,
    Shared,
    Recursive,
}

struct Cutter<'a> {
    automaton: &'a Automaton<'a>,
    above: Vec<Vec<usize>>,
    /// By row: how many rows it can lie on.
    uses: Vec<usize>,
    cuts: Vec<Cut>,
    sizes: Vec<Option<usize>>,
}

/// By row.
pub(super) fn choose(automaton: &Automaton<'_>) -> Vec<Cut> {
    let above = automaton.rows_above();
    let count = above.len();
    let mut uses = vec![0; count];
    for rows in &above {
        for &row in rows {
            uses[row] += 1;
        }
    }
    let mut cutter =
        Cutter { automaton, above, uses, cuts: vec![Cut::None; count], sizes: vec![None; count] };
    cutter.break_cycles();
    for row in 0..count {
        cutter.size(row);
    }
    cutter.cuts
}

impl Cutter<'_> {
    /// A state that lies on itself must be cut. After those, a much used one is on the most cycles.
    fn break_cycles(&mut self) {
        let mut candidates: Vec<usize> = (0..self.cuts.len()).collect_vec();
        sort_by_key(&mut candidates, |row| {
            (!self.above[*row].contains(row), usize::MAX - self.uses[*row])
        });
        let mut edges = self.above.clone();
        for row in candidates {
            if reachable(&edges, row).contains(row) {
                self.cuts[row] = Cut::Recursive;
                edges[row].clear();
            }
        }
    }

    /// The size of what stands where the state is entered.
    fn size(&mut self, row: usize) -> usize {
        if self.cuts[row] != Cut::None {
            return 1;
        } else if let Some(size) = self.sizes[row] {
            return size;
        }
        let actions = &self.automaton.rows[row];
        let mut size = 1 + actions.len();
        for next in self.above[row].clone() {
            size += self.size(next);
        }
        // A state that accepts stays in the function of its entry, which has the value.
        let accepts = actions.iter().any(|(action, _)| *action == Action::Accept);
        let largest = if self.uses[row] > 1 { LARGEST_COPIED } else { LARGEST_NESTED };
        if size > largest && !accepts {
            self.cuts[row] = Cut::Shared;
            return 1;
        }
        *self.sizes[row].insert(size)
    }
}
