//! The lexer's code for only the tokens that one state of a compiled parser can take.
//!
//! It is a short cut: any other first byte, and anything unusual, is left to the whole lexer.

use super::Lexer;
use super::plan::{Block, End, Jump, Plan};

/// The tokens of a lexer with one mode, by their first byte.
pub struct Narrower {
    plan: Plan,
    /// For each arm of the plan's start.
    branches: Vec<Branch>,
}

#[derive(Default)]
struct Branch {
    terminals: Vec<u32>,
    /// The states that it jumps forward to.
    joins: Vec<u32>,
    blocks: usize,
}

impl Narrower {
    /// `None` if the lexer's work depends on more than the bytes at hand.
    pub fn new(lexer: &Lexer) -> Option<Self> {
        let [mut plan] = <[Plan; 1]>::try_from(lexer.plan()).ok()?;
        let far = backs_up_far(lexer);
        let start = &lexer.dfa.states[plan.start.state as usize];
        let after = |byte: u8| start.moves[lexer.alphabet.class(char::from(byte)) as usize];
        // Only the whole lexer knows of a byte-order mark, and of dead ends.
        plan.start.arms.iter_mut().for_each(|(ranges, _)| ranges.retain(|range| range.0 < 0x80));
        plan.start
            .arms
            .retain(|(ranges, _)| ranges.first().is_some_and(|it| !far[after(it.0) as usize]));
        let mut branches = Vec::new();
        for (_, jump) in &plan.start.arms {
            let mut branch = Branch::default();
            branch.add_jump(lexer, &plan.start, jump);
            branches.push(branch);
        }
        (!plan.start.is_loop).then_some(Self { plan, branches })
    }

    /// The code for tokens that may be `wanted`, unless it has more than `most_blocks` blocks.
    pub fn narrowed(&self, wanted: &[u32], most_blocks: usize) -> Option<Plan> {
        let mut plan = self.plan.clone();
        plan.start.arms.clear();
        plan.start.joins.clear();
        let mut joins = Vec::new();
        let mut blocks = 0;
        for (arm, branch) in self.plan.start.arms.iter().zip(&self.branches) {
            if branch.terminals.iter().any(|terminal| wanted.contains(terminal)) {
                plan.start.arms.push(arm.clone());
                joins.extend_from_slice(&branch.joins);
                blocks += branch.blocks;
            }
        }
        let used = self.plan.start.joins.iter().filter(|join| joins.contains(&join.state));
        used.for_each(|join| plan.start.joins.push(join.clone()));
        (blocks <= most_blocks).then_some(plan)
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
            _ => {}
        }
    }

    fn add_block(&mut self, lexer: &Lexer, start: &Block, block: &Block) {
        self.blocks += 1;
        if let End::Token { outcome, host } = block.end {
            self.terminals.push(outcome);
            for keyword in lexer.keywords.iter().filter(|it| Some(it.host as u32 + 1) == host) {
                self.terminals.push(lexer.patterns[keyword.pattern].outcome());
            }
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
    let mut endless: Vec<bool> = states.iter().map(|state| state.matches.is_empty()).collect();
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
