//! The cheapest insertions and deletions after which parsing goes on.
//!
//! This is CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers", 2020):
//! an insertion or a deletion costs 1, keeping a token costs nothing, and equal situations are merged.

use super::lookahead::{Advance, Place};
use super::planner::Situation;
use super::ranking::{Candidate, best};
use super::{Edit, Plan};
use crate::drivers::{OutOfFuel, Outcome, Probe};
use crate::encoding::traits;
use alloc::vec::Vec;

/// A repair has worked once this many tokens after it are taken.
pub(super) const CONFIRMING: usize = 3;
/// A longer repair says nothing about what was meant, and a small grammar has the fuel to find one.
const MOST_EDITS: usize = 10;
/// What storing a node costs, in steps, besides one for each of its states.
const NODE_FUEL: usize = 4;
/// Its states cost too, or a long run of insertions would take quadratic memory.
const STATES_PER_FUEL: usize = 4;

/// A stack and a place, and the edit that led there.
#[derive(Clone, Copy)]
struct Node {
    below: usize,
    /// The probe's other states lie in `Search::states`, the top one last.
    states: (u32, u32),
    place: Place,
    parent: u32,
    edit: Edit,
    has_equals: bool,
}

/// What two stacks must share to count as equal. With less than all, a cheaper repair may be missed.
#[derive(PartialEq)]
enum Likeness {
    WholeStack,
    TopState,
}

struct Search<'s, 'a> {
    situation: &'s mut Situation<'a>,
    likeness: Likeness,
    probe: Probe<'a>,
    nodes: Vec<Node>,
    states: Vec<u32>,
    /// An open-addressed set of nodes, each as its index plus 1.
    seen: Vec<u32>,
    /// The nodes after which parsing goes on.
    working: Vec<usize>,
}

/// A search that runs out of fuel is made once more, roughly, which gets much deeper.
pub(super) fn cheapest_repair<'a>(
    situation: &mut Situation<'a>,
    place: Place,
) -> Option<Candidate<'a>> {
    let kept_back = situation.fuel / 3;
    situation.fuel -= kept_back;
    let (mut candidates, outcome) = search(situation, place, Likeness::WholeStack);
    situation.fuel += kept_back;
    if candidates.is_empty() && outcome.is_err() {
        candidates = search(situation, place, Likeness::TopState).0;
    }
    best(situation, candidates)
}

/// What has worked when the fuel runs out is as cheap as any repair.
fn search<'a>(
    situation: &mut Situation<'a>,
    place: Place,
    likeness: Likeness,
) -> (Vec<Candidate<'a>>, Result<(), OutOfFuel>) {
    let probe = Probe::new(situation.tables.machine, situation.stack);
    let probe = Probe { fuel: situation.fuel, ..probe };
    let mut search = Search {
        situation,
        likeness,
        probe,
        nodes: Vec::new(),
        states: Vec::new(),
        seen: alloc::vec![0; 256],
        working: Vec::new(),
    };
    let outcome = search.explore(place);
    search.situation.fuel = search.probe.fuel;
    let working = core::mem::take(&mut search.working);
    (working.into_iter().map(|node| search.candidate(node)).collect(), outcome)
}

