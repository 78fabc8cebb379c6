//! A grammar that can be edited, within a limit on its size.

use crate::document::start_symbol;
use indexmap::IndexSet;
use parsegen_core::theory::{Grammar, GrammarBuilder, NonterminalId, Symbol, Terminal};
use std::collections::{HashMap, HashSet};

pub type Body = Vec<Symbol>;
/// In order, and each once.
pub type Bodies = IndexSet<Body>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The start symbol derives no sentence, and no grammar in a normal form says that.
    EmptyLanguage,
    TooLarge,
}

/// How a new nonterminal is named after an old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// `E'`, as in books.
    Primes,
    /// `E_1`, which is a Rust identifier.
    Numbers,
}

/// The family of a rule that stems from no other. It sorts last.
const NO_FAMILY: usize = usize::MAX;

#[derive(Clone)]
struct Rule {
    name: String,
    bodies: Bodies,
    /// The original rule after which this one is printed.
    family: usize,
}

/// As in a [`Grammar`], nonterminal 0 is the added start symbol; here it has no bodies.
#[derive(Clone)]
pub struct Rules<'g> {
    pub start: NonterminalId,
    pub limit: usize,
    pub terminals: &'g [Terminal],
    rules: Vec<Rule>,
    size: usize,
    naming: Naming,
    names: HashSet<String>,
    last_numbers: HashMap<String, usize>,
}

impl<'g> Rules<'g> {
    pub fn new(grammar: &'g Grammar, naming: Naming, limit: usize) -> Result<Self, Refusal> {
        let Symbol::Nonterminal(start) = start_symbol(grammar) else {
            unreachable!("an entry is a nonterminal")
        };
        let mut rules = Self {
            start,
            limit,
            terminals: &grammar.terminals,
            rules: Vec::new(),
            size: 0,
            naming,
            names: grammar.terminals.iter().map(|terminal| terminal.name.clone()).collect(),
            last_numbers: HashMap::new(),
        };
        for id in grammar.nonterminal_ids() {
            let name = grammar[id].name.clone();
            rules.rules.push(Rule {
                name: name.clone(),
                bodies: Bodies::new(),
                family: id.index(),
            });
            if !grammar.is_added(id) {
                rules.names.insert(name);
                let bodies = grammar[id].productions.iter().map(|&id| grammar[id].body.clone());
                rules.set(id, bodies)?;
            }
        }
        Ok(rules)
    }

    /// The nonterminals that there are now.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NonterminalId> + use<> {
        (0..self.rules.len()).map(NonterminalId::new)
    }

    pub fn bodies(&self, head: NonterminalId) -> &Bodies {
        &self.rules[head.index()].bodies
    }

    /// The number of productions.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn take(&mut self, head: NonterminalId) -> Bodies {
        let bodies = std::mem::take(&mut self.rules[head.index()].bodies);
        self.size -= bodies.len();
        bodies
    }

    pub fn push(&mut self, head: NonterminalId, body: Body) -> Result<(), Refusal> {
        self.size += usize::from(self.rules[head.index()].bodies.insert(body));
        if self.size > self.limit { Err(Refusal::TooLarge) } else { Ok(()) }
    }

    pub fn set(
        &mut self,
        head: NonterminalId,
        bodies: impl IntoIterator<Item = Body>,
    ) -> Result<(), Refusal> {
        self.take(head);
        bodies.into_iter().try_for_each(|body| self.push(head, body))
    }

    /// A new nonterminal named after `parent`: with a prime, if those are in use and few.
    pub fn add_primed(&mut self, parent: NonterminalId) -> NonterminalId {
        let Rule { name, family, .. } = &self.rules[parent.index()];
        let mut primed = (1..=3).map(|primes| name.clone() + &"'".repeat(primes));
        let free = primed.find(|name| !self.names.contains(name) && !name.ends_with("''''"));
        match free.filter(|_| self.naming == Naming::Primes) {
            Some(name) => self.add(name, *family),
            None => self.add_numbered(parent),
        }
    }

    pub fn add_numbered(&mut self, parent: NonterminalId) -> NonterminalId {
        let family = self.rules[parent.index()].family;
        let stem = self.rules.get(family).unwrap_or(&self.rules[parent.index()]).name.clone();
        let name = self.numbered(stem.trim_end_matches('\''));
        self.add(name, family)
    }

    /// A new nonterminal that is printed after all others.
    pub fn add_last(&mut self, name: String) -> NonterminalId {
        let name = if self.names.contains(&name) { self.numbered(&name) } else { name };
        self.add(name, NO_FAMILY)
    }

    fn numbered(&mut self, stem: &str) -> String {
        let number = self.last_numbers.entry(stem.into()).or_default();
        loop {
            *number += 1;
            let name = format!("{stem}_{number}");
            if !self.names.contains(&name) {
                return name;
            }
        }
    }

    fn add(&mut self, name: String, family: usize) -> NonterminalId {
        self.names.insert(name.clone());
        self.rules.push(Rule { name, bodies: Bodies::new(), family });
        NonterminalId::new(self.rules.len() - 1)
    }

    /// The same rules with the same ids, for the theory to analyse.
    pub fn as_grammar(&self) -> Grammar {
        self.build(&self.ids().skip(1).collect::<Vec<_>>())
    }

    /// The rules that have bodies: the start first, and new ones after their parents.
    pub fn finish(&self) -> Grammar {
        let mut order: Vec<_> = self.ids().filter(|&id| !self.bodies(id).is_empty()).collect();
        order.sort_by_key(|&id| (id != self.start, self.rules[id.index()].family));
        self.build(&order)
    }

    fn build(&self, order: &[NonterminalId]) -> Grammar {
        let mut builder = GrammarBuilder::default();
        for terminal in &self.terminals[1..] {
            builder.terminal(&terminal.name, terminal.kind, None);
        }
        let mut new_ids = vec![NonterminalId(0); self.rules.len()];
        for id in order {
            new_ids[id.index()] = builder.nonterminal(&self.rules[id.index()].name);
        }
        let renumber = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(id) => Symbol::Nonterminal(new_ids[id.index()]),
            terminal => terminal,
        };
        for &id in order {
            for body in self.bodies(id) {
                builder.production(new_ids[id.index()], body.iter().map(renumber).collect());
            }
        }
        builder.finish(new_ids[self.start.index()], &[])
    }
}

pub fn first_nonterminal(body: &[Symbol]) -> Option<NonterminalId> {
    match body.first()? {
        Symbol::Nonterminal(id) => Some(*id),
        Symbol::Terminal(_) => None,
    }
}

pub fn followed_by(body: &[Symbol], tail: NonterminalId) -> Body {
    [body, &[Symbol::Nonterminal(tail)]].concat()
}
