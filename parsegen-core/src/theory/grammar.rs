//! A context-free grammar with yacc precedence, augmented with a start production for each entry.

use super::index_type;
use crate::collections::{PushAll, SliceToVec};
use std::ops::Index;

index_type!(
    /// Terminal 0 is the end marker.
    TerminalId
);
index_type!(
    /// Nonterminal 0 is the added start symbol of the first entry.
    NonterminalId
);
index_type!(
    /// Production 0 is the added start production of the first entry. Those of other entries come last.
    ProductionId
);

impl TerminalId {
    pub const END: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// A level alone: a tie stays a conflict.
    Unspecified,
}

/// A higher level binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    pub level: u32,
    pub associativity: Associativity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TerminalKind {
    End,
    /// Its name is its text.
    Literal,
    Named,
    /// Stands for what recovery skips.
    Error,
}

#[derive(Clone, Debug)]
pub struct Terminal {
    pub name: String,
    pub kind: TerminalKind,
    pub precedence: Option<Precedence>,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// For a group, repetition or template instance, the text that the user wrote.
    pub name: String,
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Debug)]
pub struct Production {
    pub head: NonterminalId,
    pub body: Vec<Symbol>,
    pub precedence: Option<Precedence>,
    /// `$shift`: ending here gives way to going on.
    pub prefers_shift: bool,
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub terminals: Vec<Terminal>,
    pub nonterminals: Vec<Nonterminal>,
    pub productions: Vec<Production>,
    /// The added production `S' -> S` of each entry.
    pub starts: Vec<ProductionId>,
}

impl Grammar {
    pub fn terminal_ids(&self) -> impl Iterator<Item = TerminalId> + use<> {
        (0..self.terminals.len()).map(TerminalId::new)
    }

    pub fn nonterminal_ids(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        (0..self.nonterminals.len()).map(NonterminalId::new)
    }

    pub fn production_ids(&self) -> impl Iterator<Item = ProductionId> + use<> {
        (0..self.productions.len()).map(ProductionId::new)
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self[terminal].name,
            Symbol::Nonterminal(nonterminal) => &self[nonterminal].name,
        }
    }

    /// The same symbols and entries with other productions, which are numbered from 1.
    pub fn with_productions(&self, written: Vec<Production>) -> Self {
        let mut productions = vec![self[self.starts[0]].clone()];
        productions.push_all(written);
        productions.push_all(self.starts[1..].iter().map(|&start| self[start].clone()));
        let mut nonterminals = self.nonterminals.clone();
        for nonterminal in &mut nonterminals {
            nonterminal.productions.clear();
        }
        for (index, production) in productions.iter().enumerate() {
            nonterminals[production.head.index()].productions.push(ProductionId::new(index));
        }
        let start_of =
            |&start: &ProductionId| nonterminals[self[start].head.index()].productions[0];
        let starts = self.starts.map_each(start_of);
        Self { terminals: self.terminals.clone(), nonterminals, productions, starts }
    }

    /// Whether `production` is an added `S' -> S`.
    #[inline(always)]
    pub fn is_start(&self, production: ProductionId) -> bool {
        production.0 == 0 || production.0 as usize + self.starts.len() > self.productions.len()
    }

    /// Whether `nonterminal` is an added `S'`.
    pub fn is_added(&self, nonterminal: NonterminalId) -> bool {
        self[nonterminal].productions.first().is_some_and(|&first| self.is_start(first))
    }
}

macro_rules! index_by {
    ($($id:ty => $field:ident: $output:ty),*) => {$(
        impl Index<$id> for Grammar {
            type Output = $output;

            #[inline(always)]
            fn index(&self, id: $id) -> &$output {
                &self.$field.as_slice()[id.0 as usize]
            }
        }
    )*};
}
index_by!(
    TerminalId => terminals: Terminal,
    NonterminalId => nonterminals: Nonterminal,
    ProductionId => productions: Production
);

/// Collects symbols and productions. The ids that it hands out stay valid in the finished grammar.
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    grammar: Grammar,
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        let mut builder = Self {
            grammar: Grammar {
                terminals: Vec::new(),
                nonterminals: Vec::new(),
                productions: Vec::new(),
                starts: Vec::new(),
            },
        };
        builder.terminal("$", TerminalKind::End, None);
        let start = builder.nonterminal("");
        builder.production(start, Vec::new());
        builder
    }
}

impl GrammarBuilder {
    pub fn terminal(
        &mut self,
        name: impl Into<String>,
        kind: TerminalKind,
        precedence: Option<Precedence>,
    ) -> TerminalId {
        self.grammar.terminals.push(Terminal { name: name.into(), kind, precedence });
        TerminalId::new(self.grammar.terminals.len() - 1)
    }

    pub fn nonterminal(&mut self, name: impl Into<String>) -> NonterminalId {
        self.grammar.nonterminals.push(Nonterminal { name: name.into(), productions: Vec::new() });
        NonterminalId::new(self.grammar.nonterminals.len() - 1)
    }

    /// Adds a production with the precedence of its last terminal, which the caller may change.
    pub fn production(&mut self, head: NonterminalId, body: Vec<Symbol>) -> &mut Production {
        let grammar = &mut self.grammar;
        let last_terminal = body.iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        });
        let precedence = last_terminal.and_then(|terminal| grammar[terminal].precedence);
        let id = ProductionId::new(grammar.productions.len());
        grammar.nonterminals[head.index()].productions.push(id);
        grammar.productions.push(Production { head, body, precedence, prefers_shift: false });
        &mut grammar.productions[id.index()]
    }

    /// Adds the start productions. The first entry is the start symbol.
    pub fn finish(mut self, start: NonterminalId, other_entries: &[NonterminalId]) -> Grammar {
        self.grammar.nonterminals[0].name = self.primed(start);
        self.grammar.productions[0].body.push(Symbol::Nonterminal(start));
        self.grammar.starts.push(ProductionId(0));
        for &entry in other_entries {
            let head = self.nonterminal(self.primed(entry));
            self.grammar.starts.push(ProductionId::new(self.grammar.productions.len()));
            self.production(head, vec![Symbol::Nonterminal(entry)]);
        }
        self.grammar
    }

    fn primed(&self, nonterminal: NonterminalId) -> String {
        let mut name = format!("{}'", self.grammar[nonterminal].name);
        while self.grammar.nonterminals.iter().any(|other| other.name == name) {
            name.push('\'');
        }
        name
    }
}
