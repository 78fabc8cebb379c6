//! Remembers where long runs of reductions down the real stack end.
//!
//! With `Words -> Word Words | Word` and a soft `end`, each `end` could close the list, and that option
//! reduces all of it. Doing so anew at each word would be quadratic. So a descent notes its head as it comes
//! into each *stretch* of the stack, and the next one jumps from the first such head to the bottom.

use super::graph::Head;
use alloc::vec::Vec;

const STRETCH: usize = 8;

#[derive(Default)]
pub(super) struct Descents {
    /// By stretch: a head, a terminal, and the last head on the real stack that they lead to.
    known: Vec<Vec<(Head, u32, Head)>>,
    /// Of the present descent: its last head, and those that were not known.
    last: Option<Head>,
    passed: Vec<Head>,
}

fn stretch_of(head: Head) -> usize {
    head.node as usize / STRETCH
}

impl Descents {
    /// Goes on with `head`, whose node is a real entry, or with one further down.
    #[inline(always)]
    pub fn pass(&mut self, head: Head, terminal: u32) -> Head {
        let is_crossing = self.last.is_some_and(|last| stretch_of(last) != stretch_of(head));
        let head = if is_crossing { self.cross(head, terminal) } else { head };
        *self.last.insert(head)
    }

    #[cold]
    fn cross(&mut self, head: Head, terminal: u32) -> Head {
        for &(known, on, bottom) in self.known.get(stretch_of(head)).map_or(&[][..], Vec::as_slice)
        {
            if known == head && on == terminal {
                return bottom;
            }
        }
        self.passed.push(head);
        head
    }

    /// The descent has come to something other than a reduction.
    #[inline(always)]
    pub fn end(&mut self, terminal: u32) {
        if let Some(bottom) = self.last.take().filter(|_| !self.passed.is_empty()) {
            self.remember(terminal, bottom);
        }
    }

    #[cold]
    fn remember(&mut self, terminal: u32, bottom: Head) {
        while self.known.len() <= stretch_of(self.passed[0]) {
            self.known.push(Vec::new());
        }
        for &head in &self.passed {
            if stretch_of(head) != stretch_of(bottom) {
                self.known[stretch_of(head)].push((head, terminal, bottom));
            }
        }
        self.passed.clear();
    }

    /// The real entries from `index` on may have changed.
    #[inline]
    pub fn forget_from(&mut self, index: usize) {
        self.known.truncate(index / STRETCH + 1);
        if let Some(highest) = self.known.last_mut() {
            highest.retain(|it| (it.0.node as usize) < index);
        }
    }
}
