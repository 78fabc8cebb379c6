//! Asks the compiler where tokens stand.

use parsegen_core::collections::{CollectVec, Map};
use parsegen_core::notation::{Position, Source};
use proc_macro2::Span;
use std::cell::RefCell;
use std::path::PathBuf;

/// The lines of each file that was asked about.
#[derive(Default)]
pub struct Files(RefCell<Map<PathBuf, Vec<String>>>);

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
        let lines = files.get_or_insert_with(path.clone(), || {
            std::fs::read_to_string(path)
                .unwrap_or_default()
                .lines()
                .map(str::to_owned)
                .collect_vec()
        });
        Some(lines.get(line.checked_sub(1)?)?.chars().skip(column.checked_sub(1)?).collect())
    }
}
