//! Nullable, FIRST and FOLLOW.

use super::grid::Grid;
use crate::console::{HEADING, Out};
use crate::names::Names;
use parsegen_core::theory::{BitSet, NonterminalId, Sets};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

/// With a longer FIRST than this, columns no longer help.
const WIDEST_COLUMN: usize = 60;

pub fn json(names: &Names<'_>, sets: &Sets) -> Value {
    let rules = || names.nonterminals.iter();
    let by_rule = |sets: &[BitSet]| -> Map<_, _> {
        let members = |id: &NonterminalId| names.keys(names.ordered(&sets[id.index()]));
        rules().map(|id| (names.key(id).into(), members(id).into())).collect()
    };
    json!({
        "nullable": names.keys(rules().filter(|id| sets.nullable.contains(id.index()))),
        "first": by_rule(&sets.first),
        "follow": by_rule(&sets.follow),
    })
}

pub fn text(out: &mut Out, names: &Names<'_>, sets: &Sets) -> io::Result<()> {
    let members = |set: &BitSet| names.labels(names.ordered(set)).join(" ");
    let mut grid = Grid::with_header(["rule", "nullable", "FIRST", "FOLLOW"]);
    grid.dividers = vec![1, 2, 3];
    for id in &names.nonterminals {
        let nullable = if sets.nullable.contains(id.index()) { "yes" } else { "no" };
        let first = members(&sets.first[id.index()]);
        let follow = members(&sets.follow[id.index()]);
        grid.rows.push(vec![names.label(id).into(), nullable.into(), first.into(), follow.into()]);
    }
    if grid.rows.iter().all(|row| row[2].text.len() <= WIDEST_COLUMN) {
        return grid.text(out);
    }
    for row in &grid.rows[1..] {
        writeln!(out, "{}", out.paint(HEADING, &row[0].text))?;
        for (title, cell) in grid.rows[0].iter().zip(row).skip(1) {
            writeln!(out, "  {:8}  {}", title.text, cell.text)?;
        }
    }
    Ok(())
}
