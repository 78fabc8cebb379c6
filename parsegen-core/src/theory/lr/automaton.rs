//! Items, states and transitions.

use crate::collections::empty_lists;
use crate::theory::{BitSet, Grammar, NonterminalId, ProductionId, Symbol, TerminalId, index_type};
use std::ops::Index;

index_type!(
    /// State `n` starts entry `n`; the rest are numbered breadth first, as in textbooks.
    StateId
);

/// A production with a dot before symbol number `dot`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: u32,
}

impl Item {
    /// The symbols after the dot.
    #[inline(always)]
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar[self.production].body[self.dot as usize..]
    }

    #[inline(always)]
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        let body = grammar[self.production].body.as_slice();
        let dot = self.dot as usize;
        if dot < body.len() { Some(body[dot]) } else { None }
    }

    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

/// A complete item and the terminals on which it is reduced, before precedence.
/// Reducing a start production is accepting.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub production: ProductionId,
    pub lookahead: BitSet,
}

#[derive(Clone, Debug)]
pub struct State {
    /// In the order in which the items were found.
    pub kernel: Vec<Item>,
    /// Sorted by terminal.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// Sorted by nonterminal.
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// Sorted by production.
    pub reductions: Vec<Reduction>,
}

impl State {
    pub fn target(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(id) => {
                search(&self.shifts, id.0, |id| id.0).map(|at| self.shifts[at].1)
            }
            Symbol::Nonterminal(id) => self.goto_position(id).map(|at| self.gotos[at].1),
        }
    }

    pub(super) fn goto_position(&self, nonterminal: NonterminalId) -> Option<usize> {
        search(&self.gotos, nonterminal.0, |id| id.0)
    }

    /// The shifts, then the gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let shifts = self.shifts.iter().map(|&(id, to)| (Symbol::Terminal(id), to));
        shifts.chain(self.gotos.iter().map(|&(id, to)| (Symbol::Nonterminal(id), to)))
    }

    /// The targets of [`Self::transitions`], in the same order.
    pub(super) fn targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let shifts = self.shifts.iter_mut().map(|shift| &mut shift.1);
        shifts.chain(self.gotos.iter_mut().map(|goto| &mut goto.1))
    }
}

/// A binary search that is several times faster than the library's in an unoptimised build.
#[inline(always)]
fn search<K: Copy>(sorted: &[(K, StateId)], key: u32, number: impl Fn(K) -> u32) -> Option<usize> {
    let mut low = 0;
    let mut high = sorted.len();
    while low < high {
        let middle = (low + high) / 2;
        let found = number(sorted[middle].0);
        if found == key {
            return Some(middle);
        }
        if found < key { low = middle + 1 } else { high = middle }
    }
    None
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub states: Vec<State>,
}

impl Automaton {
    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }

    /// For each state, the states with a transition to it, in order.
    pub fn predecessors(&self) -> Vec<Vec<StateId>> {
        let mut predecessors = empty_lists(self.states.len());
        for id in self.state_ids() {
            for (_, target) in self[id].transitions() {
                predecessors[target.index()].push(id);
            }
        }
        predecessors
    }
}

impl Index<StateId> for Automaton {
    type Output = State;

    #[inline(always)]
    fn index(&self, id: StateId) -> &State {
        &self.states.as_slice()[id.0 as usize]
    }
}

/// The kernel, then its closure items in the order in which they are found.
pub fn closure(grammar: &Grammar, kernel: &[Item]) -> Vec<Item> {
    let mut items = kernel.to_vec();
    let mut expanded = BitSet::new(grammar.nonterminals.len());
    let mut next = 0;
    while next < items.len() {
        if let Some(Symbol::Nonterminal(id)) = items[next].next_symbol(grammar)
            && expanded.insert(id.index())
        {
            for &production in &grammar[id].productions {
                items.push(Item { production, dot: 0 });
            }
        }
        next += 1;
    }
    items
}

/// The positions in [`State::transitions`] in the order in which textbooks take them.
pub(super) fn textbook_order(grammar: &Grammar, state: &State) -> Vec<usize> {
    let mut taken = BitSet::new(state.shifts.len() + state.gotos.len());
    let mut positions = Vec::new();
    for item in &closure(grammar, &state.kernel) {
        let position = match item.next_symbol(grammar) {
            Some(Symbol::Terminal(id)) => search(&state.shifts, id.0, |id| id.0),
            Some(Symbol::Nonterminal(id)) => {
                state.goto_position(id).map(|at| state.shifts.len() + at)
            }
            None => None,
        };
        if let Some(position) = position
            && taken.insert(position)
        {
            positions.push(position);
        }
    }
    positions
}
