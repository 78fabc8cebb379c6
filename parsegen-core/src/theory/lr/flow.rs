//! How lookaheads flow through an LR(0) state, from its kernel to its other items.
//!
//! ```text
//! kernel 0    S -> a • A        has its own lookaheads
//! closure     A -> • B          from the goto on A, which inherits those of kernel item 0
//! closure     A -> • B x        the same
//! closure     B -> • b          from the goto on B, which always has `x`, and inherits as that on A does
//! ```
//!
//! Worked out once for each state, it lets the constructions that split states skip closures.

use super::lalr::{Goto, Gotos, read_sets};
use super::{Automaton, Item, StateId};
use crate::collections::{PushAll, Set, empty_lists};
use crate::theory::digraph::propagate;
use crate::theory::{BitSet, Grammar, Sets, Symbol};

/// Where an item of a state gets its lookaheads.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// It is the kernel item at this position.
    Kernel(usize),
    /// It is a closure item: from what follows the goto with this number.
    Goto(usize),
}

const LARGE_KERNEL: usize = 16;

pub(super) struct Flow<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    gotos: Gotos,
    /// By state: the items of its kernel, if there are too many to search one by one.
    large_kernels: Vec<Option<Set<Item>>>,
    /// By goto: the terminals that follow it whatever the lookaheads of the kernel.
    pub always: Vec<BitSet>,
    /// By goto: the kernel items whose lookaheads follow it too.
    pub inherited: Vec<BitSet>,
}

impl<'a> Flow<'a> {
    pub fn new(grammar: &'a Grammar, sets: &Sets, automaton: &'a Automaton) -> Self {
        let gotos = Gotos::new(automaton);
        let passes_on = |item: Item| match item.rest(grammar) {
            [Symbol::Nonterminal(next), rest @ ..] if sets.all_nullable(rest) => Some(*next),
            _ => None,
        };
        // By nonterminal: those that can be all of it but for a nullable rest, and so get its lookaheads.
        let mut heirs = empty_lists(grammar.nonterminals.len());
        for production in grammar.production_ids() {
            heirs[grammar[production].head.index()]
                .push_all(passes_on(Item { production, dot: 0 }));
        }
        let mut includes = empty_lists(gotos.all.len());
        let mut inherited = Vec::new();
        for (number, &Goto { from: state, head, .. }) in gotos.all.iter().enumerate() {
            for &heir in &heirs[head.index()] {
                includes[gotos.number(automaton, state, heir)].push(number as u32);
            }
            inherited.push(BitSet::new(automaton[state].kernel.len()));
        }
        let mut large_kernels = Vec::new();
        for state in automaton.state_ids() {
            let kernel = &automaton[state].kernel;
            let is_large = kernel.len() >= LARGE_KERNEL;
            large_kernels.push(is_large.then(|| Set::of(kernel.iter().copied())));
            for (position, &item) in kernel.iter().enumerate() {
                if let Some(heir) = passes_on(item) {
                    inherited[gotos.number(automaton, state, heir)].insert(position);
                }
            }
        }
        let mut always = read_sets(grammar, sets, automaton, &gotos);
        propagate(&includes, &mut always);
        propagate(&includes, &mut inherited);
        Self { grammar, automaton, gotos, large_kernels, always, inherited }
    }

    pub fn source(&self, state: StateId, item: Item) -> Source {
        if item.dot == 0 && !self.grammar.is_start(item.production) {
            let head = self.grammar[item.production].head;
            return Source::Goto(self.gotos.number(self.automaton, state, head));
        }
        let position = match &self.large_kernels[state.index()] {
            Some(kernel) => kernel.position(&item),
            None => self.automaton[state].kernel.iter().position(|&other| other == item),
        };
        Source::Kernel(position.expect("an item that is not in the closure is in the kernel"))
    }

    /// The source in `state` of an item in the kernel of a successor.
    pub fn source_before(&self, state: StateId, item: Item) -> Source {
        self.source(state, Item { dot: item.dot - 1, ..item })
    }

    /// The lookaheads that `source` yields, given those of the kernel.
    pub fn lookahead<'k>(&self, source: Source, kernel: impl Fn(usize) -> &'k BitSet) -> BitSet {
        match source {
            Source::Kernel(position) => kernel(position).clone(),
            Source::Goto(number) => {
                let mut lookahead = self.always[number].clone();
                for position in self.inherited[number].iter() {
                    lookahead.union_with(kernel(position));
                }
                lookahead
            }
        }
    }
}
