//! The tables that errors, trees, traces and recovery read.

use super::Encoder;
use crate::collections::{CollectVec, SliceToVec};
use crate::theory::{BitSet, Symbol, TerminalId, TerminalKind};
use parsegen_runtime::private::{
    KindsParts, Lists, Numbers, Productions, ProductionsParts, Scalar, VocabularyParts,
};

impl Encoder<'_> {
    pub fn vocabulary(&self) -> Vec<u8> {
        let grammar = self.grammar;
        let terminals = &self.facts.terminals;
        let mut firsts = vec![BitSet::new(terminals.len()); self.facts.descriptions.len()];
        for (index, production) in grammar.productions.iter().enumerate() {
            for (run, described) in &self.facts.productions[index].described {
                firsts[*described as usize]
                    .union_with(&self.sets.first_of(grammar, &production.body[run.clone()]));
            }
        }
        let error =
            grammar.terminals.iter().position(|terminal| terminal.kind == TerminalKind::Error);
        let listed = |first: &BitSet| {
            let mut listed = Vec::new();
            for terminal in first.iter() {
                if Some(terminal) != error {
                    listed.push(terminal as u32);
                }
            }
            listed
        };
        let parts = VocabularyParts {
            names: Lists::encode_texts(
                &grammar.terminals.map_each(|terminal| terminal.name.as_str()),
            ),
            texts: Lists::encode_texts(&terminals.map_each(|it| it.text.as_deref().unwrap_or(""))),
            descriptions: Lists::encode_texts(
                &terminals.map_each(|it| it.description.as_deref().unwrap_or("")),
            ),
            traits: Numbers::encode(&self.traits()),
            error: Scalar::encode(error.unwrap_or(0)),
            rule_descriptions: Lists::encode_texts(
                &self.facts.descriptions.map_each(String::as_str),
            ),
            rule_firsts: Lists::encode(&firsts.map_each(listed)),
        };
        parts.encode()
    }

    /// The name of each kind, in the order of their numbers.
    pub fn kind_names(&self) -> Vec<&str> {
        let mut names = self.grammar.terminals.map_each(|terminal| terminal.name.as_str());
        names.extend_from_slice(&["$invalid", "$skipped"]);
        names.append(&mut self.facts.nodes.map_each(String::as_str));
        names.append(&mut self.facts.skips.map_each(String::as_str));
        names
    }

    pub fn kinds(&self) -> Vec<u8> {
        let kind = |node: usize| (self.grammar.terminals.len() + 2 + node) as u32;
        let mut of_production = self.facts.productions.map_each(|it| it.node.map_or(0, kind));
        let parts = KindsParts {
            nodes: self.nodes(&mut of_production),
            names: Lists::encode_texts(&self.kind_names()),
            of_production: Numbers::encode(&of_production),
            first_skip: Scalar::encode(kind(self.facts.nodes.len()) as usize),
            of_entry: Numbers::encode(&self.facts.roots.map_each(|&node| kind(node))),
        };
        parts.encode()
    }

    pub fn productions(&self) -> Vec<u8> {
        let grammar = self.grammar;
        let terminals = self.grammar.terminals.len();
        let number = |symbol: &Symbol| match symbol {
            Symbol::Terminal(id) => id.0,
            Symbol::Nonterminal(id) => terminals as u32 + id.0,
        };
        let mut bodies: Vec<Vec<u32>> = grammar.productions.map_each(|it| it.body.map_each(number));
        for start in &grammar.starts {
            bodies[start.index()].push(TerminalId::END.0);
        }

        let mut costs = vec![Productions::NEVER; terminals + grammar.nonterminals.len()];
        for (index, terminal) in grammar.terminals.iter().enumerate() {
            if terminal.kind != TerminalKind::Error {
                let is_insertable = self.facts.terminals[index].is_insertable;
                costs[index] = if is_insertable { 1 } else { Productions::WITHOUT_VALUE };
            }
        }
        costs[TerminalId::END.index()] = 0;
        let mut cheapest = vec![0; grammar.nonterminals.len()];
        // Going up and down in turn settles chains of rules in few passes, however they are written.
        let mut order = grammar.production_ids().collect_vec();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            order.reverse();
            for &id in &order {
                let cost = bodies[id.index()]
                    .iter()
                    .fold(0u32, |sum, &it| sum.saturating_add(costs[it as usize]));
                let head = grammar[id].head.index();
                if cost < costs[terminals + head] {
                    costs[terminals + head] = cost;
                    cheapest[head] = id.0;
                    has_changed = true;
                }
            }
        }
        let parts = ProductionsParts {
            nonterminals: Lists::encode_texts(
                &grammar.nonterminals.map_each(|it| it.name.as_str()),
            ),
            bodies: Lists::encode(&bodies),
            costs: Numbers::encode(&costs),
            cheapest: Numbers::encode(&cheapest),
        };
        parts.encode()
    }
}
