//! The viable prefix that the two parses of `unify` share: the stack, as far down as either has looked.
//!
//! With `S -> if S | if S else S | x`, one parse has climbed from `if S` into `if S else S`, and the
//! other is still in the inner production. So their roots begin at different places:
//!
//! ```text
//!            if      if   S   •   else   S
//!          ^       ^
//!          |       the later root, `if S • else S`, begins here
//!          the earlier root, `if [if S •] else S`, begins here
//!          |- gap -|
//! ```
//!
//! Which state lies where the earlier root begins is left open. Here it may be the start state, or that
//! after `if` or after `else`. Only the set of candidates is kept, and each climb narrows it. An
//! expression that may stand in a hundred states is so searched once, not a hundred times.

use super::contexts::Contexts;
use crate::collections::{CollectVec, Map};
use crate::conflicts::budget::Budget;
use crate::numbering::Numbering;
use crate::theory::lr::{Item, StateId};
use crate::theory::{BitSet, NonterminalId, Symbol};
use std::rc::Rc;

/// Most prefixes are never climbed from, so the candidates are kept as a set and a distance to go back
/// from it. In the picture, that is the state after the first `if`, and 1.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Prefix {
    /// The number of a set of states.
    known_states: u32,
    /// How many symbols before those states the earlier root begins.
    distance: u32,
    /// The symbols between the beginnings of the roots: `if` in the picture.
    gap: Vec<Symbol>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct PrefixId(pub u32);

/// Which of the two roots climbs. Where there is no gap, both count as the earlier.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Climber {
    Earlier,
    Later,
}

/// A way for one parse to take its root into a larger production.
pub(super) struct Climb {
    /// It has the root after its dot.
    pub item: Item,
    /// What the parses share afterwards.
    pub prefix: PrefixId,
    /// How many symbols this adds to the front of the example.
    pub added: usize,
}

/// Numbers the prefixes, and remembers what was worked out about them.
#[derive(Default)]
pub(super) struct Prefixes {
    sets: Numbering<Vec<StateId>>,
    prefixes: Numbering<Prefix>,
    /// By set: the set of its states' predecessors.
    predecessors: Map<u32, u32>,
    climbs: Map<(PrefixId, Climber, NonterminalId), Rc<[Climb]>>,
}

/// The candidates from which a root leads to one state.
struct Group {
    /// The state in which the root begins, for the first of them.
    state: StateId,
    candidates: Vec<StateId>,
}

impl Prefixes {
    /// The prefix whose `gap` begins `distance` symbols before one of `states`.
    pub fn add(&mut self, states: &Vec<StateId>, distance: usize, gap: Vec<Symbol>) -> PrefixId {
        debug_assert!(!states.is_empty());
        let known_states = self.sets.number(states);
        PrefixId(self.prefixes.number_owned(Prefix {
            known_states,
            distance: distance as u32,
            gap,
        }))
    }

    /// Whether the two roots begin at different places.
    #[inline(always)]
    pub fn has_gap(&self, prefix: PrefixId) -> bool {
        !self.prefixes.values.as_slice()[prefix.0 as usize].gap.is_empty()
    }

    /// The states in which the earlier root may begin.
    pub fn candidates(
        &mut self,
        contexts: &Contexts<'_>,
        prefix: PrefixId,
        budget: &mut Budget,
    ) -> Vec<StateId> {
        let Prefix { known_states, distance, .. } = self.prefixes.values[prefix.0 as usize];
        let mut set = known_states;
        for _ in 0..distance {
            set = *self.predecessors.get_or_insert_with(set, || {
                let mut lower = BitSet::new(contexts.predecessors.len());
                for state in &self.sets.values[set as usize] {
                    let predecessors = &contexts.predecessors[state.index()];
                    budget.spend(1 + predecessors.len() / 16);
                    for predecessor in predecessors {
                        lower.insert(predecessor.index());
                    }
                }
                self.sets.number_owned(lower.iter().map(StateId::new).collect_vec())
            });
        }
        self.sets.values[set as usize].clone()
    }

