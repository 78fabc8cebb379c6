//! Tries the other algorithms.

use super::{Notation, Subject};
use crate::theory::{Algorithm, Grammar, Sets, Table, lr};

/// Canonical LR(1) takes no grammar that IELR(1) does not.
pub(super) const WORTH_TRYING: [Algorithm; 4] =
    [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr];

/// How far a trial of IELR(1) may trace conflicts back. Real grammars need some thousands of steps.
const IELR_STEPS: usize = 60_000;

/// The tables of the LR algorithms that are stronger than the subject's, weakest first, up to one
/// that has no conflict. `states` is the size of the LR(0) automaton, or more.
pub(super) fn stronger_tables(subject: &Subject<'_>, states: usize) -> Vec<(Algorithm, lr::Table)> {
    let mut tables = Vec::new();
    for algorithm in
        WORTH_TRYING.into_iter().filter(|&it| subject.is_ll() || it > subject.algorithm)
    {
        let Some(table) = rebuild(subject.grammar, subject.sets, algorithm, states) else { break };
        let is_enough = table.conflicts.is_empty();
        tables.push((algorithm, table));
        if is_enough {
            break;
        }
    }
    tables
}

/// The table of an LR algorithm, unless it is far larger than one of `states` states.
pub(super) fn rebuild(
    grammar: &Grammar,
    sets: &Sets,
    algorithm: Algorithm,
    states: usize,
) -> Option<lr::Table> {
    match Table::build_within(grammar, sets, algorithm, 3 * states + 500, IELR_STEPS) {
        Ok(Table::Lr(table)) => Some(table),
        _ => None,
    }
}

/// How the user chooses `algorithm`.
pub(super) fn declaration(algorithm: Algorithm, notation: Notation) -> String {
    match (notation, algorithm) {
        (Notation::Parsegen, _) => format!("`algorithm {};`", algorithm.name()),
        (Notation::Bison, Algorithm::Ielr) => {
            "`%define lr.type ielr` or `--algorithm ielr`".to_owned()
        }
        _ => format!("`--algorithm {}`", algorithm.name()),
    }
}

pub(super) fn takes_grammar(algorithm: Algorithm, notation: Notation) -> String {
    format!("{} takes this grammar as it is", declaration(algorithm, notation))
}
