//! The parser's stack of states and spans. Values lie on a stack of their own.

use super::memo::Memo;
use super::question::Configuration;
use crate::encoding::Machine;
use alloc::vec::Vec;
use core::ops::Range;

const INLINE_ENTRIES: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub state: u32,
    /// Kept only in exact runs: the terminal of a token, perhaps with `MADE_UP`, or one of the two
    /// values below.
    pub symbol: u32,
    /// Kept only in exact runs and for trees: how much the builder held before this entry.
    pub mark: usize,
    /// Where its first token starts or, if it has none, where the next token does.
    pub start: usize,
    /// Where the last token in it or before it ends.
    pub end: usize,
}

impl Entry {
    pub const COMPLETE: u32 = 0;
    pub const PENDING: u32 = u32::MAX;
    /// The bit of a token whose text is missing or spoilt.
    pub const MADE_UP: u32 = 1 << 30;
    pub const BLANK: Self = Self { state: 0, symbol: Self::COMPLETE, mark: 0, start: 0, end: 0 };
}

/// Where the entries lie. Shallow input needs no allocation.
pub(crate) struct Room {
    inline: [Entry; INLINE_ENTRIES],
    spilled: Vec<Entry>,
    /// Entry 0 holds the first state and does not count towards it.
    pub limit: usize,
    /// Whether to lift the limit when it is reached, and only note the token that did it.
    pub is_lenient: bool,
    pub first_too_deep: Option<Range<usize>>,
}

impl Room {
    /// All entries that there is room for.
    #[inline(always)]
    pub fn all(&self) -> &[Entry] {
        if self.spilled.is_empty() {
            &self.inline[..=self.limit.min(INLINE_ENTRIES - 1)]
        } else {
            &self.spilled
        }
    }

    #[inline(always)]
    pub fn all_mut(&mut self) -> &mut [Entry] {
        let inline = &mut self.inline[..=self.limit.min(INLINE_ENTRIES - 1)];
        if self.spilled.is_empty() { inline } else { &mut self.spilled }
    }

    /// Makes room above the last entry, `top`, for the token at `start..end`, unless that is the limit.
    #[cold]
    #[inline(never)]
    pub fn grow(&mut self, top: usize, start: usize, end: usize) -> bool {
        if top >= self.limit {
            if !self.is_lenient {
                return false;
            }
            self.limit = usize::MAX;
            self.first_too_deep = Some(start..end);
        }
        let length = (top.max(INLINE_ENTRIES) * 2).min(self.limit) + 1;
        if self.spilled.is_empty() {
            self.spilled.reserve_exact(length);
            self.spilled.extend_from_slice(&self.inline[..=top]);
        }
        self.spilled.resize(length, Entry::BLANK);
        true
    }
}

pub(crate) struct Stack {
    pub room: Room,
    /// The index of the top entry.
    pub top: usize,
    pub memo: Memo,
}

impl Stack {
    #[inline(always)]
    pub fn new(state: u32, limit: usize) -> Self {
        let inline = [Entry::BLANK; INLINE_ENTRIES];
        let spilled = Vec::new();
        let room = Room { inline, spilled, limit, is_lenient: false, first_too_deep: None };
        let mut stack = Self { room, top: 0, memo: Memo::default() };
        stack.room.inline[0].state = state;
        stack
    }

    /// The entries in use.
    pub fn entries(&self) -> &[Entry] {
        &self.room.all()[..=self.top]
    }

    pub fn configuration<'a>(&'a mut self, machine: &'a Machine) -> Configuration<'a> {
        let stack = &self.room.all()[..=self.top];
        Configuration { machine, stack, memo: &mut self.memo }
    }

    /// The stack must have no limit.
    pub fn push(&mut self, entry: Entry) {
        if self.top + 1 == self.room.all().len() {
            self.room.grow(self.top, 0, 0);
        }
        self.top += 1;
        self.room.all_mut()[self.top] = entry;
    }

    pub fn pop_to(&mut self, top: usize) {
        self.top = top;
        self.memo.changed_from(top);
    }
}
