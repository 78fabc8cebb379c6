//! The heap that parsegen needs beyond the user's values, and the size of its trees.

use super::Measurement;
use crate::heap;
use crate::inputs::{self, Input};
use crate::report::{Goal, Table, heading};
use anyhow::{Context, Result, ensure};

const DEPTHS: [usize; 6] = [10, 100, 1000, 10_000, 100_000, 1_000_000];

pub fn check() -> Result<Measurement<'static>> {
    let tables = [against_depth()?, of_files(&inputs::json_files()?)?];
    Ok(Box::new(move || {
        heading("Memory");
        tables.iter().for_each(Table::print);
        Ok(())
    }))
}

/// Numbers need no heap, so all of it is the parser's.
fn against_depth() -> Result<Table> {
    let peak = |text: String, ones: usize| {
        let (value, usage) = heap::watch(|| ours::arithmetic::parse_at_any_depth(&text));
        ensure!(value == Some(ones as i64), "{ones} ones add up to {value:?}");
        Ok(usage.peak_bytes)
    };
    let mut table = Table::new("peak heap bytes for n", ["`1+1+…`", "`1+(1+(…))`", "a level"]);
    for depth in DEPTHS {
        let flat = peak("1+".repeat(depth) + "0", depth)?;
        let nested = peak("1+(".repeat(depth) + "0" + &")".repeat(depth), depth)?;
        table.row(&depth.to_string(), [flat, nested, nested / depth as isize]);
    }
    Ok(table)
}

fn of_files(files: &[Input]) -> Result<Table> {
    let columns = ["bytes of values", "peak bytes beyond them", "tree nodes", "tree bytes a node"];
    let mut table = Table::new("heap", columns);
    for Input { name, text } in files {
        let (value, typed) = heap::watch(|| ours::json::parse(text));
        let (tree, untyped) = heap::watch(|| ours::json::tree(text));
        let (_, tree) = value.zip(tree).with_context(|| format!("parsegen rejects {name}"))?;
        let nodes = ours::json::count_nodes(tree.root());
        let cells = [
            typed.bytes_kept.to_string(),
            (typed.peak_bytes - typed.bytes_kept).to_string(),
            nodes.to_string(),
            Goal::AtMost(16.0).beside(untyped.bytes_kept as f64 / nodes as f64, 1),
        ];
        table.row(name, cells);
    }
    Ok(table)
}