impl<'a> Search<'_, 'a> {
    fn explore(&mut self, place: Place) -> Result<(), OutOfFuel> {
        let vocabulary = self.situation.tables.vocabulary;
        let terminals = 0..vocabulary.count();
        let insertable = terminals.filter(|&terminal| vocabulary.has(terminal, traits::INSERTABLE));
        // Of insertions that do equally well the first is kept, so those like the refused token go first.
        let (mut insertable, others): (Vec<_>, Vec<_>) =
            insertable.partition(|&terminal| self.situation.resembles_refused(terminal));
        insertable.extend(others);
        self.reach(0, Edit::Keep, place)?;
        let mut level = 0..self.nodes.len();
        for _ in 0..MOST_EDITS {
            if !self.working.is_empty() {
                break;
            }
            for index in level.clone() {
                self.expand(index, &insertable)?;
            }
            level = level.end..self.nodes.len();
        }
        Ok(())
    }

    fn expand(&mut self, index: usize, insertable: &[u32]) -> Result<(), OutOfFuel> {
        let node = self.nodes[index];
        let top = self.states[node.states.1 as usize - 1];
        // First, or inserting `(` before a stray `)` would come to the same node and hide this one.
        if let Some(after) = self.situation.input.skip(node.place) {
            self.load(index);
            self.reach(index, Edit::Delete, after)?;
        }
        // Inserting after a deletion is the same as inserting before it.
        for &terminal in if node.edit == Edit::Delete { &[] } else { insertable } {
            self.probe.spend(1)?;
            if self.probe.machine.glance(top, terminal) != Some(false) {
                self.load(index);
                if let Outcome::Shifted = self.probe.step(terminal)? {
                    self.reach(index, Edit::Insert(terminal), node.place)?;
                }
            }
        }
        Ok(())
    }

    /// Stores the probe as it is after `edit`, and parses on to see whether that was enough.
    fn reach(&mut self, parent: usize, edit: Edit, mut place: Place) -> Result<(), OutOfFuel> {
        let Some(edited) = self.store(parent, edit, place)? else { return Ok(()) };
        let mut last = Some(edited);
        for kept in 1..=CONFIRMING {
            match self.situation.input.advance(&mut self.probe, place)? {
                Advance::Refused => return Ok(()),
                Advance::Accepted | Advance::Invalid(_) => break,
                Advance::Shifted(after) => place = after,
            }
            // What follows a known node is known too.
            if let Some(parent) = last.filter(|_| kept < CONFIRMING) {
                last = self.store(parent, Edit::Keep, place)?;
            }
        }
        self.working.push(edited);
        Ok(())
    }

    /// Those that tell nodes apart.
    fn states_of(&self, node: &Node) -> &[u32] {
        let from = node.states.0 as usize;
        let to = node.states.1 as usize;
        &self.states[if self.likeness == Likeness::TopState { to - 1 } else { from }..to]
    }

    fn load(&mut self, index: usize) {
        let node = self.nodes[index];
        let from = node.states.0 as usize;
        let to = node.states.1 as usize - 1;
        self.probe.below = &self.situation.stack[..node.below];
        self.probe.above.clear();
        self.probe.above.extend_from_slice(&self.states[from..to]);
        self.probe.top = self.states[to];
    }

    /// Adds the probe as a node, unless an equal one is there.
    fn store(
        &mut self,
        parent: usize,
        edit: Edit,
        place: Place,
    ) -> Result<Option<usize>, OutOfFuel> {
        self.probe.spend(NODE_FUEL + self.probe.above.len() / STATES_PER_FUEL)?;
        let from = self.states.len();
        self.states.extend_from_slice(&self.probe.above);
        self.states.push(self.probe.top);
        let below = self.probe.below.len();
        let states = (from as u32, self.states.len() as u32);
        let node = Node { below, states, place, parent: parent as u32, edit, has_equals: false };
        let slot = self.slot(&node);
        if let Some(known) = self.seen[slot].checked_sub(1) {
            let known = &mut self.nodes[known as usize];
            known.has_equals |= known.parent == node.parent;
            self.states.truncate(from);
            return Ok(None);
        }
        self.nodes.push(node);
        self.seen[slot] = self.nodes.len() as u32;
        if self.nodes.len() * 2 > self.seen.len() {
            self.seen = alloc::vec![0; self.seen.len() * 4];
            for index in 0..self.nodes.len() {
                let slot = self.slot(&self.nodes[index]);
                self.seen[slot] = index as u32 + 1;
            }
        }
        Ok(Some(self.nodes.len() - 1))
    }

    /// The slot of the node that equals `node`, or else a free one.
    fn slot(&self, node: &Node) -> usize {
        let mix = |hash: u64, word: u64| {
            (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let states = self.states_of(node);
        let words = states.iter().map(|&state| u64::from(state));
        let hash = words.chain([node.below as u64, node.place as u64]).fold(0, mix);
        let mut slot = (hash >> 32) as usize;
        loop {
            slot &= self.seen.len() - 1;
            let Some(other) = self.seen[slot].checked_sub(1) else { return slot };
            let other = &self.nodes[other as usize];
            if (other.below, other.place) == (node.below, node.place)
                && self.states_of(other) == states
            {
                return slot;
            }
            slot += 1;
        }
    }

    fn candidate(&mut self, index: usize) -> Candidate<'a> {
        self.load(index);
        let Node { place, has_equals, .. } = self.nodes[index];
        let mut edits = Vec::new();
        let mut at = index;
        while at != 0 {
            edits.push(self.nodes[at].edit);
            at = self.nodes[at].parent as usize;
        }
        edits.reverse();
        let plan = Plan { edits, has_equals, ..Plan::default() };
        Candidate { plan, probe: self.probe.clone(), place }
    }
}