    /// The ways up from `root`: one for each item that awaits it, on the stack of some candidate.
    pub fn climbs(
        &mut self,
        contexts: &Contexts<'_>,
        prefix: PrefixId,
        climber: Climber,
        root: NonterminalId,
        budget: &mut Budget,
    ) -> Rc<[Climb]> {
        if let Some(known) = self.climbs.get(&(prefix, climber, root)) {
            return known.clone();
        }
        let gap = self.prefixes.values[prefix.0 as usize].gap.clone();
        let before_root = match climber {
            Climber::Earlier => &[][..],
            Climber::Later => &gap[..],
        };
        let candidates = self.candidates(contexts, prefix, budget);
        let mut climbs = Vec::new();
        let awaiting = awaiting(contexts, &candidates, before_root, root, budget);
        for index in awaiting.order() {
            let item = awaiting.keys()[index];
            let candidates = &awaiting.values()[index];
            budget.spend(5 + candidates.len() / 8);
            let before_dot = &contexts.shortest.grammar[item.production].body[..item.dot as usize];
            let added = before_dot.len().saturating_sub(before_root.len());
            let gap = match climber {
                // The earlier root moves further ahead.
                Climber::Earlier => [before_dot, &gap].concat(),
                // The later root catches up, wholly or in part.
                Climber::Later if added == 0 => {
                    debug_assert!(gap.ends_with(before_dot));
                    gap[..gap.len() - before_dot.len()].to_vec()
                }
                // The later root overtakes, and is the earlier from now on.
                Climber::Later => {
                    debug_assert!(before_dot.ends_with(&gap));
                    before_dot[..added].to_vec()
                }
            };
            climbs.push(Climb { item, prefix: self.add(candidates, added, gap), added });
        }
        let climbs: Rc<[Climb]> = climbs.into();
        self.climbs.insert((prefix, climber, root), climbs.clone());
        climbs
    }
}

/// The items that await `root` after `before_root`, each with the `candidates` from which it does.
fn awaiting(
    contexts: &Contexts<'_>,
    candidates: &[StateId],
    before_root: &[Symbol],
    root: NonterminalId,
    budget: &mut Budget,
) -> Map<Item, Vec<StateId>> {
    let target = |state: StateId, &symbol: &Symbol| contexts.table.automaton[state].target(symbol);
    // States with one goto on the root await it with the same items, and most share theirs.
    let mut by_goto = Map::default();
    for &candidate in candidates {
        budget.spend(1);
        if let Some(state) = before_root.iter().try_fold(candidate, target)
            && let Some(goto) = target(state, &Symbol::Nonterminal(root))
        {
            let group = by_goto.get_or_insert(goto, Group { state, candidates: Vec::new() });
            group.candidates.push(candidate);
        }
    }
    let mut by_item = Map::default();
    for index in by_goto.order() {
        let group = &by_goto.values()[index];
        for item in contexts.awaiting(group.state, root) {
            budget.spend(1);
            by_item.get_or_insert(item, Vec::new()).extend_from_slice(&group.candidates);
        }
    }
    by_item
}

#[cfg(test)]
mod tests {
    use super::super::dangling_else::DanglingElse;
    use super::*;

    #[test]
    fn one_climb_opens_a_gap_and_another_closes_it() {
        let example = DanglingElse::new();
        let contexts = &example.contexts();
        let root = example.grammar[DanglingElse::SHORT].head;
        let budget = &mut Budget::new(1000);
        let mut prefixes = Prefixes::default();
        let states = vec![example.table.conflicts[0].state];
        let mut prefix = prefixes.add(&states, 2, Vec::new());
        let mut climb = |climber, production| {
            let climbs = prefixes.climbs(contexts, prefix, climber, root, budget);
            let found = climbs.iter().find(|it| it.item == Item { production, dot: 1 }).unwrap();
            prefix = found.prefix;
            (found.added, prefixes.has_gap(prefix))
        };
        assert_eq!(climb(Climber::Earlier, DanglingElse::LONG), (1, true));
        assert_eq!(climb(Climber::Later, DanglingElse::SHORT), (0, false));
        assert_eq!(prefixes.candidates(contexts, prefix, budget).len(), 3);
    }
}
