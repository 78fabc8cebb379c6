//! Asks what a driver would do, without touching the real stack or running an action.

use super::builder::Reduced;
use super::stack::Entry;
use super::{Host, Outcome};
use crate::encoding::tables::Machine;
use crate::rare::Rare;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A question that takes more reductions than this goes through the memo, which keeps an answer for
/// every stretch of this many entries.
pub(crate) const SHALLOW: usize = 32;

/// A stack of states: the lowest entries of the real one, more states over them, and the top state.
#[derive(Clone)]
pub(crate) struct Probe<'a> {
    pub machine: &'a Machine,
    pub below: &'a [Entry],
    pub above: Vec<u32>,
    pub top: u32,
    /// How many more steps and reductions it may take.
    pub fuel: usize,
    /// The first production that was reduced since the last shift, and the height after that.
    pub reduced: Option<(u32, usize)>,
}

pub(crate) struct OutOfFuel;

impl<'a> Probe<'a> {
    #[inline(always)]
    pub fn new(machine: &'a Machine, stack: &'a [Entry]) -> Self {
        let (top, below) = stack.split_last().expect("the first entry is never popped");
        Self { machine, below, above: Vec::new(), top: top.state, fuel: usize::MAX, reduced: None }
    }

    pub fn step(&mut self, terminal: u32) -> Result<Outcome, OutOfFuel> {
        self.spend(1)?;
        self.machine.step(self, self.top, terminal)
    }

    /// Whether those terminals could come next.
    pub fn takes(mut self, terminals: &[u32]) -> Result<bool, OutOfFuel> {
        for &terminal in terminals {
            if self.step(terminal)? == Outcome::Refused {
                return Ok(false);
            }
        }
        Ok(true)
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
        self.reduced = None;
        Ok(())
    }

    #[inline(always)]
    fn open(&mut self, state: u32, _: bool) -> Result<(), OutOfFuel> {
        self.shift(state)
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<u32, OutOfFuel> {
        self.spend(1)?;
        let reduced = Reduced::by(self.machine, production);
        self.pop(reduced.pop);
        self.reduced = self.reduced.or(Some((production, self.height())));
        Ok(reduced.head)
    }

    #[inline(always)]
    fn enter(&mut self, state: u32) {
        self.top = state;
    }

    #[inline(always)]
    fn top_state(&mut self) -> u32 {
        self.top
    }

    #[inline(always)]
    fn second_state(&mut self) -> u32 {
        self.above.last().copied().unwrap_or_else(|| self.below[self.below.len() - 1].state)
    }
}

/// The states at which entries are pushed on the way to taking a terminal; `None` if it is refused.
pub(crate) type Answer = Option<Vec<u32>>;

/// A terminal, and perhaps the one after it.
pub(crate) type Ahead = (u32, Option<u32>);

/// The number of entries under the top one, its state, the production to reduce, and what is ahead.
type Key = (usize, u32, u32, Ahead);

/// Answers that took many reductions. Without them, each error in a long right-recursive list
/// would unwind the whole list again.
#[derive(Default)]
pub(crate) struct Memo {
    answers: Rare<BTreeMap<Key, Answer>>,
    /// How many of the lowest entries are as they were when the answers were found.
    intact: usize,
    spare: Vec<u32>,
}

impl Memo {
    #[inline(always)]
    pub fn changed_from(&mut self, index: usize) {
        self.intact = self.intact.min(index);
    }
}

/// Whether `terminal` can come next.
#[inline(always)]
pub(crate) fn takes(machine: &Machine, stack: &[Entry], memo: &mut Memo, terminal: u32) -> bool {
    let above = core::mem::take(&mut memo.spare);
    let probe = Probe { above, fuel: SHALLOW, ..Probe::new(machine, stack) };
    let (state, mut question) = (probe.top, Question { probe, watcher: () });
    let outcome = machine.step(&mut question, state, terminal);
    memo.spare = question.probe.above;
    memo.spare.clear();
    match outcome {
        Ok(outcome) => outcome != Outcome::Refused,
        Err(Ended::Shifting) => true,
        Err(_) => ask(machine, stack, memo, (terminal, None)).is_some(),
    }
}

/// Whether and how those terminals can come next.
#[inline(never)]
pub(crate) fn ask(machine: &Machine, stack: &[Entry], memo: &mut Memo, ahead: Ahead) -> Answer {
    let probe = Probe::new(machine, stack);
    if machine.glance(probe.top, ahead.0) == Some(false) {
        return None;
    }
    if memo
        .answers
        .get()
        .and_then(BTreeMap::last_key_value)
        .is_some_and(|(key, _)| key.0 > memo.intact)
    {
        memo.answers.get_mut().split_off(&(memo.intact + 1, 0, 0, (0, None)));
    }
    memo.intact = stack.len() - 1;
    let stretch = probe.below.len() / SHALLOW;
    let watcher = Recorder { memo, ahead, stretch, passed: Vec::new(), pushed_at: Vec::new() };
    let (mut outcome, mut question) = (Ok(Outcome::Shifted), Question { probe, watcher });
    while let Ok(Outcome::Shifted) = outcome {
        let (state, terminal) = (question.probe.top, question.watcher.ahead.0);
        outcome = machine.step(&mut question, state, terminal);
    }
    let Recorder { passed, mut pushed_at, .. } = question.watcher;
    let answer = match outcome {
        Ok(Outcome::Refused) | Err(Ended::Known(None)) => None,
        Err(Ended::Known(Some(later))) => {
            pushed_at.extend(later);
            pushed_at.sort_unstable();
            pushed_at.dedup();
            Some(pushed_at)
        }
        _ => Some(pushed_at),
    };
    for key in passed {
        memo.answers.get_mut().insert(key, answer.clone());
    }
    answer
}

/// A probe that ends as soon as the lookahead is about to be shifted.
struct Question<'a, W> {
    probe: Probe<'a>,
    watcher: W,
}

