//! Asks the compiler where tokens stand.

use parsegen_core::collections::Map;
use parsegen_core::notation::{Position, Source};
use proc_macro2::Span;
use std::cell::RefCell;

/// By its path, the lines of each file that was asked about.
#[derive(Default)]
pub struct Files(RefCell<Map<String, Vec<String>>>);

impl Source for Files {
    fn extent(&self, span: Span) -> Option<(Position, Position)> {
        let span = span.unwrap();
        let end = span.end();
        // An editor that keeps no positions gives the same one for everything.
        Some(((span.line(), span.column()), (end.line(), end.column())))
            .filter(|(start, end)| start != end)
    }

    fn rest_of_line(&self, span: Span) -> Option<String> {
        let (line, column) = self.extent(span)?.1;
        let mut files = self.0.borrow_mut();
        let path = span.unwrap().local_file()?;
        let lines = files.get_or_insert_with(path.to_string_lossy().into_owned(), || {
            let mut lines = Vec::new();
            for line in std::fs::read_to_string(&path).unwrap_or_default().lines() {
                lines.push(line.to_owned());
            }
            lines
        });
        let mut rest = lines.get(line.checked_sub(1)?)?.chars();
        for _ in 0..column.checked_sub(1)? {
            rest.next();
        }
        Some(rest.as_str().to_owned())
    }
}
