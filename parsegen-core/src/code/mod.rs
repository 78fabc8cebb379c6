//! The automaton as nested blocks, for `backend code;` (Horspool, "Recursive Ascent-Descent Parsers", 1991).
//!
//! The stack is unrolled: a state's code stands inside that of the state under it, so each entry, or *slot*,
//! is a few local variables. For `S -> S + n | n` that is:
//!
//! ```text
//! slot 0   on `n`: push, and go to A
//!          A: reduce `S -> n`, and go to B
//!          B: loop
//! slot 1        on the end: accept
//!               on `+`: push
//! slot 2            on `n`: push, reduce `S -> S + n`, and go to B
//! ```
//!
//! A and B are the [`Target`]s of slot 0: the things that slot 1 can come to. A reduction knows the state that
//! it uncovers, so it is a plain jump to one of that state's targets.
//!
//! Where the grammar recurses, or code would repeat, a state becomes a [`Function`] with slots of its own. A
//! reduction that uncovers a state of the caller is an [`Exit`], and the caller makes it.

mod automaton;
mod cuts;
mod groups;
mod unroll;

use crate::diagnostic::Diagnostic;
use crate::encode::{Cells, Encoder, Form};
use crate::notation::Place;
use crate::theory::ProductionId;
use automaton::Automaton;
pub use automaton::State;
pub use groups::Group;
pub use parsegen_runtime::private::Move;

/// The most arms and targets that all functions may have. Beyond it, a release build takes over ten seconds,
/// and the frames of an unoptimised one leave room for too few levels.
const LARGEST_PROGRAM: usize = 4_000;
/// The most that one function may have. The time to check its types grows with the cube of that.
const LARGEST_FUNCTION: usize = 600;

pub struct Program {
    /// The first are those of the entries, in order.
    pub functions: Vec<Function>,
    /// How many arms and targets they have.
    pub size: usize,
}

/// Its slot 0 is the caller's top slot.
pub struct Function {
    pub body: Choice,
    /// Whether a call of it counts as a level of nesting.
    pub is_recursive: bool,
    /// Otherwise it reads its first token itself.
    pub takes_lookahead: bool,
    pub exits: Vec<Exit>,
}

/// A reduction that a function leaves to its caller.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Exit {
    pub production: ProductionId,
    /// The function's top slot at that time.
    pub top: usize,
    pub has_lookahead: bool,
}

/// What a state does with its lookahead.
pub struct Choice {
    /// Where its actions come from.
    pub row: u32,
    pub arms: Vec<Arm>,
    pub targets: Vec<Target>,
    /// The targets in the order of their code, but for those that stand in their arm.
    pub groups: Vec<Group>,
}

pub struct Arm {
    pub terminals: Vec<u32>,
    pub first: Move,
    pub then: Next,
}

pub struct Target {
    /// Whether it is only reached with no lookahead, and so reads one itself.
    pub reads: bool,
    /// Whether one arm alone leads to it, so that its code can stand there.
    pub is_in_arm: bool,
    pub work: Work,
}

pub enum Work {
    Reduce(Next),
    Choose(State, Choice),
    /// Calls the function of this index, and goes on by its exit.
    Call(State, usize, Vec<Next>),
}

pub enum Next {
    /// For the entry that was just pushed.
    Jump(Jump),
    /// Reduces a production whose last symbol is in slot `top`. The jump is that of its head.
    Reduce {
        production: ProductionId,
        top: usize,
        then: Jump,
    },
    Exit(Exit),
    /// The value is in slot 1.
    Accept,
}

/// Gives `slot` a value, and goes to a target of the slot under it.
#[derive(Clone, Copy)]
pub struct Jump {
    pub slot: usize,
    pub target: usize,
    pub has_lookahead: bool,
}

impl Program {
    /// It follows the tuned tables step for step, so actions run in the same order, also before an error.
    /// `place` is that of the declaration.
    pub(crate) fn plan(
        encoder: &Encoder<'_>,
        place: Place,
    ) -> Result<Self, Box<Diagnostic<Place>>> {
        let machine = encoder.machine(Form::Tuned);
        // Choosing the functions takes quadratic time, so a hopeless automaton is refused before that.
        let rows = match &machine.cells {
            Cells::ShiftReduce { actions, .. } => actions.len(),
            Cells::Predictive { code, .. } => code.len(),
        };
        let automaton =
            (rows <= LARGEST_PROGRAM).then(|| Automaton::new(encoder.grammar, &machine));
        automaton.as_ref().and_then(unroll::unroll).ok_or_else(|| {
            let message = format!(
                "this grammar is too large for `backend code;`: its code would have over \
                 {LARGEST_PROGRAM} branches, or over {LARGEST_FUNCTION} in one function"
            );
            let help = "remove this line: on a large grammar, tables are about as fast";
            Box::new(Diagnostic::error(place, message).help(help))
        })
    }
}

impl Work {
    /// The state that the slot is in, unless it is reduced at once.
    pub fn state(&self) -> Option<State> {
        match self {
            Self::Reduce(_) => None,
            Self::Choose(state, _) | Self::Call(state, ..) => Some(*state),
        }
    }
}
