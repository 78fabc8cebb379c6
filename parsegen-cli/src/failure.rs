//! The error that ends a command.

use crate::console::Source;
use crate::document::Diagnostic;
use std::io;

/// Why a command could not do its work.
pub enum Failure {
    /// The user has been told.
    Shown,
    Message(String),
    Output(io::Error),
}

impl Failure {
    pub fn shown(source: &Source, diagnostics: &[Diagnostic]) -> Self {
        // A file of the wrong kind has an error on every line.
        const SHOWN: usize = 20;
        diagnostics.iter().take(SHOWN).for_each(|diagnostic| source.show(diagnostic));
        match diagnostics.len().saturating_sub(SHOWN) {
            0 => Self::Shown,
            more => Self::Message(format!("{} has {more} more faults", source.name)),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
