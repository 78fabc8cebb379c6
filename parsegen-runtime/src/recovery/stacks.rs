//! Many parser stacks at once. They share their lower entries, and none is ever changed, so a stack from
//! a thousand tokens ago is as good as it was, and copying one costs nothing.
//!
//! ```text
//! real stack   0 ─ 3 ─ 7 ─ 9
//!                   \   \
//! added              5   4 ─ 8        three more stacks: 0 3 5, 0 3 7 4 and 0 3 7 4 8
//! ```

use crate::drivers::{Entry, Head, Host, Outcome, View, shift_reduce};
use crate::encoding::{Arrays, Machine, Op, Token};
use alloc::vec::Vec;

/// A stack, by its top entry.
#[derive(Clone, Copy)]
pub(super) struct Top {
    pub state: u32,
    /// As in an [`Entry`].
    symbol: u32,
    pub start: usize,
    pub end: usize,
    /// How many entries lie under it.
    pub height: usize,
    /// The next of those: an index into the real stack or, past that, into the added entries.
    under: usize,
    /// Stands for the states under it.
    hash_under: u64,
}

impl Top {
    /// Stacks with equal keys behave alike. The rare collision only loses a candidate.
    pub fn key(&self) -> u64 {
        (self.hash_under.rotate_left(23) ^ u64::from(self.state))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }

    /// `None` if the entry is no token.
    pub fn terminal(&self) -> Option<u32> {
        let is_token = self.symbol != Entry::COMPLETE && self.symbol != Entry::PENDING;
        is_token.then_some(self.symbol & !Entry::MADE_UP)
    }

    /// Whether it stands for a production that the predictive driver is still in.
    pub fn is_pending(&self) -> bool {
        self.symbol == Entry::PENDING
    }
}

pub(super) struct Stacks<'a> {
    pub machine: &'a Machine,
    real: &'a [Entry],
    /// Each with the state in which an entry was pushed on it.
    added: Vec<(Top, u32)>,
    /// How many more steps may be taken. With none left, every token is refused.
    pub fuel: usize,
}

/// Is given a stack and one of its forks.
pub(super) type Choose<'a> = &'a mut dyn FnMut(View<'_>, u32) -> Option<usize>;

/// A stack that [`Stacks::under`] gives.
#[derive(Clone, Copy)]
pub(super) struct Under(usize);

/// What came of offering a token.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// With the stack that it was pushed on.
    Shifted(Under),
    Accepted,
    Refused,
}

impl<'a> Stacks<'a> {
    /// At least so many `tokens` will be taken.
    pub fn new(machine: &'a Machine, real: &'a [Entry], fuel: usize, tokens: usize) -> Self {
        Self { machine, real, added: Vec::with_capacity(tokens + tokens / 4 + 1024), fuel }
    }

