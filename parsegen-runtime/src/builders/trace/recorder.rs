//! Turns a driver's events into the steps of a trace.

use super::{Links, Production, StackEntry, Step, StepKind, Trace};
use crate::drivers::Types;
use crate::drivers::builder::{Builder, Frame, Reduced};
use crate::drivers::source::Payload;
use crate::encoding::grammar::END;
use crate::encoding::grammar::Tables;
use crate::encoding::grammar::Token;
use crate::encoding::tables::Arrays;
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
        let token = Token { terminal: END, start: 0, end: 0 };
        let (steps, links, stack, no_links) = Default::default();
        let mut recorder = Self { tables, is_predictive, token, steps, links, stack, no_links };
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
        self.tables.vocabulary.count() + self.tables.machine.layout.heads.get(production as usize)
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
        let production = production.map(|number| Production {
            number: number as usize,
            head: self.name(self.head(number)),
            body: self.tables.productions.bodies.get(number).map(|s| self.name(s)).collect(),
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

    fn shift(
        &mut self,
        token: Token,
        _: Payload<T>,
        _: &mut T::Params,
    ) -> Result<usize, Error<T::Failure>> {
        if self.is_predictive {
            self.record(StepKind::Match, None);
            self.stack.pop();
        } else {
            self.record(StepKind::Shift, None);
            self.push(token.terminal);
        }
        Ok(0)
    }

    fn reduce(
        &mut self,
        production: u32,
        frame: Frame<'_>,
        _: &mut T::Params,
    ) -> Result<Reduced, Error<T::Failure>> {
        if !self.is_predictive {
            self.record(StepKind::Reduce, Some(production));
            let length = self.tables.productions.bodies.get(production).count();
            self.stack.truncate(self.stack.len() - length);
            self.push(self.head(production));
        }
        Ok(frame.by_table(production))
    }

    fn entered(&mut self, state: u32) {
        if let (false, Some(step), Some((entry, _))) =
            (self.is_predictive, self.steps.last_mut(), self.links.last_mut())
        {
            (step.target, entry.state) = (Some(state as usize), Some(state as usize));
        }
    }

    fn predicted(&mut self, address: u32) {
        let production = self.production_at(address);
        self.record(StepKind::Predict, Some(production));
        self.stack.pop();
        self.tables.productions.bodies.get(production).rev().for_each(|symbol| self.push(symbol));
    }
}