enum Ended {
    Shifting,
    OutOfFuel,
    Known(Answer),
}

trait Watcher {
    #[inline(always)]
    fn pushing(&mut self, _state: u32) {}

    #[inline(always)]
    fn recall(&mut self, _: &Probe<'_>, _production: u32) -> Option<Answer> {
        None
    }

    /// A terminal is about to be shifted. Whether the question has another.
    #[inline(always)]
    fn asks_on(&mut self) -> bool {
        false
    }
}

impl Watcher for () {}

struct Recorder<'a> {
    memo: &'a Memo,
    ahead: Ahead,
    stretch: usize,
    passed: Vec<Key>,
    pushed_at: Vec<u32>,
}

impl Watcher for Recorder<'_> {
    fn pushing(&mut self, state: u32) {
        if !self.pushed_at.contains(&state) {
            self.pushed_at.push(state);
        }
    }

    fn asks_on(&mut self) -> bool {
        self.ahead.1.take().map(|next| self.ahead.0 = next).is_some()
    }

    fn recall(&mut self, probe: &Probe<'_>, production: u32) -> Option<Answer> {
        let stretch = probe.below.len() / SHALLOW;
        if stretch == self.stretch || !probe.above.is_empty() {
            return None;
        }
        self.stretch = stretch;
        let key = (probe.below.len(), probe.top, production, self.ahead);
        self.passed.push(key);
        self.memo.answers.get()?.get(&key).cloned()
    }
}

impl<W: Watcher> Host for Question<'_, W> {
    type Stop = Ended;

    #[inline(always)]
    fn shift(&mut self, state: u32) -> Result<(), Ended> {
        self.watcher.pushing(state);
        if !self.watcher.asks_on() {
            return Err(Ended::Shifting);
        }
        self.probe.shift(state).map_err(|_| Ended::OutOfFuel)
    }

    #[inline(always)]
    fn open(&mut self, state: u32, is_pending: bool) -> Result<(), Ended> {
        self.watcher.pushing(state);
        self.probe.open(state, is_pending).map_err(|_| Ended::OutOfFuel)
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<u32, Ended> {
        if let Some(answer) = self.watcher.recall(&self.probe, production) {
            return Err(Ended::Known(answer));
        }
        self.probe.reduce(production).map_err(|_| Ended::OutOfFuel)
    }

    #[inline(always)]
    fn enter(&mut self, state: u32) {
        self.probe.enter(state);
    }

    #[inline(always)]
    fn top_state(&mut self) -> u32 {
        self.probe.top_state()
    }

    #[inline(always)]
    fn second_state(&mut self) -> u32 {
        self.probe.second_state()
    }
}
