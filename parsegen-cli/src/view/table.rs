//! The uncompressed ACTION and GOTO table, or the LL(1) table.

use super::grid::{Cell, Grid};
use crate::console::{BAD, FAINT, Out, PLAIN};
use crate::names::{Names, counted};
use crate::tables::actions;
use parsegen_core::theory::lr::{self, Action, StateId};
use parsegen_core::theory::{ProductionId, Symbol, Table};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

/// `s5`, `r2` or `acc`
pub fn code(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.0),
        Action::Reduce(production) => format!("r{}", production.0),
        Action::Accept => "acc".into(),
    }
}

/// The cells of a state that are not empty.
pub fn action_json(names: &Names<'_>, table: &lr::Table, state: StateId) -> Value {
    let cell = |&terminal| {
        let codes: Vec<_> =
            actions(names.grammar, table, state, terminal).into_iter().map(code).collect();
        (!codes.is_empty()).then(|| (names.key(terminal).to_owned(), Value::from(codes)))
    };
    names.terminals.iter().filter_map(cell).collect()
}

/// Every production, so that a number is an index.
pub fn productions_json(names: &Names<'_>) -> Value {
    names.grammar.production_ids().map(|id| production_json(names, id)).collect()
}

pub fn production_json(names: &Names<'_>, id: ProductionId) -> Value {
    let production = &names.grammar[id];
    json!({ "head": names.key(production.head), "body": names.keys(&production.body) })
}

pub fn json(out: &mut Out, names: &Names<'_>, table: &Table, mut object: Value) -> io::Result<()> {
    object["productions"] = productions_json(names);
    match table {
        Table::Lr(table) => {
            let gotos = table.automaton.states.iter().map(|state| {
                state.gotos.iter().map(|(id, to)| (names.key(id), to.0)).collect::<Value>()
            });
            object["goto"] = gotos.collect();
            let fork = |it: &lr::Conflict| json!({ "state": it.state.0, "terminal": names.key(it.terminal) });
            object["forks"] = table.forks.iter().map(fork).collect();
            let rows = table.automaton.state_ids().map(|state| action_json(names, table, state));
            out.open_list(&object, "action")?.close_after(rows)
        }
        Table::Ll(table) => {
            let mut rows = Map::new();
            for head in &names.nonterminals {
                let cells = names.terminals.iter().filter_map(|terminal| {
                    let cell =
                        Some(table.cell(*head, *terminal)).filter(|cell| !cell.is_empty())?;
                    Some((names.key(terminal), cell.iter().map(|id| id.0).collect::<Value>()))
                });
                rows.insert(names.key(head).into(), cells.collect());
            }
            object["predict"] = rows.into();
            out.json(&object)
        }
    }
}

/// `header` names a symbol. A conflict's entries are joined by `/`, and then `mark` follows. Those of a
/// fork are joined by `|`.
pub fn grid<'n>(
    names: &'n Names<'_>,
    table: &Table,
    header: impl Fn(Symbol) -> &'n str,
    mark: &str,
) -> Grid {
    let cell = |entries: Vec<String>| match entries.len() {
        0 | 1 => Cell { text: entries.concat(), style: PLAIN },
        _ => Cell { text: entries.join("/") + mark, style: BAD },
    };
    let terminals = names.terminals.iter().map(|&id| header(Symbol::Terminal(id)));
    let rules = names.nonterminals.iter().map(|&id| header(Symbol::Nonterminal(id)));
    match table {
        Table::Lr(table) => {
            let mut grid = Grid::with_header(["state"].into_iter().chain(terminals).chain(rules));
            grid.rows.extend(table.automaton.state_ids().map(|id| lr_row(names, table, id, cell)));
            Grid { dividers: vec![1, 1 + names.terminals.len()], right_aligned: vec![0], ..grid }
        }
        Table::Ll(table) => {
            let mut grid = Grid::with_header(["rule"].into_iter().chain(terminals));
            for (head, name) in names.nonterminals.iter().zip(rules) {
                let cells = names.terminals.iter().map(|terminal| {
                    let predicted = table.cell(*head, *terminal).iter();
                    cell(predicted.map(|id| id.0.to_string()).collect())
                });
                grid.rows.push([name.into()].into_iter().chain(cells).collect());
            }
            Grid { dividers: vec![1], ..grid }
        }
    }
}

fn lr_row(
    names: &Names<'_>,
    table: &lr::Table,
    state: StateId,
    cell: impl Fn(Vec<String>) -> Cell,
) -> Vec<Cell> {
    let actions = names.terminals.iter().map(|&terminal| {
        let codes: Vec<_> =
            actions(names.grammar, table, state, terminal).into_iter().map(code).collect();
        match table.fork(state, terminal) {
            Some(_) => codes.join("|").into(),
            None => cell(codes),
        }
    });
    let gotos = names.nonterminals.iter().map(|&id| {
        let target = table.automaton[state].target(Symbol::Nonterminal(id));
        target.map_or_else(Cell::default, |target| target.0.into())
    });
    [state.0.into()].into_iter().chain(actions).chain(gotos).collect()
}

pub fn text(out: &mut Out, names: &Names<'_>, table: &Table) -> io::Result<()> {
    let width = (names.grammar.productions.len() - 1).to_string().len();
    for id in names.grammar.production_ids().skip(usize::from(matches!(table, Table::Ll(_)))) {
        let number = out.paint(FAINT, format_args!("{:width$}", id.0));
        writeln!(out, "{number}  {}", names.production(id))?;
    }
    writeln!(out)?;
    grid(names, table, |symbol| names.label(symbol), "!").text(out)?;
    if table.conflicting_cells() > 0 {
        let cells = counted(table.conflicting_cells(), "cell");
        let mark = out.paint(BAD, "!");
        writeln!(out, "\n{mark} marks a conflict, in {cells}. A parse takes the first entry.")?;
    }
    if !table.forks().is_empty() {
        let cells = counted(table.forks().len(), "cell");
        writeln!(
            out,
            "\n| marks a fork, in {cells}. A parse takes the first entry from which the rest parses."
        )?;
    }
    Ok(())
}
