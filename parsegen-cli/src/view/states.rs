//! The item sets of an LR automaton, with their transitions and reductions.

use super::table::{action_json, code, productions_json};
use crate::console::{BAD, FAINT, HEADING, Out, PLAIN};
use crate::names::Names;
use crate::tables::actions;
use indexmap::{IndexMap, IndexSet};
use parsegen_core::theory::lr::{self, Action, Conflict, Item, StateId, closure};
use parsegen_core::theory::{Algorithm, BitSet, Sets, Symbol, TerminalId};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

const LONGEST_LOOKAHEAD: usize = 16;
/// An item or a list of symbols that is this wide does not push the other lines' columns aside.
const WIDE_ITEM: usize = 60;
const WIDE_SYMBOLS: usize = 30;

pub struct States<'a> {
    pub names: &'a Names<'a>,
    pub table: &'a lr::Table,
    /// Empty under LR(0) and SLR(1), whose items have none.
    lookaheads: Vec<BTreeMap<Item, BitSet>>,
    /// Longer lists of lookaheads are cut in text and DOT.
    pub longest_lookahead: usize,
    pub with_closure: bool,
}

/// A line about what a state does.
#[derive(PartialEq, Eq, Hash)]
struct Move {
    text: String,
    is_conflict: bool,
}

impl<'a> States<'a> {
    pub fn new(
        names: &'a Names<'a>,
        sets: &Sets,
        table: &'a lr::Table,
        algorithm: Algorithm,
    ) -> Self {
        let lookaheads = match algorithm {
            Algorithm::Lr0 | Algorithm::Slr => Vec::new(),
            _ => lr::item_lookaheads(names.grammar, sets, &table.automaton),
        };
        Self { names, table, lookaheads, longest_lookahead: LONGEST_LOOKAHEAD, with_closure: true }
    }

    /// The kernel, and the items that its closure adds.
    pub fn items(&self, state: StateId) -> (&[Item], Vec<Item>) {
        let kernel = &self.table.automaton[state].kernel;
        let mut items =
            if self.with_closure { closure(self.names.grammar, kernel) } else { kernel.clone() };
        (kernel, items.split_off(kernel.len()))
    }

    pub fn lookahead(&self, state: StateId, item: Item) -> Option<&BitSet> {
        self.lookaheads.get(state.index())?.get(&item)
    }

    /// In the order in which their symbols first follow a dot.
    pub fn transitions(&self, id: StateId) -> Vec<(Symbol, StateId)> {
        let grammar = self.names.grammar;
        let state = &self.table.automaton[id];
        let items = closure(grammar, &state.kernel);
        let symbols: IndexSet<_> =
            items.iter().filter_map(|item| item.next_symbol(grammar)).collect();
        symbols.into_iter().filter_map(|symbol| Some((symbol, state.target(symbol)?))).collect()
    }

    fn lookahead_text(&self, state: StateId, item: Item) -> String {
        let Some(set) = self.lookahead(state, item) else { return String::new() };
        let all = self.names.ordered(set);
        let shown = self.names.labels(all.iter().take(self.longest_lookahead)).join(" ");
        match all.len().saturating_sub(self.longest_lookahead) {
            0 => format!("[{shown}]"),
            more => format!("[{shown} … {more} more]"),
        }
    }

    fn describe(&self, action: Action) -> String {
        match action {
            Action::Shift(state) => format!("shift {}", state.0),
            Action::Reduce(id) => format!("reduce {} ({})", id.0, self.names.production(id)),
            Action::Accept => "accept".into(),
        }
    }

    pub fn text(&self, out: &mut Out, state: StateId) -> io::Result<()> {
        writeln!(out, "{}", out.paint(HEADING, format_args!("state {}", state.0)))?;
        let (kernel, added) = self.items(state);
        let texts: Vec<_> =
            kernel.iter().chain(&added).map(|&item| (item, self.names.item(item))).collect();
        let width = texts
            .iter()
            .map(|(_, text)| text.width())
            .filter(|&w| w < WIDE_ITEM)
            .max()
            .unwrap_or(0);
        for (index, (item, text)) in texts.iter().enumerate() {
            let title = match index {
                0 => "kernel",
                _ if index == kernel.len() => "closure",
                _ => "",
            };
            let padding = " ".repeat(width.saturating_sub(text.width()));
            let line = format!("{text}{padding}  {}", self.lookahead_text(state, *item));
            writeln!(out, "  {} {}", out.paint(FAINT, format_args!("{title:8}")), line.trim_end())?;
        }
        for (index, Move { text, is_conflict }) in self.moves(state).iter().enumerate() {
            let title = out.paint(FAINT, format_args!("{:8}", if index == 0 { "on" } else { "" }));
            writeln!(out, "  {title} {}", out.paint(if *is_conflict { BAD } else { PLAIN }, text))?;
        }
        Ok(())
    }

