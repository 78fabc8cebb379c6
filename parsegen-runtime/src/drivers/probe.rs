//! A stack of states to try things on. It shares what it can with the real one, and runs no action.
//!
//! Say the real stack holds the states 0 3 7 9. A probe that has reduced the last two entries, entered 5
//! and then shifted into 8 is this:
//!
//! ```text
//! real stack   0  3  7  9
//! probe        0  3  5  8
//!             below  |  top
//!                  above
//! ```

use super::stack::Entry;
use super::{Head, Host, Outcome};
use crate::encoding::Machine;
use alloc::vec::Vec;

#[derive(Clone)]
pub(crate) struct Probe<'a> {
    pub machine: &'a Machine,
    /// The real entries that it has not popped.
    pub below: &'a [Entry],
    /// The states between those and the top one.
    pub above: Vec<u32>,
    pub top: u32,
    /// How many more steps and reductions it may take. It bounds the time that recovery spends.
    pub fuel: usize,
    /// The first reduction since the last push, which shows what the last token has closed.
    pub first_reduction: Option<Reduction>,
}

#[derive(Clone, Copy)]
pub(crate) struct Reduction {
    pub production: u32,
    /// The index of the entry that stands for its head.
    pub height: usize,
}

pub(crate) struct OutOfFuel;

impl<'a> Probe<'a> {
    #[inline(always)]
    pub fn new(machine: &'a Machine, stack: &'a [Entry]) -> Self {
        let (top, below) = stack.split_last().expect("the first entry is never popped");
        let above = Vec::new();
        Self { machine, below, above, top: top.state, fuel: usize::MAX, first_reduction: None }
    }

    pub fn step(&mut self, terminal: u32) -> Result<Outcome, OutOfFuel> {
        self.spend(1)?;
        self.machine.step(self, self.top, terminal)
    }

    /// The index of the top entry.
    pub fn height(&self) -> usize {
        self.below.len() + self.above.len()
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        if count == 0 {
            return;
        }
        if let Some(index) = self.above.len().checked_sub(count) {
            self.top = self.above[index];
            self.above.truncate(index);
        } else {
            let index = self.below.len() + self.above.len() - count;
            self.top = self.below[index].state;
            self.below = &self.below[..index];
            self.above.clear();
        }
    }

    #[inline(always)]
    pub fn second_state(&self) -> u32 {
        self.above.last().copied().unwrap_or_else(|| self.below[self.below.len() - 1].state)
    }

    #[inline(always)]
    pub fn pop_body(&mut self, production: u32) -> Head {
        self.pop(self.machine.pops(production));
        let nonterminal = self.machine.head(production);
        Head { nonterminal, state: self.top, state_under: self.second_state() }
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<(), OutOfFuel> {
        self.fuel = self.fuel.checked_sub(steps).ok_or(OutOfFuel)?;
        Ok(())
    }
}

impl Host for Probe<'_> {
    type Stop = OutOfFuel;

    #[inline(always)]
    fn shift(&mut self, _: u32) -> Result<(), OutOfFuel> {
        self.above.push(self.top);
        self.first_reduction = None;
        Ok(())
    }

    #[inline(always)]
    fn open(&mut self, state: u32, _: u32) -> Result<(), OutOfFuel> {
        self.shift(state)
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<Head, OutOfFuel> {
        self.spend(1)?;
        let head = self.pop_body(production);
        self.first_reduction.get_or_insert(Reduction { production, height: self.height() });
        Ok(head)
    }

    #[inline(always)]
    fn enter(&mut self, state: u32) {
        self.top = state;
    }
}
