//! The cells of the ACTION and GOTO arrays, and the instructions of the predictive driver.

/// What an [`Op`] does to the stack first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    /// Work on the entries that are there.
    Stay = 0,
    /// Push the lookahead.
    Shift = 1,
    /// Push an entry for an empty production.
    Open = 2,
}

/// A move, then either the state to enter or a production to reduce. After a reduction the GOTO
/// array gives the next `Op`, so a state that could only reduce need never be entered.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Op(pub u32);

impl Op {
    // No other cell of ACTION both stays and does not reduce, so there the operands from 2 up stand for forks.
    pub const ERROR: Self = Self(0);
    pub const ACCEPT: Self = Self(1 << 3);
    const REDUCES: u32 = 1 << 2;

    #[inline(always)]
    pub const fn enter(first: Move, state: u32) -> Self {
        Self(state << 3 | first as u32)
    }

    #[inline(always)]
    pub const fn reduce(first: Move, production: u32) -> Self {
        Self(production << 3 | Self::REDUCES | first as u32)
    }

    pub const fn of_fork(index: u32) -> Self {
        Self::enter(Move::Stay, index + 2)
    }

    /// The index of the fork, for a cell of ACTION that neither moves nor reduces.
    #[inline(always)]
    pub const fn fork(self) -> Option<u32> {
        self.operand().checked_sub(2)
    }

    #[inline(always)]
    pub const fn starts_with(self, first: Move) -> bool {
        self.0 & first as u32 != 0
    }

    #[inline(always)]
    pub const fn reduces(self) -> bool {
        self.0 & Self::REDUCES != 0
    }

    #[inline(always)]
    pub const fn only_shifts(self) -> bool {
        self.0 & 7 == Move::Shift as u32
    }

    /// The production if it reduces, else the state.
    #[inline(always)]
    pub const fn operand(self) -> u32 {
        self.0 >> 3
    }
}

/// The predictive driver runs each production as a row of these. Its state is an address in them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Instruction {
    /// Take this terminal. The end marker accepts.
    Match(u32),
    /// Push an entry for this nonterminal and predict its production.
    Call(u32),
    /// Predict one more round of this repetition, or its end. It needs no entry.
    Repeat(u32),
    /// Complete this production and go on at the state of the entry under it.
    Reduce(u32),
}

impl Instruction {
    pub const fn encode(self) -> u32 {
        match self {
            Self::Match(terminal) => terminal << 3,
            Self::Call(nonterminal) => nonterminal << 3 | 1,
            Self::Repeat(nonterminal) => nonterminal << 3 | 2,
            Self::Reduce(production) => production << 3 | 4,
        }
    }

    #[inline(always)]
    pub const fn decode(word: u32) -> Self {
        // A bit for each kind makes this a few branches, where a number would make an indirect jump.
        match word >> 3 {
            production if word & 4 != 0 => Self::Reduce(production),
            nonterminal if word & 1 != 0 => Self::Call(nonterminal),
            nonterminal if word & 2 != 0 => Self::Repeat(nonterminal),
            terminal => Self::Match(terminal),
        }
    }
}

/// What a predicted production means for the lookahead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outlook {
    /// The production derives the empty text, and what follows decides.
    Unknown,
    /// As `Unknown`, and the production is a list's empty one: the `Repeat` is passed.
    EndsList,
    /// The lookahead is in the production's FIRST set.
    WillMatch,
    /// The lookahead is the production's first symbol.
    Matches,
}

/// A cell of the LL(1) array. Address 0 starts the first entry and is never predicted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Prediction(pub u32);

impl Prediction {
    pub const ERROR: Self = Self(0);

    pub const fn new(address: u32, outlook: Outlook) -> Self {
        Self(address << 2 | outlook as u32)
    }

    #[inline(always)]
    pub const fn address(self) -> u32 {
        self.0 >> 2
    }

    #[inline(always)]
    pub const fn is(self, outlook: Outlook) -> bool {
        self.0 & 3 == outlook as u32
    }
}
