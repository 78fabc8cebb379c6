//! The LR(0) item sets (Knuth, 1965), with the lookaheads of LR(0) and SLR(1).

use super::{Automaton, Item, Reduction, State, StateId, TooManyStates, closure};
use crate::collections::{Map, SliceToVec, defaults, empty_lists, sort, sort_by_key};
use crate::theory::{BitSet, Grammar, NonterminalId, Sets, Symbol, TerminalId};

pub fn lr0(grammar: &Grammar, max_states: usize) -> Result<Automaton, TooManyStates> {
    let all = BitSet::of(grammar.terminals.len(), 0..grammar.terminals.len());
    with_lookaheads(grammar, max_states, |_| &all)
}

pub fn slr(grammar: &Grammar, sets: &Sets, max_states: usize) -> Result<Automaton, TooManyStates> {
    with_lookaheads(grammar, max_states, |head| &sets.follow[head.index()])
}

fn with_lookaheads<'s>(
    grammar: &Grammar,
    max_states: usize,
    lookahead: impl Fn(NonterminalId) -> &'s BitSet,
) -> Result<Automaton, TooManyStates> {
    let mut automaton = item_sets(grammar, max_states)?;
    for state in &mut automaton.states {
        for reduction in &mut state.reductions {
            if !grammar.is_start(reduction.production) {
                reduction.lookahead.clone_from(lookahead(grammar[reduction.production].head));
            }
        }
    }
    Ok(automaton)
}

/// The states and transitions. Only accepting has its lookahead yet.
pub(super) fn item_sets(grammar: &Grammar, max_states: usize) -> Result<Automaton, TooManyStates> {
    let terminals = grammar.terminals.len();
    let mut kernels = Kernels::new(grammar);
    for &production in &grammar.starts {
        kernels.intern(&[Item { production, dot: 0 }]);
    }
    // By symbol, terminals first: the items that the current state moves over it, and where to.
    let mut moved = empty_lists(terminals + grammar.nonterminals.len());
    let mut targets = vec![StateId(0); moved.len()];
    let moved = moved.as_mut_slice();
    let targets = targets.as_mut_slice();
    let mut states = Vec::new();
    while states.len() < kernels.all.len() {
        if kernels.all.len() > max_states {
            return Err(TooManyStates { limit: max_states });
        }
        let kernel = std::mem::take(&mut kernels.all[states.len()]);
        let mut columns = Vec::new();
        let mut reductions = Vec::new();
        for &item in &closure(grammar, &kernel) {
            let column = match item.next_symbol(grammar) {
                Some(Symbol::Terminal(id)) => id.index(),
                Some(Symbol::Nonterminal(id)) => terminals + id.index(),
                None => {
                    let end = grammar.is_start(item.production).then_some(TerminalId::END.index());
                    let lookahead = BitSet::of(terminals, end);
                    reductions.push(Reduction { production: item.production, lookahead });
                    continue;
                }
            };
            if moved[column].is_empty() {
                columns.push(column);
            }
            moved[column].push(item.advanced());
        }
        let mut sorted = BitSet::new(moved.len());
        for &column in &columns {
            targets[column] = kernels.intern(&moved[column]);
            moved[column].clear();
            sorted.insert(column);
        }
        let mut shifts = Vec::new();
        let mut gotos = Vec::new();
        for column in sorted.iter() {
            if column < terminals {
                shifts.push((TerminalId::new(column), targets[column]));
            } else {
                gotos.push((NonterminalId::new(column - terminals), targets[column]));
            }
        }
        sort_by_key(&mut reductions, |reduction| reduction.production);
        states.push(State { kernel, shifts, gotos, reductions });
    }
    Ok(Automaton { states })
}

/// Numbers kernels as they are found.
struct Kernels {
    all: Vec<Vec<Item>>,
    /// By production and dot. Most transitions lead to a kernel of one item, which needs no hash.
    single: Vec<Box<[Option<StateId>]>>,
    several: Map<Vec<u64>, StateId>,
}

impl Kernels {
    fn new(grammar: &Grammar) -> Self {
        let single = grammar.productions.map_each(|it| defaults(it.body.len() + 1).into());
        Self { all: Vec::new(), single, several: Map::default() }
    }

    fn intern(&mut self, kernel: &[Item]) -> StateId {
        let fresh = StateId::new(self.all.len());
        let id = if let [item] = kernel {
            *self.single[item.production.index()][item.dot as usize].get_or_insert(fresh)
        } else {
            let pack = |item: &Item| u64::from(item.production.0) << 32 | u64::from(item.dot);
            let mut key: Vec<u64> = kernel.map_each(pack);
            sort(&mut key);
            *self.several.get_or_insert(key, fresh)
        };
        if id.0 == fresh.0 {
            self.all.push(kernel.to_vec());
        }
        id
    }
}
