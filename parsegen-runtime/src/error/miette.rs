//! Errors as `miette` diagnostics. Attach the text with `Report::with_source_code`.

use super::Error;
use alloc::boxed::Box;
use core::fmt::{Debug, Display};
use miette::{Diagnostic, LabeledSpan};

impl<E: Display + Debug> Diagnostic for Error<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let labels =
            self.0.0.labels(self.span()).into_iter().enumerate().map(|(index, (span, words))| {
                let words = Some(words).filter(|words| !words.is_empty());
                match index {
                    0 => LabeledSpan::new_primary_with_span(words, span),
                    _ => LabeledSpan::new_with_span(words, span),
                }
            });
        Some(Box::new(labels))
    }
}
