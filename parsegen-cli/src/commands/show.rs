//! `parsegen sets`, `states` and `table`

use super::{Outcome, Status, check_format};
use crate::arguments::{self, Common, Format};
use crate::console::Out;
use crate::failure::Failure;
use crate::names::Names;
use crate::subject::Subject;
use crate::view::{self, states::States};
use parsegen_core::theory::Table;
use parsegen_core::theory::lr::StateId;
use serde_json::json;
use std::io::Write;

pub fn sets(options: &Common, out: &mut Out) -> Outcome {
    check_format(options, &[])?;
    let subject = Subject::read(options)?;
    let names = Names::new(subject.grammar());
    match options.format {
        Format::Json => out.json(&view::sets::json(&names, &subject.sets))?,
        _ => view::sets::text(out, &names, &subject.sets)?,
    }
    Ok(Status::Fine)
}

pub fn states(options: &arguments::States, out: &mut Out) -> Outcome {
    check_format(&options.common, &[Format::Dot])?;
    let subject = Subject::read(&options.common)?;
    let table = subject.table()?;
    let Table::Lr(lr) = &table else {
        let message = "an LL(1) parser has no states: see `parsegen table`, or choose an LR \
                       algorithm such as `--algorithm lalr`";
        return Err(Failure::Message(message.into()));
    };
    if let Some(state) = options.state.iter().find(|&&state| state >= lr.rows.len()) {
        let last = lr.rows.len() - 1;
        return Err(Failure::Message(format!("there is no state {state}: the last is {last}")));
    }
    let fine = subject.warn_of_conflicts(&table);
    let names = Names::new(subject.grammar());
    let mut view = States::new(&names, &subject.sets, lr, subject.algorithm);
    view.with_closure = !options.kernels;
    let mut shown: Vec<_> = lr.automaton.state_ids().collect();
    if !options.state.is_empty() {
        shown = options.state.iter().copied().map(StateId::new).collect();
        view.longest_lookahead = usize::MAX;
    }
    match options.common.format {
        Format::Json => view.json(out, &shown, json!({ "algorithm": subject.algorithm.name() }))?,
        Format::Dot => view.dot(out, &shown)?,
        _ => {
            for (index, &state) in shown.iter().enumerate() {
                write!(out, "{}", if index == 0 { "" } else { "\n" })?;
                view.text(out, state)?;
            }
        }
    }
    Ok(Status::fine_if(fine))
}

pub fn table(options: &Common, out: &mut Out) -> Outcome {
    check_format(options, &[Format::Csv, Format::Markdown])?;
    let subject = Subject::read(options)?;
    let table = subject.table()?;
    let fine = subject.warn_of_conflicts(&table);
    let names = Names::new(subject.grammar());
    match options.format {
        Format::Json => {
            let object = json!({ "algorithm": subject.algorithm.name() });
            view::table::json(out, &names, &table, object)?;
        }
        Format::Csv => view::table::grid(&names, &table, |s| names.key(s), "").csv(out)?,
        Format::Markdown => {
            view::table::grid(&names, &table, |s| names.label(s), "!").markdown(out)?
        }
        _ => view::table::text(out, &names, &table)?,
    }
    Ok(Status::fine_if(fine))
}