    pub fn real_top(&self) -> Top {
        self.get(self.real.len() - 1)
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Top {
        let Some(&Entry { state, symbol, start, end, .. }) = self.real.get(index) else {
            return self.added[index - self.real.len()].0;
        };
        let hash_under = (index as u64 + 1).wrapping_mul(0xd6e8_feb8_6659_fd93);
        Top { state, symbol, start, end, height: index, under: index.wrapping_sub(1), hash_under }
    }

    #[inline(always)]
    pub fn popped(&self, top: Top, count: usize) -> Top {
        let Some(further) = count.min(top.height).checked_sub(1) else { return top };
        self.get((0..further).fold(top.under, |index, _| self.get(index).under))
    }

    /// From the top down.
    pub fn entries(&self, top: Top) -> impl Iterator<Item = Top> + Clone {
        core::iter::successors(Some(top), |top| (top.height > 0).then(|| self.get(top.under)))
    }

    /// Stacks that are made from now on can be forgotten, or asked about, with this.
    pub fn mark(&self) -> usize {
        self.added.len()
    }

    pub fn forget_since(&mut self, mark: usize) {
        self.added.truncate(mark);
    }

    /// The states in which entries were pushed.
    pub fn pushes_since(&self, mark: usize) -> impl Iterator<Item = u32> {
        self.added[mark..].iter().map(|&(_, state)| state)
    }

    pub fn spend(&mut self, steps: usize) -> bool {
        self.fuel = self.fuel.saturating_sub(steps);
        self.fuel > 0
    }

    pub fn under(&self, Under(index): Under) -> Top {
        self.get(index)
    }

    /// Runs `work` on the states of `top`.
    pub fn with_view<T>(&mut self, top: Top, work: impl FnOnce(View<'_>) -> T) -> T {
        let mut above = alloc::vec![top.state];
        let mut index = top.under;
        while let Some((added, _)) = self.added.get(index.wrapping_sub(self.real.len())) {
            above.push(added.state);
            index = added.under;
        }
        above.reverse();
        self.spend(above.len());
        work(View {
            machine: self.machine,
            below: &self.real[..index.wrapping_add(1)],
            above: &above,
        })
    }

    /// Changes `top` only if the token is shifted. `choose` gives the option to take at a fork.
    #[inline]
    pub fn step(&mut self, top: &mut Top, token: Token, choose: Choose<'_>) -> Step {
        let machine = self.machine;
        let mark = self.mark();
        if self.spend(1) {
            let mut walk = Walk { stacks: self, top: *top, token, under: 0, choose };
            match machine.step(&mut walk, top.state, token.terminal) {
                Ok(Outcome::Shifted(_)) => {
                    *top = walk.top;
                    return Step::Shifted(Under(walk.under));
                }
                Ok(Outcome::Accepted) => return Step::Accepted,
                _ => {}
            }
        }
        self.forget_since(mark);
        Step::Refused
    }

    /// Whether `top` could take `terminal` next. It says yes to any that comes to a fork, or ends a long list.
    pub fn may_take(&mut self, mut top: Top, terminal: u32) -> bool {
        const MOST_STEPS: usize = 256;
        let mark = self.mark();
        let kept_back = self.fuel.saturating_sub(MOST_STEPS);
        self.fuel -= kept_back;
        let mut has_forked = false;
        let step = self.step(&mut top, Token::at(0, terminal), &mut |_, _| {
            has_forked = true;
            None
        });
        let is_cut_short = self.fuel == 0 && kept_back > 0;
        self.fuel += kept_back;
        self.forget_since(mark);
        has_forked || is_cut_short || !matches!(step, Step::Refused)
    }

    /// The stack as if the rest of an item had been read, and its production reduced.
    pub fn completed(&mut self, top: Top, production: u32, dot: usize) -> Option<Top> {
        let machine = self.machine;
        let Arrays::ShiftReduce { goto, .. } = &machine.arrays else {
            return Some(self.popped(top, dot));
        };
        let top = self.popped(top, dot - 1);
        let op = Op(goto.get(machine.head(production), self.get(top.under).state));
        let mut walk = Walk {
            stacks: self,
            top,
            token: Token::at(top.end, 0),
            under: 0,
            choose: &mut |_, _| None,
        };
        shift_reduce::finish(goto, &mut walk, op).ok()?;
        Some(walk.top)
    }
}

/// One stack as a driver's host.
struct Walk<'s, 'a> {
    stacks: &'s mut Stacks<'a>,
    top: Top,
    token: Token,
    /// The entry that the token was pushed on.
    under: usize,
    choose: Choose<'s>,
}

struct OutOfFuel;

impl Walk<'_, '_> {
    #[inline(always)]
    fn push(&mut self, state: u32, symbol: u32, end: usize) {
        let under = self.stacks.real.len() + self.stacks.added.len();
        self.stacks.added.push((self.top, state));
        let height = self.top.height + 1;
        let hash_under = self.top.key();
        self.top = Top { state, symbol, start: self.token.start, end, height, under, hash_under };
    }
}

impl Host for Walk<'_, '_> {
    type Stop = OutOfFuel;

    const MAY_FORK: bool = true;

    #[cold]
    fn fork(&mut self, index: u32) -> Result<Op, OutOfFuel> {
        let option = self.stacks.with_view(self.top, |view| (self.choose)(view, index));
        let mut ops = self.stacks.machine.layout.forks.get(index);
        Ok(option.and_then(|option| ops.nth(option)).map_or(Op::ERROR, Op))
    }

    #[inline(always)]
    fn shift(&mut self, state: u32) -> Result<(), OutOfFuel> {
        self.push(state, self.token.terminal, self.token.end);
        self.under = self.top.under;
        Ok(())
    }

    #[inline(always)]
    fn open(&mut self, state: u32, symbol: u32) -> Result<(), OutOfFuel> {
        self.push(state, symbol, self.top.end);
        Ok(())
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<Head, OutOfFuel> {
        if !self.stacks.spend(1) {
            return Err(OutOfFuel);
        }
        let machine = self.stacks.machine;
        let first = self.stacks.popped(self.top, machine.pops(production));
        self.top = Top { symbol: Entry::COMPLETE, end: self.top.end, ..first };
        let state_under = self.stacks.get(first.under).state;
        Ok(Head { nonterminal: machine.head(production), state: first.state, state_under })
    }

    #[inline(always)]
    fn enter(&mut self, state: u32) {
        self.top.state = state;
    }
}
