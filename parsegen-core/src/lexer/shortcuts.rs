//! The lexer's code cut up by the first byte of a token, for the states of a compiled parser.
//!
//! In JSON, `[` leads to one terminal at once, and `-` or a digit to the code for a number. A state takes
//! the shortcuts to the terminals that it wants. Anything else, or unusual, is left to the whole lexer.

use super::plan::{Block, ByteRanges, End, Jump, Plan, Space};
use super::{Lexer, Pattern};
use crate::collections::{SliceToVec, sorted_set};
use parsegen_runtime::private::is_skip;

pub struct Shortcuts {
    /// What is passed before the first byte is looked at.
    pub space: Option<Space>,
    pub all: Vec<Shortcut>,
    /// Whether they know of every token, and nothing but `space` is skipped. A first byte with no shortcut
    /// to a wanted terminal is then an error, and the whole lexer need not be asked.
    pub are_complete: bool,
}

pub struct Shortcut {
    pub first_bytes: ByteRanges,
    /// What the code can find, unless it gives up.
    pub terminals: Vec<u32>,
    /// The code from the first byte on.
    pub start: Block,
    /// How many blocks that has.
    pub size: usize,
}

/// What is found by following an arm of the start.
#[derive(Default)]
struct Branch {
    terminals: Vec<u32>,
    /// The states that it jumps forward to.
    joins: Vec<u32>,
    /// Whether the whole lexer may find a terminal that is not listed.
    hides_terminals: bool,
    size: usize,
}

impl Shortcuts {
    /// `None` if the lexer's work depends on more than the bytes at hand.
    pub fn new(lexer: &Lexer) -> Option<Self> {
        if lexer.layout.is_some() || !lexer.patterns.iter().all(Pattern::is_plain) {
            return None;
        }
        let mut plans = lexer.plan();
        if plans.len() > 1 {
            return None;
        }
        let Plan { space, start } = plans.pop()?;
        let backs_up = backs_up_far(lexer);
        let moves = &lexer.dfa.states[start.state as usize].moves;
        let mut all: Vec<Shortcut> = Vec::new();
        let mut are_complete = lexer.dfa.states[start.state as usize].matches.is_empty()
            && space.as_ref().is_none_or(|space| !space.has_wide);
        for (ranges, jump) in &start.arms {
            are_complete &= ranges.iter().all(|range| range.0.is_ascii());
            // Only the whole lexer knows of a byte-order mark, and of dead ends.
            let ranges = ranges.copy_where(|range| range.0.is_ascii());
            let Some(&(first, _)) = ranges.first() else { continue };
            if backs_up[moves[lexer.alphabet.class(first.into()) as usize] as usize] {
                are_complete = false;
                continue;
            }
            let mut branch = Branch::default();
            branch.add_jump(lexer, &start, jump);
            are_complete &=
                !branch.hides_terminals && !branch.terminals.iter().any(|&it| is_skip(it));
            let terminals = sorted_set(branch.terminals);
            let index =
                all.iter().position(|known| known.terminals == terminals).unwrap_or_else(|| {
                    let start = Block { scan: None, arms: Vec::new(), joins: Vec::new(), ..start };
                    all.push(Shortcut { first_bytes: Vec::new(), terminals, start, size: 0 });
                    all.len() - 1
                });
            let shortcut = &mut all[index];
            shortcut.first_bytes.extend_from_slice(&ranges);
            shortcut.size += branch.size;
            shortcut.start.arms.push((ranges, jump.clone()));
            // The joins must keep their order.
            let earlier = std::mem::take(&mut shortcut.start.joins);
            for join in &start.joins {
                if branch.joins.contains(&join.state)
                    || earlier.iter().any(|it| it.state == join.state)
                {
                    shortcut.start.joins.push(join.clone());
                }
            }
        }
        (!start.is_loop).then_some(Self { space, all, are_complete })
    }
}

impl Branch {
    fn add_jump(&mut self, lexer: &Lexer, start: &Block, jump: &Jump) {
        match jump {
            Jump::Into(block) => self.add_block(lexer, start, block),
            Jump::Forward(state) if !self.joins.contains(state) => {
                self.joins.push(*state);
                // Other joins are met in the block that has them.
                if let Some(join) = start.joins.iter().find(|join| join.state == *state) {
                    self.add_block(lexer, start, join);
                }
            }
            Jump::Retry => self.hides_terminals = true,
            Jump::Forward(_) | Jump::Back(_) => {}
        }
    }

    fn add_block(&mut self, lexer: &Lexer, start: &Block, block: &Block) {
        self.size += 1;
        if let End::Token { outcome, host } = block.end {
            self.terminals.push(outcome);
            for keyword in lexer.keywords.iter().filter(|it| Some(it.host as u32 + 1) == host) {
                self.terminals.push(lexer.patterns[keyword.pattern].outcome());
            }
        } else if !lexer.dfa.states[block.state as usize].matches.is_empty() {
            self.hides_terminals = true;
        }
        block.arms.iter().for_each(|(_, jump)| self.add_jump(lexer, start, jump));
        block.joins.iter().for_each(|join| self.add_block(lexer, start, join));
    }
}

/// By state: whether it can lead to a match, and then through any amount of text that is in no match.
/// Reading that text again for each token would take quadratic time.
fn backs_up_far(lexer: &Lexer) -> Vec<bool> {
    let states = &lexer.dfa.states;
    let leads_to =
        |set: &[bool], state: usize| states[state].moves.iter().any(|&it| set[it as usize]);
    let mut endless: Vec<bool> = states.map_each(|state| state.matches.is_empty());
    endless[0] = false;
    settle(&mut endless, &|set, state| set[state] && leads_to(set, state));
    let mut far = vec![false; states.len()];
    settle(&mut far, &|set, state| {
        leads_to(set, state) || !states[state].matches.is_empty() && leads_to(&endless, state)
    });
    far
}

/// Applies `rule` to each state until that changes nothing.
fn settle(set: &mut [bool], rule: &dyn Fn(&[bool], usize) -> bool) {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for state in (0..set.len()).rev() {
            let is_member = rule(set, state);
            has_changed |= std::mem::replace(&mut set[state], is_member) != is_member;
        }
    }
}
