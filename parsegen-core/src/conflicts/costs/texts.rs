//! Short texts with which to fill out a sentence round the part that matters.

use super::runner::Stack;
use crate::collections::{CollectVec, PushAll, Set};
use crate::conflicts::queue::Queue;
use crate::theory::lr::{Automaton, StateId};
use crate::theory::{Grammar, ProductionId, Symbol, TerminalId, TerminalKind};

/// A longer sentence would not be read. What needs one counts as having no text.
const LONGEST: usize = 200;
/// What `$error` counts for, so that real tokens are preferred.
const ERROR_LENGTH: usize = 50;

pub(super) struct Texts<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// By nonterminal.
    shortest: Vec<Option<ShortestText>>,
}

#[derive(Clone, Copy)]
struct ShortestText {
    length: usize,
    production: ProductionId,
}

impl<'a> Texts<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let mut texts =
            Self { grammar, automaton, shortest: vec![None; grammar.nonterminals.len()] };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            // Rules mostly use later ones.
            for id in (0..grammar.productions.len()).rev().map(ProductionId::new) {
                let head = grammar[id].head.index();
                if let Some(length) = texts.length(&grammar[id].body)
                    && texts.shortest[head].is_none_or(|known| length < known.length)
                {
                    texts.shortest[head] = Some(ShortestText { length, production: id });
                    has_changed = true;
                }
            }
        }
        texts
    }

    fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        let mut length = 0;
        for &symbol in symbols {
            length += match symbol {
                Symbol::Terminal(id) if self.grammar[id].kind == TerminalKind::Error => {
                    ERROR_LENGTH
                }
                Symbol::Terminal(_) => 1,
                Symbol::Nonterminal(id) => self.shortest[id.index()]?.length,
            };
        }
        (length <= LONGEST).then_some(length)
    }

    fn spell(&self, symbols: &[Symbol], text: &mut Vec<TerminalId>) {
        let mut pending = symbols.iter().rev().copied().collect_vec();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(id) => text.push(id),
                Symbol::Nonterminal(id) => {
                    if let Some(ShortestText { length: 1.., production }) =
                        self.shortest[id.index()]
                    {
                        pending.push_all(self.grammar[production].body.iter().rev().copied());
                    }
                }
            }
        }
    }

    /// The symbol of the transitions into `state`. An entry's state has none.
    fn symbol_into(&self, state: StateId) -> &'a [Symbol] {
        let item = self.automaton[state].kernel[0];
        let read = &self.grammar[item.production].body[..item.dot as usize];
        &read[read.len().saturating_sub(1)..]
    }

    pub fn length_into(&self, state: StateId) -> Option<usize> {
        self.length(self.symbol_into(state))
    }

    /// A shortest text that leaves `stack` behind.
    pub fn of_stack(&self, stack: &[StateId]) -> Vec<TerminalId> {
        let mut text = Vec::new();
        for &state in stack {
            self.spell(self.symbol_into(state), &mut text);
        }
        text
    }

    /// The states under `lowest` on a stack with a shortest text, from an entry's state on.
    pub fn stack_under(&self, lowest: StateId, predecessors: &[Vec<StateId>]) -> Option<Stack> {
        let mut queue = Queue::new();
        let mut seen = Set::default();
        queue.push(0, vec![lowest]);
        loop {
            let (length, mut downwards) = queue.pop()?;
            let state = downwards[downwards.len() - 1];
            if state.index() < self.grammar.starts.len() {
                downwards.reverse();
                downwards.pop();
                return Some(downwards);
            }
            let Some(own) = self.length_into(state) else { continue };
            for &lower in predecessors[state.index()].iter().filter(|&&it| seen.insert(it)) {
                queue.push(length + own, [&downwards[..], &[lower]].concat());
            }
        }
    }

    /// A shortest text that completes the sentence of which `stack` is the beginning.
    pub fn completion(&self, stack: &[StateId]) -> Option<Vec<TerminalId>> {
        let mut queue = Queue::new();
        let mut seen = Set::default();
        // How many entries of `stack` are left, the state over them or else none, and the symbols so far.
        queue.push(0, (stack.len().saturating_sub(1), stack.last().copied(), Vec::new()));
        loop {
            let (length, (height, top, symbols)) = queue.pop()?;
            let Some(top) = top else {
                let mut text = Vec::new();
                self.spell(&symbols, &mut text);
                return Some(text);
            };
            if !seen.insert((height, top)) {
                continue;
            }
            for item in &self.automaton[top].kernel {
                let rest = item.rest(self.grammar);
                let Some(more) = self.length(rest) else { continue };
                let height = height + 1 - item.dot as usize;
                let head = Symbol::Nonterminal(self.grammar[item.production].head);
                // The added start symbol has no goto, which ends the search.
                let target = self.automaton[stack[height - 1]].target(head);
                queue.push(length + more, (height, target, [&symbols[..], rest].concat()));
            }
        }
    }
}
