//! The exact set of terminals that can come next, and the described rules that sum it up.

use super::END;
use super::probe::ask;
use super::stack::Stack;
use crate::Terminal;
use crate::encoding::tables::{Machine, Vocabulary};
use alloc::vec::Vec;
use core::cmp::Reverse;

#[derive(Clone, Default)]
pub(crate) struct Expected {
    /// In the grammar's order, with the end last.
    pub terminals: Vec<Terminal>,
    /// Descriptions of rules that can start here.
    pub rules: Vec<&'static str>,
    /// By terminal: the place in `rules` of one that starts with it.
    pub covered_by: Vec<Option<u32>>,
}

impl Expected {
    pub fn at(vocabulary: &Vocabulary, machine: &Machine, stack: &mut Stack) -> Self {
        let (entries, memo) = stack.entries();
        let (mut numbers, mut rules) = (Vec::new(), Vec::new());
        for terminal in (1..vocabulary.count()).chain([END]) {
            if Some(terminal) != vocabulary.error_terminal()
                && let Some(states) = ask(machine, entries, memo, (terminal, None))
            {
                numbers.push(terminal);
                if vocabulary.rule_descriptions.len() > 0 {
                    rules
                        .extend(states.into_iter().flat_map(|at| machine.layout.described.get(at)));
                }
            }
        }
        let mut expected = Self {
            terminals: numbers.iter().filter_map(|&number| vocabulary.terminal(number)).collect(),
            rules: Vec::new(),
            covered_by: alloc::vec![None; numbers.len()],
        };
        // The widest rule first: "an expression" says all that "a term" would.
        rules.sort_unstable_by_key(|&rule| {
            (Reverse(vocabulary.rule_firsts.get(rule).count()), rule)
        });
        rules.dedup();
        for rule in rules {
            expected.cover(vocabulary, &numbers, rule);
        }
        expected
    }

    fn cover(&mut self, vocabulary: &Vocabulary, numbers: &[u32], rule: u32) {
        let place = |terminal| numbers.iter().position(|&number| number == terminal);
        let places: Option<Vec<_>> = vocabulary.rule_firsts.get(rule).map(place).collect();
        let Some(mut places) = places else { return };
        places.retain(|&place| self.covered_by[place].is_none());
        if places.is_empty() {
            return;
        }
        let description = vocabulary.rule_descriptions.text(rule);
        let index =
            self.rules.iter().position(|&known| known == description).unwrap_or_else(|| {
                self.rules.push(description);
                self.rules.len() - 1
            });
        places.into_iter().for_each(|place| self.covered_by[place] = Some(index as u32));
    }

    /// The description of a rule that `terminal` would start here.
    pub fn rule_starting(&self, terminal: Terminal) -> Option<&'static str> {
        let place = self.terminals.iter().position(|&other| other == terminal)?;
        Some(self.rules[self.covered_by[place]? as usize])
    }
}
