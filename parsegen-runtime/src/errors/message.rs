//! The words of an error.

use super::repair::pieces_of_advice;
use super::{Details, Error, ErrorKind, Expected, Repair, RepairKind, Terminal, printable};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

/// A longer list of what was expected is summed up; [`Error::expected`] stays whole.
const LONGEST_LIST: usize = 12;
const MOST_REPAIRS_NAMED: usize = 4;

impl<E: Display> Error<E> {
    /// What `Display` says, without the place and the repairs: for an editor, which shows those itself.
    pub fn message(&self) -> String {
        let details = &self.0.details;
        match self.user_error().filter(|_| details.kind == ErrorKind::Action) {
            Some(error) => printable(&error.to_string()),
            None if details.is_message => details.words.clone(),
            None => match list(&details.expected) {
                Some(expected) => format!("expected {expected}, found {}", details.words),
                None => format!("unexpected {}", details.words),
            },
        }
    }
}

fn list(expected: &Expected) -> Option<String> {
    let mut terminals = Vec::new();
    let mut operators = 0;
    for (index, terminal) in expected.terminals.iter().enumerate() {
        if expected.covered_by[index].is_none() {
            terminals.push(*terminal);
            operators += usize::from(terminal.is_operator());
        }
    }
    let mut items = Vec::new();
    for &rule in &expected.rules {
        items.push(String::from(rule));
    }
    let is_long = items.len() + terminals.len() > LONGEST_LIST;
    let is_summed_up = is_long && operators > 1;
    // A long list is cut, so what ends a construct comes first, and what only goes on with one last.
    for rank in 0..Terminal::LAST_RANK + 1 {
        for terminal in &terminals {
            let own_rank = if is_long { terminal.rank() } else { 0 };
            if own_rank != rank || is_summed_up && terminal.is_operator() {
                continue;
            }
            let words = terminal.to_string();
            if !items.contains(&words) {
                items.push(words);
            }
        }
    }
    // The operators are never cut, since they would count as one.
    let room = LONGEST_LIST - usize::from(is_summed_up);
    let more = if items.len() > room { items.len() - (room - 1) } else { 0 };
    items.truncate(items.len() - more);
    if is_summed_up {
        items.push("an operator".into());
    }
    if more > 0 {
        items.push(format!("one of {more} more"));
    }
    let (last, others) = items.split_last()?;
    let mut text = String::new();
    for (index, item) in others.iter().enumerate() {
        text.push_str(item);
        text.push_str(if index + 1 < others.len() { ", " } else { " or " });
    }
    Some(text + last)
}

impl Details {
    /// The repairs in a few words.
    pub(super) fn advice(&self) -> Option<String> {
        let pieces = pieces_of_advice(&self.repairs);
        // The message has said already that this text is wrong.
        if let [Repair { kind: RepairKind::Delete, span, .. }] = &self.repairs[..]
            && self.is_message
            && *span == self.span
        {
            return None;
        }
        let mut advice = String::new();
        let mut count = 0;
        for (_, words) in pieces {
            if count < MOST_REPAIRS_NAMED {
                advice += if count == 0 { "" } else { ", " };
                advice += &words();
            }
            count += 1;
        }
        if count > MOST_REPAIRS_NAMED {
            advice += &format!(", and {} more", count - MOST_REPAIRS_NAMED);
        }
        (count > 0).then_some(advice)
    }

    /// The places worth pointing at: the error's own first, then repairs and unclosed brackets.
    pub(super) fn labels(&self, own: Range<usize>) -> Vec<(Range<usize>, String)> {
        let mut labels = alloc::vec![(own, String::new())];
        let mut add = |span: Range<usize>, words: String| match labels
            .iter_mut()
            .find(|(known, _)| known.start == span.start)
        {
            Some((_, known)) if known.is_empty() => *known = words,
            Some((_, known)) => *known = format!("{known}, {words}"),
            None => labels.push((span, words)),
        };
        for (repair, words) in pieces_of_advice(&self.repairs).take(MOST_REPAIRS_NAMED) {
            add(repair.span(), words());
            if let Some(span) = repair.opened_at() {
                add(span, "opened here".into());
            }
        }
        if let [(_, own), _, ..] = &mut labels[..]
            && own.is_empty()
        {
            *own = "noticed here".into();
        }
        labels
    }
}