    /// A line for each transition and reduction, after the symbols that lead to it.
    fn moves(&self, state: StateId) -> Vec<Move> {
        let names = self.names;
        let table = self.table;
        // Terminals that do the same share a line.
        let mut lines = IndexMap::<Move, Vec<&str>>::new();
        let transitions = self.transitions(state);
        let terminals = names.terminals.iter().map(|&id| Symbol::Terminal(id));
        let symbols: IndexSet<_> =
            transitions.iter().map(|&(symbol, _)| symbol).chain(terminals).collect();
        for symbol in symbols {
            let line = match (symbol, table.automaton[state].target(symbol)) {
                (Symbol::Terminal(terminal), _) => self.cell(state, terminal),
                (_, target) => target
                    .map(|target| Move { text: format!("go to {}", target.0), is_conflict: false }),
            };
            if let Some(line) = line {
                lines.entry(line).or_default().push(names.label(symbol));
            }
        }
        let lines: Vec<_> = lines.into_iter().map(|(line, on)| (on.join(" "), line)).collect();
        let width =
            lines.iter().map(|(on, _)| on.width()).filter(|&w| w < WIDE_SYMBOLS).max().unwrap_or(0);
        let join = |(on, line): (String, Move)| {
            let padding = " ".repeat(width.saturating_sub(on.width()));
            Move { text: format!("{on}{padding}  {}", line.text), ..line }
        };
        lines.into_iter().map(join).collect()
    }

    fn cell(&self, state: StateId, terminal: TerminalId) -> Option<Move> {
        let left = actions(self.names.grammar, self.table, state, terminal);
        let described: Vec<_> = left.iter().map(|&action| self.describe(action)).collect();
        let mut text = if left.is_empty() { "error".into() } else { described.join(" or ") };
        if let Some(before) = self.settled(state, terminal) {
            let lost: Vec<_> = before.actions().filter(|a| !left.contains(a)).map(code).collect();
            text += &format!("; precedence rules out {}", lost.join(", "));
        } else if left.is_empty() {
            return None;
        }
        let is_conflict = left.len() > 1;
        if is_conflict {
            text.insert_str(0, "conflict: ");
        }
        Some(Move { text, is_conflict })
    }

    fn settled(&self, state: StateId, terminal: TerminalId) -> Option<&Conflict> {
        let settled = &self.table.settled;
        let found = settled.binary_search_by_key(&(state, terminal), |c| (c.state, c.terminal));
        found.ok().map(|index| &settled[index])
    }

    pub fn json(&self, out: &mut Out, shown: &[StateId], mut object: Value) -> io::Result<()> {
        let names = self.names;
        let state_json = |&state: &StateId| {
            let item = |item: &Item| {
                let mut object = json!({ "production": item.production.0, "dot": item.dot });
                if let Some(set) = self.lookahead(state, *item) {
                    object["lookahead"] = names.keys(names.ordered(set)).into();
                }
                object
            };
            let (kernel, added) = self.items(state);
            let transitions = self.transitions(state).into_iter();
            json!({
                "state": state.0,
                "kernel": kernel.iter().map(item).collect::<Value>(),
                "closure": added.iter().map(item).collect::<Value>(),
                "transitions": transitions.map(|(on, to)| (names.key(on), to.0)).collect::<Value>(),
                "action": action_json(names, self.table, state),
            })
        };
        object["productions"] = productions_json(names);
        out.open_list(&object, "states")?.close_after(shown.iter().map(state_json))
    }

    pub fn dot(&self, out: &mut Out, shown: &[StateId]) -> io::Result<()> {
        writeln!(out, "digraph automaton {{\n  rankdir=LR;")?;
        writeln!(out, "  node [shape=box, style=rounded, fontname=\"monospace\"];")?;
        writeln!(out, "  edge [fontname=\"monospace\"];")?;
        for &state in shown {
            let line = |&item: &Item| {
                let text =
                    format!("{}  {}", self.names.item(item), self.lookahead_text(state, item));
                dot_text(text.trim_end()) + "\\l"
            };
            let (kernel, added) = self.items(state);
            let gap = if added.is_empty() { "" } else { "\\l" };
            let kernel: String = kernel.iter().map(line).collect();
            let added: String = added.iter().map(line).collect();
            let has_conflict =
                self.table.conflicts.binary_search_by_key(&state, |c| c.state).is_ok();
            let accepts = actions(self.names.grammar, self.table, state, TerminalId::END);
            let colour = if has_conflict { ", color=red" } else { "" };
            let border = if accepts.contains(&Action::Accept) { ", peripheries=2" } else { "" };
            let id = state.0;
            writeln!(out, "  {id} [label=\"state {id}\\n{kernel}{gap}{added}\"{colour}{border}];")?;
            for (symbol, target) in self.transitions(state) {
                let dashed =
                    if matches!(symbol, Symbol::Nonterminal(_)) { ", style=dashed" } else { "" };
                let label = dot_text(self.names.label(symbol));
                writeln!(out, "  {id} -> {} [label=\"{label}\"{dashed}];", target.0)?;
            }
        }
        writeln!(out, "}}")
    }
}

/// Graphviz expands both backslash escapes and HTML entities in a label.
fn dot_text(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
