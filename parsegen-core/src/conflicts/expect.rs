//! The `expect` declaration: exactly so many conflicts are meant.

use super::{Expected, Notation};
use crate::diagnostic::Diagnostic;
use crate::theory::Table;

/// The error for the declaration at `place`, unless `table` has just the conflicts expected.
/// With none, the conflicts need no explanation; with one, they are to be explained beside it.
pub fn check_expected<P>(
    table: &Table,
    expected: Expected,
    notation: Notation,
    place: P,
) -> Option<Diagnostic<P>> {
    let Table::Lr(table) = table else {
        let message = "`expect` counts LR conflicts, but the algorithm is `ll1`";
        return Some(Diagnostic::error(place, message).help(
            "remove it; to prefer going on to an empty alternative, end that one with `$shift`",
        ));
    };
    let found =
        Expected { shift_reduce: table.shift_reduce(), reduce_reduce: table.reduce_reduce() };
    if found == expected {
        return None;
    }
    let message = format!("expected {}, found {}", expected.in_words(), found.in_words());
    let help = if found == Expected::default() {
        "remove this declaration".to_owned()
    } else {
        format!("if each of them is meant, write `{}`", found.declaration(notation))
    };
    Some(Diagnostic::error(place, message).help(help))
}

impl Expected {
    fn in_words(self) -> String {
        let noun = |count| if count == 1 { "conflict" } else { "conflicts" };
        match (self.shift_reduce, self.reduce_reduce) {
            (0, 0) => "no conflict".to_owned(),
            (shift, 0) => format!("{shift} shift/reduce {}", noun(shift)),
            (0, reduce) => format!("{reduce} reduce/reduce {}", noun(reduce)),
            (shift, reduce) => format!("{shift} shift/reduce and {reduce} reduce/reduce conflicts"),
        }
    }

    pub(super) fn declaration(self, notation: Notation) -> String {
        match (notation, self.shift_reduce, self.reduce_reduce) {
            (Notation::Bison, shift, 0) => format!("%expect {shift}"),
            (Notation::Bison, shift, reduce) => format!("%expect {shift} %expect-rr {reduce}"),
            (_, shift, 0) => format!("expect shift_reduce = {shift};"),
            (_, 0, reduce) => format!("expect reduce_reduce = {reduce};"),
            (_, shift, reduce) => {
                format!("expect shift_reduce = {shift}, reduce_reduce = {reduce};")
            }
        }
    }
}
