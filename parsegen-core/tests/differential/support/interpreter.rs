//! The textbook's drivers, on tables that are neither tuned nor encoded.

use parsegen_core::theory::lr::{self, Action, StateId};
use parsegen_core::theory::{Grammar, ProductionId, Symbol, Table, TerminalId, ll};
use std::collections::BTreeSet;

/// A derivation is a list of these, each node after its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Token(TerminalId),
    Node(ProductionId),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Refusal {
    /// The index of the token.
    pub at: usize,
    pub expected: BTreeSet<String>,
}

impl Refusal {
    pub fn new(
        grammar: &Grammar,
        at: usize,
        expected: impl IntoIterator<Item = TerminalId>,
    ) -> Self {
        Self { at, expected: expected.into_iter().map(|it| grammar[it].name.clone()).collect() }
    }
}

#[derive(Clone)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// Under LR.
    states: Vec<StateId>,
    /// Under LL(1): what is still to be matched, or completed.
    goals: Vec<Result<Symbol, ProductionId>>,
}

impl<'a> Interpreter<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, entry: usize) -> Self {
        let goals = [Symbol::Terminal(TerminalId::END), grammar[grammar.starts[entry]].body[0]];
        Self { grammar, table, states: vec![StateId::new(entry)], goals: goals.map(Ok).into() }
    }

    pub fn parse(mut self, input: &[TerminalId]) -> Result<Vec<Event>, Refusal> {
        let mut events = Vec::new();
        for (at, &token) in input.iter().chain(&[TerminalId::END]).enumerate() {
            match self.after(token, &mut events) {
                Some(next) => self = next,
                None => return Err(Refusal::new(self.grammar, at, self.expected())),
            }
        }
        events.pop();
        Ok(events)
    }

    pub fn expected(&self) -> Vec<TerminalId> {
        let is_taken = |&token: &TerminalId| self.after(token, &mut Vec::new()).is_some();
        self.grammar.terminal_ids().filter(is_taken).collect()
    }

    pub fn after(&self, token: TerminalId, events: &mut Vec<Event>) -> Option<Self> {
        let mut next = self.clone();
        match self.table {
            Table::Lr(table) => next.shift(table, token, events)?,
            Table::Ll(table) => next.predict(table, token, events)?,
        }
        events.push(Event::Token(token));
        Some(next)
    }

    fn shift(&mut self, table: &lr::Table, token: TerminalId, log: &mut Vec<Event>) -> Option<()> {
        loop {
            match table.action(self.grammar, *self.states.last()?, token)? {
                Action::Accept => return Some(()),
                Action::Shift(state) => {
                    self.states.push(state);
                    return Some(());
                }
                Action::Reduce(id) => {
                    let production = &self.grammar[id];
                    self.states.truncate(self.states.len() - production.body.len());
                    let below = &table.automaton[*self.states.last()?];
                    self.states.push(below.target(Symbol::Nonterminal(production.head)).unwrap());
                    log.push(Event::Node(id));
                }
            }
        }
    }

    fn predict(
        &mut self,
        table: &ll::Table,
        token: TerminalId,
        log: &mut Vec<Event>,
    ) -> Option<()> {
        loop {
            match self.goals.pop()? {
                Err(completed) => log.push(Event::Node(completed)),
                Ok(Symbol::Terminal(wanted)) => return (wanted == token).then_some(()),
                Ok(Symbol::Nonterminal(head)) => {
                    let id = *table.cell(head, token).first()?;
                    self.goals.push(Err(id));
                    self.goals.extend(self.grammar[id].body.iter().rev().copied().map(Ok));
                }
            }
        }
    }
}
