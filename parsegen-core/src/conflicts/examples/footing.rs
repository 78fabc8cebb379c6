//! The stack that two parses share, as far down as either has looked.
//!
//! Of the lowest state only a set of candidates is kept, which each step outwards narrows. An
//! expression that may stand in a hundred states is so searched once, not a hundred times.

use super::contexts::Contexts;
use crate::collections::{CollectVec, Map};
use crate::conflicts::budget::Budget;
use crate::numbering::Numbering;
use crate::theory::lr::{Item, StateId};
use crate::theory::{BitSet, NonterminalId, Symbol};
use std::rc::Rc;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Footing {
    /// The root that begins earlier does so `below` symbols under one of this set of states.
    states: u32,
    below: u32,
    /// The symbols from there to where the other root begins.
    gap: Vec<Symbol>,
}

#[derive(Clone, Copy)]
pub(super) struct FootingId(pub u32);

/// A way for one parse to take its root into a larger production.
pub(super) struct Climb {
    pub item: Item,
    pub footing: FootingId,
    /// How many symbols this adds to the front of the example.
    pub added: usize,
}

#[derive(Default)]
pub(super) struct Footings {
    sets: Numbering<Vec<StateId>>,
    footings: Numbering<Footing>,
    lower_sets: Map<u32, u32>,
    climbs: Map<(u32, bool, NonterminalId), Rc<[Climb]>>,
}

impl Footings {
    /// `gap` begins `below` symbols under one of `states`.
    pub fn footing(&mut self, states: &Vec<StateId>, below: usize, gap: Vec<Symbol>) -> FootingId {
        let footing = Footing { states: self.sets.number(states), below: below as u32, gap };
        FootingId(self.footings.number(&footing))
    }

    /// How many symbols lie between the beginnings of the two roots.
    #[inline(always)]
    pub fn gap(&self, footing: FootingId) -> usize {
        self.footings.values.as_slice()[footing.0 as usize].gap.len()
    }

    /// The states in which the earlier root may begin.
    pub fn states(
        &mut self,
        contexts: &Contexts<'_>,
        footing: FootingId,
        budget: &mut Budget,
    ) -> Vec<StateId> {
        let Footing { mut states, below, .. } = self.footings.values[footing.0 as usize];
        for _ in 0..below {
            states = *self.lower_sets.get_or_insert_with(states, || {
                let mut lower = BitSet::new(contexts.predecessors.len());
                for state in &self.sets.values[states as usize] {
                    let predecessors = &contexts.predecessors[state.index()];
                    budget.spend(1 + predecessors.len() / 16);
                    for state in predecessors {
                        lower.insert(state.index());
                    }
                }
                self.sets.number(&lower.iter().map(StateId::new).collect_vec())
            });
        }
        self.sets.values[states as usize].clone()
    }

    /// The ways up from `root`, which is the earlier or the later of the two.
    pub fn climbs(
        &mut self,
        contexts: &Contexts<'_>,
        footing: FootingId,
        is_later: bool,
        root: NonterminalId,
        budget: &mut Budget,
    ) -> Rc<[Climb]> {
        if let Some(known) = self.climbs.get(&(footing.0, is_later, root)) {
            return known.clone();
        }
        let automaton = &contexts.table.automaton;
        let grammar = contexts.shortest.grammar;
        let gap = self.footings.values[footing.0 as usize].gap.clone();
        let before_root = if is_later { &gap[..] } else { &[] };
        // States with one goto on the root await it with the same items, and most share theirs.
        let mut by_goto: Map<StateId, (StateId, Vec<StateId>)> = Map::default();
        for lowest in self.states(contexts, footing, budget) {
            budget.spend(1);
            let step = |state: StateId, &symbol| automaton[state].target(symbol);
            if let Some(state) = before_root.iter().try_fold(lowest, step)
                && let Some(goto) = step(state, &Symbol::Nonterminal(root))
            {
                by_goto.get_or_insert(goto, (state, Vec::new())).1.push(lowest);
            }
        }
        let mut by_item: Map<Item, Vec<StateId>> = Map::default();
        for (_, (state, lowest)) in by_goto.into_sorted() {
            for item in contexts.awaiting(state, root) {
                budget.spend(1);
                by_item.get_or_insert(item, Vec::new()).extend_from_slice(&lowest);
            }
        }
        let climb = |(item, states): (Item, Vec<StateId>)| {
            budget.spend(5 + states.len() / 8);
            let before = &grammar[item.production].body[..item.dot as usize];
            let added = before.len().saturating_sub(before_root.len());
            let gap = match (is_later, added) {
                (false, _) => [before, &gap].concat(),
                (true, 0) => gap[..gap.len() - before.len()].to_vec(),
                (true, _) => before[..added].to_vec(),
            };
            Climb { item, footing: self.footing(&states, added, gap), added }
        };
        let climbs: Rc<[Climb]> = by_item.into_sorted().into_iter().map(climb).collect_vec().into();
        self.climbs.insert((footing.0, is_later, root), climbs.clone());
        climbs
    }
}
