//! Turns the conflicts that a grammar allows into *forks*: cells whose actions the parser tries in order.
//!
//! `algorithm glr;` allows all. Otherwise each alternative that could end at the conflict must have `$try`.
//! What ends there may be a generated rule, such as `$(Name),+`, which several alternatives share. Its
//! *owners* are those that can have led to the state of the conflict.

use super::{Origin, Provenance};
use crate::collections::{Map, Set, SliceToVec, sorted_set};
use crate::theory::lr::{self, Conflict, Item, StateId, closure};
use crate::theory::{Algorithm, BitSet, Grammar, ProductionId, Symbol, Table};

/// Moves the allowed conflicts of `table` to its forks. Returns the productions whose `$try` was needed.
pub fn allow(
    grammar: &Grammar,
    provenance: &Provenance,
    algorithm: Algorithm,
    table: &mut Table,
) -> BitSet {
    let mut needed = BitSet::new(grammar.productions.len());
    let allows_all = algorithm == Algorithm::Glr;
    let Table::Lr(table) = table else { return needed };
    if !allows_all && provenance.tried.is_empty() {
        return needed;
    }
    let mut finder = OwnerFinder::new(grammar, provenance, &table.automaton);
    for mut cell in std::mem::take(&mut table.conflicts) {
        let state = cell.state;
        let owners = finder.of_cell(&cell);
        if !allows_all && owners.iter().any(|owner| owner.marked_by.is_none()) {
            table.conflicts.push(cell);
            continue;
        }
        for owner in &owners {
            if let Some(marked) = owner.marked_by {
                needed.insert(marked.index());
            }
        }
        // Generated rules are numbered last, and are tried where their owners are written.
        let ranked = cell.reductions.map_each(|&id| {
            let owners = sorted_set(finder.of(state, id).map_each(|it| it.production));
            (owners.first().copied(), id)
        });
        cell.reductions = sorted_set(ranked).map_each(|&(_, id)| id);
        // A tie on a `nonassoc` level has made the cell an error, whatever else could end there.
        let row = &table.rows[state.index()];
        if row.has_action(cell.terminal) {
            table.forks.push(cell);
        }
    }
    needed
}

/// An alternative in which a reduction takes place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Owner {
    pub production: ProductionId,
    /// The innermost production with `$try` on the way to it.
    pub marked_by: Option<ProductionId>,
}

pub struct OwnerFinder<'a> {
    grammar: &'a Grammar,
    provenance: &'a Provenance,
    automaton: &'a lr::Automaton,
    predecessors: Vec<Vec<StateId>>,
    known: Map<(StateId, ProductionId), Vec<Owner>>,
}

impl<'a> OwnerFinder<'a> {
    pub fn new(
        grammar: &'a Grammar,
        provenance: &'a Provenance,
        automaton: &'a lr::Automaton,
    ) -> Self {
        let predecessors = automaton.predecessors();
        Self { grammar, provenance, automaton, predecessors, known: Map::default() }
    }

    pub fn of_cell(&mut self, cell: &Conflict) -> Vec<Owner> {
        let mut owners = Vec::new();
        for &production in &cell.reductions {
            owners.extend_from_slice(self.of(cell.state, production));
        }
        owners
    }

    fn of(&mut self, state: StateId, production: ProductionId) -> &[Owner] {
        if !self.known.contains_key(&(state, production)) {
            let dot = self.grammar[production].body.len() as u32;
            self.known.insert((state, production), self.search(state, Item { production, dot }));
        }
        self.known.get(&(state, production)).expect("it was just found")
    }

    /// Goes from `item` to the items that wait for its head, until it comes to written rules.
    fn search(&self, state: StateId, item: Item) -> Vec<Owner> {
        let grammar = self.grammar;
        let mut owners = Set::default();
        let mut reached = Set::default();
        reached.insert((state, item, None));
        let mut next = 0;
        while let Some(&(state, Item { production, dot }, inner)) = reached.members().get(next) {
            next += 1;
            let own = self.provenance.tried.contains(production.index()).then_some(production);
            let marked_by = inner.or(own);
            let head = grammar[production].head;
            if self.provenance.origins[head.index()] == Origin::Rule || grammar.is_start(production)
            {
                owners.insert(Owner { production, marked_by });
                continue;
            }
            for earlier in self.back(state, dot) {
                for waiting in closure(grammar, &self.automaton[earlier].kernel) {
                    if waiting.next_symbol(grammar) == Some(Symbol::Nonterminal(head)) {
                        reached.insert((earlier, waiting, marked_by));
                    }
                }
            }
        }
        owners.members().to_vec()
    }

    /// The states that lie `count` transitions before `state`.
    fn back(&self, state: StateId, count: u32) -> Vec<StateId> {
        let mut states = vec![state];
        for _ in 0..count {
            let mut earlier = Vec::new();
            for state in &states {
                earlier.extend_from_slice(&self.predecessors[state.index()]);
            }
            states = sorted_set(earlier);
        }
        states
    }
}
