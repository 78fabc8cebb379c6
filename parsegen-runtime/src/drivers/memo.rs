//! What the parser remembers between tokens, besides its stack.
//!
//! With `List -> item List | item`, and 10,000 items on the stack, asking about `)` reduces the whole list, and
//! asking again after each further item would take quadratic time.
//!
//! So the stack is cut into *stretches* of 32 entries. A long question notes where it stands as it comes
//! down into each, and the memo keeps its answer for all those places. The next long question stops
//! at the first place that is known.

use super::choice::Chooser;
use super::guards::Reduced;
use super::source::Reading;
use super::stack::Entry;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The entries in a stretch, and the reductions after which a question counts as long.
pub(super) const STRETCH: usize = 32;

/// `None` if the terminal is refused. Otherwise the states that were noted.
pub(crate) type Answer = Option<Vec<u32>>;

/// Where a question stands before a reduction. All that it does next follows from this and the entries
/// under the top one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    pub height: usize,
    pub state: u32,
    pub production: u32,
    pub terminal: u32,
}

#[derive(Default)]
pub(crate) struct Memo {
    /// Made when they are first needed, so that most short parses neither set them up nor drop them.
    buffers: Option<Box<Buffers>>,
    /// How many of the lowest entries are as they were when the answers were found.
    intact: usize,
    /// The lowest that `intact` has been before, since `take_unchanged`.
    unchanged: usize,
    /// The rest is for a grammar with choices.
    pub chooser: Option<Box<dyn Chooser>>,
    /// The lowest that `intact` has been since the chooser was last told.
    unraced: usize,
    /// Where the token of the last fork starts.
    last_fork: usize,
}

#[derive(Default)]
pub(super) struct Buffers {
    /// By stretch.
    known: Vec<Vec<(Place, Answer)>>,
    /// The memory of the last probe, for the next one.
    pub spare: Vec<u32>,
    pub readings: Vec<Reading>,
    pub reduced: Reduced,
}

impl Memo {
    #[inline(always)]
    pub(super) fn buffers(&mut self) -> &mut Buffers {
        self.buffers.get_or_insert_with(new_buffers)
    }

    #[inline(always)]
    pub(super) fn take_spare(&mut self) -> Vec<u32> {
        self.buffers.as_mut().map(|buffers| core::mem::take(&mut buffers.spare)).unwrap_or_default()
    }

    #[inline(always)]
    pub fn changed_from(&mut self, index: usize) {
        self.intact = self.intact.min(index);
    }

    /// How many of the lowest entries are as they were at the last call. `height` is the top one's index.
    pub fn take_unchanged(&mut self, height: usize) -> usize {
        self.forget_changed(height);
        core::mem::replace(&mut self.unchanged, height)
    }

    /// The chooser, once it knows what has changed on the `stack`.
    pub fn chooser_at(&mut self, stack: &[Entry]) -> Option<&mut (dyn Chooser + 'static)> {
        self.forget_changed(stack.len() - 1);
        let chooser = self.chooser.as_deref_mut()?;
        chooser.forget_from(core::mem::replace(&mut self.unraced, stack.len() - 1));
        Some(chooser)
    }

    /// For a hasty run, which does not say what it changes. At a fork, the spans of its text tell.
    pub(super) fn changed_before(&mut self, stack: &[Entry], fork: usize) {
        let last = core::mem::replace(&mut self.last_fork, fork);
        self.changed_from(stack.iter().rposition(|entry| entry.start < last).unwrap_or(0));
    }

    pub(super) fn forget_changed(&mut self, height: usize) {
        self.unraced = self.unraced.min(self.intact);
        self.unchanged = self.unchanged.min(self.intact);
        if let Some(Buffers { known, .. }) = self.buffers.as_deref_mut() {
            known.truncate(self.intact / STRETCH + 1);
            if let Some(highest) = known.last_mut() {
                highest.retain(|(place, _)| place.height <= self.intact);
            }
        }
        self.intact = height;
    }

    pub(super) fn recall(&self, place: Place) -> Option<Answer> {
        let stretch = self.buffers.as_ref()?.known.get(place.height / STRETCH)?;
        stretch.iter().find(|(other, _)| *other == place).map(|(_, answer)| answer.clone())
    }

    #[cold]
    pub(super) fn remember(&mut self, places: &[Place], answer: &Answer) {
        let known = &mut self.buffers().known;
        while known.len() <= places[0].height / STRETCH {
            known.push(Vec::new());
        }
        for &place in places {
            known[place.height / STRETCH].push((place, answer.clone()));
        }
    }
}

#[cold]
#[inline(never)]
fn new_buffers() -> Box<Buffers> {
    Box::default()
}
