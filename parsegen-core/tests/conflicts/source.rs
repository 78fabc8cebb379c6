//! Positions for tokens that were parsed from a string.

use parsegen_core::notation::{Position, Source};
use proc_macro2::Span;

pub struct Parsed;

impl Source for Parsed {
    fn extent(&self, span: Span) -> Option<(Position, Position)> {
        Some([span.start(), span.end()].map(|at| (at.line, at.column + 1)).into())
    }

    fn rest_of_line(&self, _: Span) -> Option<String> {
        None
    }
}
