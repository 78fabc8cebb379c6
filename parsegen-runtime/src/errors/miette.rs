//! Errors as `miette` diagnostics. Attach the text with `Report::with_source_code`.

use super::{Error, ErrorKind};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::fmt::{Debug, Display};
use core::ops::Range;
use miette::{Diagnostic, LabeledSpan};

impl<E: Display + Debug> Diagnostic for Error<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let last = self.0.details.last_character.clone();
        let own = match &last {
            Some(last) if self.kind() == ErrorKind::UnexpectedEnd => {
                let end = last.end.min(self.span().start);
                end..end
            }
            _ => self.span(),
        };
        let labels =
            self.0.details.labels(own).into_iter().enumerate().map(move |(index, label)| {
                let (span, words) = within_text(label, last.as_ref());
                let words = Some(words).filter(|words| !words.is_empty());
                match index {
                    0 => LabeledSpan::new_primary_with_span(words, span),
                    _ => LabeledSpan::new_with_span(words, span),
                }
            });
        Some(Box::new(labels))
    }
}

/// `miette` draws nothing at the very end of a text, so a label there moves to the last character.
fn within_text(
    (span, words): (Range<usize>, String),
    last: Option<&Range<usize>>,
) -> (Range<usize>, String) {
    match last.filter(|last| span.is_empty() && span.start >= last.end) {
        Some(last) if words.is_empty() => (last.clone(), "the input ends after this".into()),
        Some(last) => (last.clone(), format!("{words} after this")),
        None => (span, words),
    }
}

pub(super) fn last_character(source: &str) -> Option<Range<usize>> {
    let (start, character) = source.trim_end().char_indices().next_back()?;
    Some(start..start + character.len_utf8())
}
