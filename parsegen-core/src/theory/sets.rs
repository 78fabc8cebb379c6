//! Nullable, FIRST and FOLLOW, and which nonterminals are of any use.

use super::digraph::{components, propagate};
use super::{BitSet, Grammar, NonterminalId, Symbol, TerminalId};
use crate::collections::{SliceToVec, empty_lists, sort_by_key, sorted_set};

/// All three are indexed by nonterminal. FIRST holds no ε: `nullable` says that.
#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: BitSet,
    pub first: Vec<BitSet>,
    pub follow: Vec<BitSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = deriving(grammar, Text::Empty);
        let mut sets = Self { nullable, first: Vec::new(), follow: Vec::new() };
        sets.first = sets.solve_first(grammar);
        sets.follow = sets.solve_follow(grammar);
        sets
    }

    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.nullable.contains(id.index()))
    }

    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// The terminals that can begin `symbols`.
    pub fn first_of(&self, grammar: &Grammar, symbols: &[Symbol]) -> BitSet {
        let mut first = BitSet::new(grammar.terminals.len());
        for &symbol in self.leading(symbols) {
            match symbol {
                Symbol::Terminal(terminal) => first.insert(terminal.index()),
                Symbol::Nonterminal(id) => first.union_with(&self.first[id.index()]),
            };
        }
        first
    }

    /// `symbols` up to and including the first that is not nullable.
    pub fn leading<'s>(&self, symbols: &'s [Symbol]) -> &'s [Symbol] {
        let required = symbols.iter().position(|&symbol| !self.is_nullable(symbol));
        required.map_or(symbols, |index| &symbols[..=index])
    }

    fn solve_first(&self, grammar: &Grammar) -> Vec<BitSet> {
        let (mut first, mut edges) = empty_equations(grammar);
        for production in &grammar.productions {
            let head = production.head.index();
            for &symbol in self.leading(&production.body) {
                match symbol {
                    Symbol::Terminal(terminal) => _ = first[head].insert(terminal.index()),
                    Symbol::Nonterminal(id) => edges[head].push(id.0),
                }
            }
        }
        propagate(&edges, &mut first);
        first
    }

    fn solve_follow(&self, grammar: &Grammar) -> Vec<BitSet> {
        let (mut follow, mut edges) = empty_equations(grammar);
        for &start in &grammar.starts {
            follow[grammar[start].head.index()].insert(TerminalId::END.index());
        }
        // What stands in an unreachable production follows nothing in any sentence.
        let reachable = reachable(grammar);
        for production in grammar.productions.iter().filter(|p| reachable.contains(p.head.index()))
        {
            for (index, symbol) in production.body.iter().enumerate() {
                let Symbol::Nonterminal(id) = symbol else { continue };
                let rest = &production.body[index + 1..];
                follow[id.index()].union_with(&self.first_of(grammar, rest));
                if self.all_nullable(rest) {
                    edges[id.index()].push(production.head.0);
                }
            }
        }
        propagate(&edges, &mut follow);
        follow
    }
}

fn empty_equations(grammar: &Grammar) -> (Vec<BitSet>, Vec<Vec<u32>>) {
    let count = grammar.nonterminals.len();
    (vec![BitSet::new(grammar.terminals.len()); count], vec![Vec::new(); count])
}

/// The nonterminals that derive some text, if only the empty one.
pub fn productive(grammar: &Grammar) -> BitSet {
    deriving(grammar, Text::Any)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Text {
    Empty,
    Any,
}

/// The nonterminals that derive such a text. A production counts down its symbols not yet known to.
fn deriving(grammar: &Grammar, text: Text) -> BitSet {
    let mut uses = empty_lists(grammar.nonterminals.len());
    let mut unproved = vec![0; grammar.productions.len()];
    let mut proved = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        for symbol in &production.body {
            match symbol {
                Symbol::Terminal(_) if text == Text::Any => continue,
                Symbol::Terminal(_) => {}
                Symbol::Nonterminal(id) => uses[id.index()].push(index),
            }
            unproved[index] += 1;
        }
        if unproved[index] == 0 {
            proved.push(production.head);
        }
    }
    let mut found = BitSet::new(grammar.nonterminals.len());
    while let Some(head) = proved.pop() {
        if found.insert(head.index()) {
            for &index in &uses[head.index()] {
                unproved[index] -= 1;
                if unproved[index] == 0 {
                    proved.push(grammar.productions[index].head);
                }
            }
        }
    }
    found
}

/// The nonterminals that some entry leads to.
pub fn reachable(grammar: &Grammar) -> BitSet {
    let mut found = BitSet::new(grammar.nonterminals.len());
    let mut pending = grammar.starts.map_each(|&start| grammar[start].head);
    while let Some(head) = pending.pop() {
        if found.insert(head.index()) {
            for &production in &grammar[head].productions {
                for &symbol in &grammar[production].body {
                    if let Symbol::Nonterminal(id) = symbol {
                        pending.push(id);
                    }
                }
            }
        }
    }
    found
}

/// By nonterminal: the nonterminals that it can begin with, after one step or more.
pub fn left_corners(grammar: &Grammar, sets: &Sets) -> Vec<BitSet> {
    let count = grammar.nonterminals.len();
    let mut corners = vec![BitSet::new(count); count];
    let mut edges = empty_lists(count);
    for production in &grammar.productions {
        for symbol in sets.leading(&production.body) {
            if let Symbol::Nonterminal(id) = symbol {
                corners[production.head.index()].insert(id.index());
                edges[production.head.index()].push(id.0);
            }
        }
    }
    propagate(&edges, &mut corners);
    corners
}

/// By nonterminal: the terminals that it can begin with if nothing before them is reduced to ε.
pub fn shifted_first(grammar: &Grammar) -> Vec<BitSet> {
    let none_nullable = BitSet::new(grammar.nonterminals.len());
    Sets { nullable: none_nullable, first: Vec::new(), follow: Vec::new() }.solve_first(grammar)
}

/// The groups of nonterminals that derive each other, and so themselves, with no text added.
pub fn deriving_themselves(grammar: &Grammar, sets: &Sets) -> Vec<Vec<NonterminalId>> {
    let mut edges = empty_lists(grammar.nonterminals.len());
    for production in &grammar.productions {
        let mut required = 0;
        for &symbol in &production.body {
            required += usize::from(!sets.is_nullable(symbol));
        }
        for &symbol in &production.body {
            if let Symbol::Nonterminal(id) = symbol
                && required == usize::from(!sets.is_nullable(symbol))
            {
                edges[production.head.index()].push(id.0);
            }
        }
    }
    let mut cycles = Vec::new();
    for component in &components(&edges) {
        if component.len() > 1 || edges[component[0] as usize].contains(&component[0]) {
            cycles.push(sorted_set(component.map_each(|&it| NonterminalId(it))));
        }
    }
    sort_by_key(&mut cycles, |cycle| cycle[0]);
    cycles
}
