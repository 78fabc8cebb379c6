//! The tables that errors, trees, traces and recovery read.

use super::Encoder;
use crate::collections::CollectVec;
use crate::theory::{BitSet, Symbol, TerminalId, TerminalKind};
use parsegen_runtime::private::{
    KindsParts, Lists, Numbers, Productions, ProductionsParts, Scalar, VocabularyParts,
};

impl Encoder<'_> {
    pub fn vocabulary(&self) -> Vec<u8> {
        let grammar = self.grammar;
        let terminals = &self.facts.terminals;
        let mut firsts = vec![BitSet::new(terminals.len()); self.facts.descriptions.len()];
        for (production, facts) in grammar.productions.iter().zip(&self.facts.productions) {
            for (run, index) in &facts.described {
                firsts[*index as usize]
                    .union_with(&self.sets.first_of(grammar, &production.body[run.clone()]));
            }
        }
        let error =
            grammar.terminals.iter().position(|terminal| terminal.kind == TerminalKind::Error);
        let listed = |first: &BitSet| {
            first.iter().filter(|&it| Some(it) != error).map(|it| it as u32).collect_vec()
        };
        let parts = VocabularyParts {
            names: Lists::encode_texts(
                grammar.terminals.iter().map(|terminal| terminal.name.as_str()),
            ),
            texts: Lists::encode_texts(terminals.iter().map(|it| it.text.as_deref().unwrap_or(""))),
            descriptions: Lists::encode_texts(
                terminals.iter().map(|it| it.description.as_deref().unwrap_or("")),
            ),
            traits: Numbers::encode(&self.traits()),
            error: Scalar::encode(error.unwrap_or(0)),
            rule_descriptions: Lists::encode_texts(
                self.facts.descriptions.iter().map(String::as_str),
            ),
            rule_firsts: Lists::encode(firsts.iter().map(listed)),
        };
        parts.encode()
    }

    /// The name of each kind, in the order of their numbers.
    pub fn kind_names(&self) -> Vec<&str> {
        let terminals = self.grammar.terminals.iter().map(|terminal| terminal.name.as_str());
        terminals
            .chain(["$invalid", "$skipped"])
            .chain(self.facts.nodes.iter().chain(&self.facts.skips).map(String::as_str))
            .collect_vec()
    }

    pub fn kinds(&self) -> Vec<u8> {
        let kind = |node: usize| (self.grammar.terminals.len() + 2 + node) as u32;
        let mut of_production =
            self.facts.productions.iter().map(|it| it.node.map_or(0, kind)).collect_vec();
        let parts = KindsParts {
            nodes: self.nodes(&mut of_production),
            names: Lists::encode_texts(self.kind_names()),
            of_production: Numbers::encode(&of_production),
            first_skip: Scalar::encode(kind(self.facts.nodes.len()) as usize),
            of_entry: Numbers::encode(
                &self.facts.roots.iter().map(|&node| kind(node)).collect_vec(),
            ),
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
        let mut bodies: Vec<Vec<u32>> = grammar
            .productions
            .iter()
            .map(|it| it.body.iter().map(number).collect_vec())
            .collect_vec();
        grammar.starts.iter().for_each(|start| bodies[start.index()].push(TerminalId::END.0));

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
                grammar.nonterminals.iter().map(|it| it.name.as_str()),
            ),
            bodies: Lists::encode(bodies),
            costs: Numbers::encode(&costs),
            cheapest: Numbers::encode(&cheapest),
        };
        parts.encode()
    }
}
