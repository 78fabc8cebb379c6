//! A token with a guard stays *undecided* for as long as all its readings agree on what to do.
//!
//! In `{ typedef int T; } T`, the closing brace's action ends a scope, and may run only once the parser has
//! seen the second `T`. Whether that is a name or a type, the block is reduced first. So the guard is asked
//! after it, when one reading is about to be shifted or two differ.

use super::choice::View;
use super::memo::Memo;
use super::stack::Entry;
use crate::encoding::{Arrays, Machine, Matrix, Token};
use alloc::vec::Vec;

/// The terminal as it was lexed, and those that guards can make of it.
#[inline(always)]
pub(super) fn terminals(machine: &Machine, lexed: u32) -> impl Iterator<Item = u32> + use<> {
    [lexed].into_iter().chain(machine.layout.guarded.get(lexed))
}

/// What the readings of a token have in one row.
pub(super) enum Agreement {
    Full(u32),
    /// Some have this cell, and for the others it is an error.
    Partial(u32),
    None,
}

#[inline(always)]
pub(super) fn agreement(machine: &Machine, matrix: &Matrix, row: u32, lexed: u32) -> Agreement {
    let mut common = matrix.get(row, lexed);
    let mut is_full = true;
    // A closure would not be inlined, and so would not know the matrix.
    for terminal in machine.layout.guarded.get(lexed) {
        let cell = matrix.get(row, terminal);
        if cell != common && cell != 0 && common != 0 {
            return Agreement::None;
        }
        is_full &= cell == common;
        common |= cell;
    }
    match common {
        0 => Agreement::None,
        _ if is_full => Agreement::Full(common),
        _ => Agreement::Partial(common),
    }
}

/// The states that such a token has had reduced. If it is refused after all, they show what was expected.
#[derive(Default)]
pub(super) struct Reduced {
    /// The entries below this index are as the token found them.
    intact: usize,
    /// Those above them, the highest first.
    states: Vec<u32>,
    /// The states in which it was reduced although some of its readings were errors.
    pub disputed: Vec<u32>,
}

impl Reduced {
    #[inline(always)]
    pub fn begin(&mut self, height: usize) {
        self.intact = height;
        self.states.clear();
        self.disputed.clear();
    }

    /// Whether `terminal` was an error on the way. Through `nonassoc`, it may be one there and fit afterwards.
    #[inline(always)]
    pub fn has_refused(&self, machine: &Machine, terminal: u32) -> bool {
        matches!(machine.arrays, Arrays::ShiftReduce { .. })
            && self.disputed.iter().any(|&state| machine.glance(state, terminal) == Some(false))
    }

    /// The top `count` of `entries` are about to change.
    #[inline(always)]
    pub fn save(&mut self, entries: &[Entry], count: usize) {
        while self.intact > entries.len() - count {
            self.intact -= 1;
            self.states.push(entries[self.intact].state);
        }
    }
}

#[cold]
pub(super) fn note_refusal(machine: &Machine, entries: &[Entry], memo: &mut Memo, token: Token) {
    let Reduced { intact, mut states, .. } = core::mem::take(&mut memo.buffers().reduced);
    let Some(chooser) = &mut memo.chooser else { return };
    chooser.forget_from(0);
    states.reverse();
    chooser.note_refusal(View { machine, below: &entries[..intact], above: &states }, token);
}
