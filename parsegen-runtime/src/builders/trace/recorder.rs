//! Turns a driver's events into the steps of a trace.

use super::{Links, Production, StackEntry, Step, StepKind, Trace};
use crate::drivers::{Builder, Built, Frame, Head, Payload, Types};
use crate::encoding::{Arrays, END, Tables, Token};
use crate::errors::Error;
use alloc::vec::Vec;

pub(crate) struct Recorder {
    tables: Tables,
    is_predictive: bool,
    token: Token,
    steps: Vec<Step>,
    links: Vec<(StackEntry, Option<usize>)>,
    /// The symbols on the stack, each with its link.
    stack: Vec<(u32, usize)>,
    /// Stands in each step until all links are known.
    no_links: Links,
}

impl Recorder {
    pub fn new(tables: Tables, entry: usize) -> Self {
        let is_predictive = matches!(tables.machine.arrays, Arrays::Predictive { .. });
        let mut recorder = Self {
            tables,
            is_predictive,
            token: Token::at(0, END),
            steps: Vec::new(),
            links: Vec::new(),
            stack: Vec::new(),
            no_links: Links::default(),
        };
        let state = tables.machine.layout.starts.get(entry);
        recorder.push(END);
        if is_predictive {
            let start = tables.productions.bodies.get(recorder.production_at(state)).next();
            recorder.push(start.unwrap_or(END));
        } else {
            recorder.links[0].0.state = Some(state as usize);
        }
        recorder
    }

    pub fn finish(mut self, error: Option<Error>) -> Trace {
        self.record(if error.is_some() { StepKind::Error } else { StepKind::Accept }, None);
        let links = Links::from(self.links);
        self.steps.iter_mut().for_each(|step| step.links = links.clone());
        Trace { steps: self.steps, error }
    }

    fn name(&self, symbol: u32) -> &'static str {
        match symbol.checked_sub(self.tables.vocabulary.count()) {
            Some(nonterminal) => self.tables.productions.nonterminals.text(nonterminal),
            None => self.tables.vocabulary.names.text(symbol),
        }
    }

    fn head(&self, production: u32) -> u32 {
        self.tables.vocabulary.count() + self.tables.machine.head(production)
    }

    fn production_at(&self, address: u32) -> u32 {
        self.tables.items.get(address).next().unwrap_or(0)
    }

    fn push(&mut self, symbol: u32) {
        let under = self.stack.last().map(|&(_, link)| link);
        self.stack.push((symbol, self.links.len()));
        self.links.push((StackEntry { symbol: self.name(symbol), state: None }, under));
    }

    fn record(&mut self, kind: StepKind, production: Option<u32>) {
        let production = production.map(|number| {
            let mut body = Vec::new();
            for symbol in self.tables.productions.bodies.get(number) {
                body.push(self.name(symbol));
            }
            Production { number: number as usize, head: self.name(self.head(number)), body }
        });
        self.steps.push(Step {
            kind,
            lookahead: self.tables.vocabulary.terminal(self.token.terminal),
            span: self.token.span(),
            production,
            target: None,
            links: self.no_links.clone(),
            top: self.stack.last().map_or(0, |&(_, link)| link),
        });
    }
}

impl<T: Types> Builder<T> for Recorder {
    fn looked_at(&mut self, token: Token) {
        self.token = token;
    }

    fn shift(&mut self, token: Token, _: Payload<T>, _: &mut T::Params) -> Built<usize, T> {
        if self.is_predictive {
            self.record(StepKind::Match, None);
            self.stack.pop();
        } else {
            self.record(StepKind::Shift, None);
            self.push(token.terminal);
        }
        Ok(0)
    }

    fn reduce(&mut self, frame: &mut Frame<'_, '_>, _: &mut T::Params) -> Built<Head, T> {
        let production = frame.production;
        if !self.is_predictive {
            self.record(StepKind::Reduce, Some(production));
            let length = self.tables.productions.bodies.get(production).count();
            self.stack.truncate(self.stack.len() - length);
            self.push(self.head(production));
        }
        Ok(frame.pop_by_table())
    }

    fn entered(&mut self, state: u32) {
        if let (false, Some(step), Some((entry, _))) =
            (self.is_predictive, self.steps.last_mut(), self.links.last_mut())
        {
            step.target = Some(state as usize);
            entry.state = step.target;
        }
    }

    fn predicted(&mut self, address: u32) {
        let production = self.production_at(address);
        self.record(StepKind::Predict, Some(production));
        self.stack.pop();
        self.tables.productions.bodies.get(production).rev().for_each(|symbol| self.push(symbol));
    }
}
