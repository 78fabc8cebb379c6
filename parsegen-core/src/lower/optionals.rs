//! Finds the optionals whose own rule may be the cause of a conflict.

use super::recipe::Optional;
use super::{Lowered, Lowerer};
use crate::collections::{Set, sorted_set};
use crate::resolve::Term;
use crate::theory::lr::{Table, closure};
use crate::theory::{BitSet, ProductionId, Symbol};

impl Lowerer<'_> {
    /// Has the next lowering write them out in place. Returns whether there are any.
    ///
    /// A cell that precedence settled counts too: written out, it might be settled otherwise.
    pub fn unfold_optionals(&mut self, lowered: &Lowered, table: &Table) -> bool {
        let grammar = &lowered.grammar;
        let before = self.in_place.len();
        let mut optional_heads = BitSet::new(grammar.nonterminals.len());
        for id in grammar.production_ids() {
            for &(position, ..) in &lowered.productions[id.index()].optionals {
                if let Symbol::Nonterminal(head) = grammar[id].body[position] {
                    optional_heads.insert(head.index());
                }
            }
        }
        let mut reductions = Set::default();
        for cell in table.conflicts.iter().chain(&table.settled) {
            for &production in &cell.reductions {
                reductions.insert((production, cell.state));
            }
        }
        let mut predecessors = None;
        let mut origins = Set::default();
        for &(production, state) in reductions.members() {
            // The rule for a last `$start` is reduced in place of its production, one symbol earlier.
            let early = usize::from(lowered.productions[production.index()].is_lookahead);
            let production = ProductionId(production.0 + early as u32);
            self.unfold_ranked(lowered, production);
            let head = grammar[production].head;
            if optional_heads.contains(head.index()) {
                let predecessors =
                    predecessors.get_or_insert_with(|| table.automaton.predecessors());
                let mut states = vec![state];
                for _ in &grammar[production].body[early..] {
                    let mut earlier = Vec::new();
                    for state in states {
                        earlier.extend_from_slice(&predecessors[state.index()]);
                    }
                    states = sorted_set(earlier);
                }
                for state in states {
                    origins.insert((state, head));
                }
            }
        }
        for &(state, head) in origins.members() {
            for item in closure(grammar, &table.automaton[state].kernel) {
                if item.next_symbol(grammar) == Some(Symbol::Nonterminal(head)) {
                    let optionals = lowered.productions[item.production.index()].optionals.iter();
                    for (position, optional) in optionals {
                        if *position == item.dot as usize {
                            self.in_place.insert(optional.path);
                        }
                    }
                }
            }
        }
        self.in_place.len() > before
    }

    /// An optional after a production's last terminal may hold the terminal that gives it precedence.
    fn unfold_ranked(&mut self, lowered: &Lowered, production: ProductionId) {
        let body = &lowered.grammar[production].body;
        for &(position, Optional { path, term }) in
            &lowered.productions[production.index()].optionals
        {
            let mut is_ranked = false;
            self.model.terms.walk(term, &mut |term| {
                if let Term::Literal(terminal) | Term::Token(terminal, _) = term {
                    is_ranked |= lowered.grammar[*terminal].precedence.is_some();
                }
            });
            let is_last =
                body[position..].iter().all(|symbol| matches!(symbol, Symbol::Nonterminal(_)));
            if is_ranked && is_last && matches!(self.model.terms.get(term), Term::Optional(_)) {
                self.in_place.insert(path);
            }
        }
    }
}
