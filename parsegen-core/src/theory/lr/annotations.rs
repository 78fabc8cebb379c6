//! The annotations of IELR(1): which kernel lookaheads of a state can change who wins a later cell.

use super::flow::{Flow, Source};
use super::resolve::{Winner, resolve};
use super::table::crowded_cells;
use super::{Item, StateId};
use crate::theory::{BitSet, Grammar, ProductionId, TerminalId};
use rustc_hash::FxHashSet;

/// A crowded cell of the LALR table, seen from a state that leads to it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub terminal: TerminalId,
    shift: bool,
    reductions: Vec<(ProductionId, Cause)>,
}

/// When a reduction is in the cell.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Cause {
    Always,
    /// When the terminal is a lookahead of one of these kernel items.
    Kernel(Vec<usize>),
}

impl Annotation {
    /// The kernel items whose lookaheads matter.
    pub fn kernel_items(&self) -> impl Iterator<Item = usize> + '_ {
        self.reductions.iter().flat_map(|(_, cause)| match cause {
            Cause::Always => [].iter().copied(),
            Cause::Kernel(items) => items.iter().copied(),
        })
    }

    /// Who wins the cell if the kernel has these lookaheads; `None` if it stays empty.
    pub fn winner(&self, grammar: &Grammar, kernel: &[BitSet]) -> Option<Winner> {
        self.winner_if(grammar, |items| {
            items.iter().any(|&item| kernel[item].contains(self.terminal.index()))
        })
    }

    fn winner_if(
        &self,
        grammar: &Grammar,
        mut holds: impl FnMut(&[usize]) -> bool,
    ) -> Option<Winner> {
        let present = self.reductions.iter().filter(|(_, cause)| match cause {
            Cause::Always => true,
            Cause::Kernel(items) => holds(items),
        });
        resolve(grammar, self.terminal, self.shift, present.map(|reduction| reduction.0)).winner()
    }

    /// What is worth carrying further. Contexts that agree on a winner still do when merged, so it is
    /// enough to try each kernel item by itself.
    fn essentials(self, grammar: &Grammar) -> Vec<Self> {
        let mut items: Vec<_> = self.kernel_items().collect();
        items.sort_unstable();
        items.dedup();
        let winner_with = |item| self.winner_if(grammar, |causes| causes.contains(item));
        let mut winners = items.iter().map(winner_with);
        let Some(first) = winners.next() else { return Vec::new() };
        let is_unanimous = winners.all(|winner| winner == first);
        match self.winner_if(grammar, |_| false) {
            otherwise if is_unanimous && otherwise == first => Vec::new(),
            None if is_unanimous => items.into_iter().map(|item| self.carrier(item)).collect(),
            _ => vec![self],
        }
    }

    /// A cell that has one winner or none splits no state, and only needs its terminal to be followed
    /// back. All such cells can share that work, which spares an ambiguous grammar minutes.
    fn carrier(&self, item: usize) -> Self {
        let reductions = vec![(ProductionId(0), Cause::Kernel(vec![item]))];
        Self { terminal: self.terminal, shift: false, reductions }
    }

    /// The same cell, seen from `predecessor` of `state`.
    fn before(&self, flow: &Flow<'_>, state: StateId, predecessor: StateId) -> Self {
        let mut reductions = Vec::new();
        for (production, later) in &self.reductions {
            let earlier = match later {
                Cause::Always => Some(Cause::Always),
                Cause::Kernel(items) => {
                    let kernel = &flow.automaton[state].kernel;
                    let sources =
                        items.iter().map(|&at| flow.source_before(predecessor, kernel[at]));
                    cause(flow, self.terminal, sources)
                }
            };
            reductions.extend(earlier.map(|cause| (*production, cause)));
        }
        Self { reductions, ..*self }
    }
}

/// When one of `sources` yields `terminal`; `None` for never.
fn cause(
    flow: &Flow<'_>,
    terminal: TerminalId,
    sources: impl Iterator<Item = Source>,
) -> Option<Cause> {
    let mut items = Vec::new();
    for source in sources {
        match source {
            Source::Kernel(position) => items.push(position),
            Source::Goto(goto) if flow.always[goto].contains(terminal.index()) => {
                return Some(Cause::Always);
            }
            Source::Goto(goto) => items.extend(flow.inherited[goto].iter()),
        }
    }
    items.sort_unstable();
    items.dedup();
    (!items.is_empty()).then_some(Cause::Kernel(items))
}

/// Carries each crowded cell of an LALR automaton backwards for as long as its winner is open.
/// Gives up after carrying `max_steps` times.
pub(super) fn annotate(
    flow: &Flow<'_>,
    mut max_steps: usize,
) -> Option<Vec<FxHashSet<Annotation>>> {
    let (grammar, automaton) = (flow.grammar, flow.automaton);
    let mut annotations = vec![FxHashSet::default(); automaton.states.len()];
    let mut add = |state: StateId, annotation: Annotation, pending: &mut Vec<_>| {
        let known = &mut annotations[state.index()];
        if !known.contains(&annotation) {
            let new =
                annotation.essentials(grammar).into_iter().filter(|it| known.insert(it.clone()));
            pending.extend(new.map(|annotation| (state, annotation)));
        }
    };
    let mut pending = Vec::new();
    for state in automaton.state_ids() {
        for cell in crowded_cells(grammar, state, &automaton[state]) {
            let (terminal, shift) = (cell.terminal, cell.shift.is_some());
            let caused = |&production: &ProductionId| {
                let item = Item { production, dot: grammar[production].body.len() as u32 };
                Some((production, cause(flow, terminal, [flow.source(state, item)].into_iter())?))
            };
            let reductions = cell.reductions.iter().filter_map(caused).collect();
            add(state, Annotation { terminal, shift, reductions }, &mut pending);
        }
    }
    if !pending.is_empty() {
        let predecessors = automaton.predecessors();
        while let Some((state, annotation)) = pending.pop() {
            max_steps = max_steps.checked_sub(predecessors[state.index()].len())?;
            for &predecessor in &predecessors[state.index()] {
                add(predecessor, annotation.before(flow, state, predecessor), &mut pending);
            }
        }
    }
    Some(annotations)
}
