//! The bounds on what a grammar may grow into, each of which a `limit` declaration can raise.

use crate::diagnostic::Diagnostic;
use crate::theory::lr::DEFAULT_MAX_STATES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    States,
    LexerStates,
    Templates,
    Inlining,
}

impl Limit {
    pub const ALL: [Self; 4] = [Self::States, Self::LexerStates, Self::Templates, Self::Inlining];

    /// The word after `limit`.
    pub fn name(self) -> &'static str {
        match self {
            Self::States => "states",
            Self::LexerStates => "lexer_states",
            Self::Templates => "templates",
            Self::Inlining => "inlining",
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Self::States => "automaton states",
            Self::LexerStates => "lexer states",
            Self::Templates => "template instances",
            Self::Inlining => "productions for one alternative",
        }
    }
}

/// By [`Limit`].
#[derive(Clone, Copy, Debug)]
pub struct Limits([usize; 4]);

impl Default for Limits {
    fn default() -> Self {
        Self([DEFAULT_MAX_STATES, 10_000, 2_000, 4_096])
    }
}

impl Limits {
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    pub fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = value;
    }

    /// The error that `subject` is beyond `limit`. `remedy` is what to try before raising it.
    pub fn exceeded<P>(
        &self,
        limit: Limit,
        place: P,
        subject: &str,
        remedy: &str,
    ) -> Diagnostic<P> {
        let value = self.get(limit);
        let name = limit.name();
        Diagnostic::error(place, format!("{subject} needs more than {value} {}", limit.unit()))
            .help(format!(
                "{remedy}, or raise the limit: `limit {name} = {};`",
                value.saturating_mul(4)
            ))
    }
}
