//! Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution" (2010).
//!
//! An LALR state is split only where two of its contexts would give some cell different winners.

use super::annotations::{Annotation, annotate};
use super::automaton::textbook_order;
use super::flow::Flow;
use super::lalr::{add_lookaheads, lalr};
use super::{Automaton, StateId, TooManyStates};
use crate::collections::{CollectVec, empty_lists};
use crate::theory::{BitSet, Grammar, Sets, TerminalId};
use std::collections::VecDeque;

/// Running out of `max_steps` counts as having too many states.
pub fn ielr(
    grammar: &Grammar,
    sets: &Sets,
    max_states: usize,
    max_steps: usize,
) -> Result<Automaton, TooManyStates> {
    let cores = lalr(grammar, sets, max_states)?;
    let flow = Flow::new(grammar, sets, &cores);
    let annotations = annotate(&flow, max_steps).ok_or(TooManyStates { limit: max_states })?;
    if annotations.iter().all(Vec::is_empty) {
        return Ok(cores);
    }
    let copies = Splitter::new(&flow, &annotations).split(max_states)?;
    if copies.len() == cores.states.len() {
        return Ok(cores);
    }
    let mut automaton = assemble(grammar, &cores, &copies);
    add_lookaheads(grammar, sets, &mut automaton);
    Ok(automaton)
}

/// One copy of an LALR state.
struct Isocore {
    core: StateId,
    /// By kernel item: its lookaheads, as far as an annotation asks about them.
    lookaheads: Vec<BitSet>,
    /// The copy that each transition of the core leads to.
    targets: Vec<usize>,
    is_queued: bool,
}

struct Splitter<'a> {
    flow: &'a Flow<'a>,
    annotations: &'a [Vec<Annotation>],
    /// By core and kernel item: the terminals that annotations ask about.
    relevant: Vec<Vec<BitSet>>,
    copies: Vec<Isocore>,
    copies_of_core: Vec<Vec<usize>>,
    queue: VecDeque<usize>,
}

impl<'a> Splitter<'a> {
    fn new(flow: &'a Flow<'a>, annotations: &'a [Vec<Annotation>]) -> Self {
        let none = BitSet::new(flow.grammar.terminals.len());
        let mut relevant = Vec::new();
        for (state, annotations) in flow.automaton.states.iter().zip(annotations) {
            let mut terminals = vec![none.clone(); state.kernel.len()];
            for annotation in annotations {
                for item in annotation.contest.kernel_items() {
                    terminals[item].union_with(&annotation.terminals);
                }
            }
            relevant.push(terminals);
        }
        let copies_of_core = empty_lists(relevant.len());
        Self {
            flow,
            annotations,
            relevant,
            copies: Vec::new(),
            copies_of_core,
            queue: VecDeque::new(),
        }
    }

    fn split(mut self, max_states: usize) -> Result<Vec<Isocore>, TooManyStates> {
        let Flow { grammar, automaton, .. } = self.flow;
        // The end marker after an entry comes through `Flow::always`, so these start empty.
        for entry in 0..grammar.starts.len() {
            self.add(StateId::new(entry), vec![BitSet::new(grammar.terminals.len())]);
        }
        while let Some(from) = self.queue.pop_front() {
            if self.copies.len() > max_states {
                return Err(TooManyStates { limit: max_states });
            }
            self.copies[from].is_queued = false;
            let transitions = automaton[self.copies[from].core].transitions();
            self.copies[from].targets =
                transitions.map(|(_, core)| self.enter(from, core)).collect_vec();
        }
        Ok(self.copies)
    }

    /// Finds or makes the copy of `core` that a transition from copy `from` may lead to.
    fn enter(&mut self, from: usize, core: StateId) -> usize {
        if self.annotations[core.index()].is_empty()
            && let Some(&only) = self.copies_of_core[core.index()].first()
        {
            return only;
        }
        let incoming = self.carried(from, core);
        let mut candidates = self.copies_of_core[core.index()].iter().copied();
        let Some(found) = candidates.find(|&copy| self.agree(&self.copies[copy], &incoming)) else {
            return self.add(core, incoming);
        };
        let copy = &mut self.copies[found];
        let mut grew = false;
        for (known, new) in copy.lookaheads.iter_mut().zip(&incoming) {
            grew |= known.union_with(new);
        }
        if grew && !std::mem::replace(&mut copy.is_queued, true) {
            self.queue.push_back(found);
        }
        found
    }

    fn carried(&self, from: usize, core: StateId) -> Vec<BitSet> {
        let from = &self.copies[from];
        let carry = |(&item, relevant)| {
            let source = self.flow.source_before(from.core, item);
            let mut lookahead = self.flow.lookahead(source, |at| &from.lookaheads[at]);
            lookahead.intersect_with(relevant);
            lookahead
        };
        self.flow.automaton[core]
            .kernel
            .iter()
            .zip(&self.relevant[core.index()])
            .map(carry)
            .collect_vec()
    }

    fn agree(&self, copy: &Isocore, incoming: &[BitSet]) -> bool {
        let grammar = self.flow.grammar;
        let agree_on = |Annotation { contest, terminals }: &Annotation| {
            terminals.iter().map(TerminalId::new).all(|terminal| {
                let known = contest.winner(grammar, terminal, &copy.lookaheads);
                let new = contest.winner(grammar, terminal, incoming);
                known == new || known.is_none() || new.is_none()
            })
        };
        copy.lookaheads == incoming || self.annotations[copy.core.index()].iter().all(agree_on)
    }

    fn add(&mut self, core: StateId, lookaheads: Vec<BitSet>) -> usize {
        let number = self.copies.len();
        self.copies.push(Isocore { core, lookaheads, targets: Vec::new(), is_queued: true });
        self.copies_of_core[core.index()].push(number);
        self.queue.push_back(number);
        number
    }
}

/// Numbers the copies that are still reachable in textbook order, with their lookaheads cleared.
fn assemble(grammar: &Grammar, cores: &Automaton, copies: &[Isocore]) -> Automaton {
    let mut order: Vec<usize> = (0..grammar.starts.len()).collect_vec();
    let mut numbers = vec![None; copies.len()];
    let mut states = Vec::new();
    while let Some(copy) = order.get(states.len()).map(|&copy| &copies[copy]) {
        let mut state = cores[copy.core].clone();
        let mut targets = state.targets_mut().collect_vec();
        for position in textbook_order(grammar, &cores[copy.core]) {
            let target = copy.targets[position];
            *targets[position] = *numbers[target].get_or_insert_with(|| {
                order.push(target);
                StateId::new(order.len() - 1)
            });
        }
        for reduction in state.reductions.iter_mut().filter(|r| !grammar.is_start(r.production)) {
            reduction.lookahead = BitSet::new(grammar.terminals.len());
        }
        states.push(state);
    }
    Automaton { states }
}
