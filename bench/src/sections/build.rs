//! Debug builds: from nothing, and after an edit to the grammar.

use super::Measurement;
use crate::Options;
use crate::building::grammars::{self, Editable, JSON_SAMPLE};
use crate::building::process::{Cost, cost, output};
use crate::building::scratch::Scratch;
use crate::clock::median;
use crate::report::{Goal, Table, heading};
use anyhow::Result;

const ROUNDS: u32 = 3;

pub fn clean(options: &Options, scratch: &Scratch) -> Result<()> {
    let mut crates = vec![grammars::json(scratch)?];
    if options.wants_contestant("LALRPOP") {
        crates.push(grammars::json_for_lalrpop(scratch)?);
    }
    for one in &mut crates {
        one.target = one.folder.join("target");
        output(&mut one.cargo(&["fetch"]))?;
    }
    let costs = interleaved(options, crates.len(), |index, _| {
        output(&mut crates[index].cargo(&["clean"]))?;
        let cost = cost(&crates[index].cargo(&["build", "--offline"]))?;
        crates[index].check_accepts("debug", JSON_SAMPLE).map(|()| cost)
    })?;
    heading("Clean build");
    let mut table = new_table("from nothing");
    add_rows(&mut table, "JSON", &costs, Goals { share: Goal::AtMost(0.5), ..NO_GOALS });
    table.print();
    Ok(())
}

pub fn check_rebuild<'a>(options: &'a Options, scratch: &'a Scratch) -> Result<Measurement<'a>> {
    for name in ["java.y", "postgresql.y"].into_iter().filter(|name| options.wants_input(name)) {
        grammars::public_grammar(name)?;
    }
    Ok(Box::new(move || {
        let mut table = new_table("after an edit");
        if options.wants_input("Lua") {
            let costs = rebuild(options, &[grammars::lua(scratch)?])?;
            add_rows(&mut table, "Lua", &costs, Goals { seconds: Goal::AtMost(1.0), ..NO_GOALS });
        }
        if options.wants_input("java.y") {
            let mut crates = vec![grammars::converted(scratch, "java")?];
            if options.wants_contestant("LALRPOP") {
                crates.push(grammars::converted_for_lalrpop(scratch, "java")?);
            }
            let goals = Goals { share: Goal::AtMost(0.5), ..NO_GOALS };
            add_rows(&mut table, "java.y", &rebuild(options, &crates)?, goals);
        }
        if options.wants_input("postgresql.y") {
            let costs = rebuild(options, &[grammars::converted(scratch, "postgresql")?])?;
            let goals =
                Goals { seconds: Goal::AtMost(15.0), megabytes: Goal::AtMost(1000.0), ..NO_GOALS };
            add_rows(&mut table, "postgresql.y", &costs, goals);
        }
        if options.wants_input("500 keywords") {
            let costs = rebuild(options, &[grammars::keywords(scratch)?])?;
            add_rows(
                &mut table,
                "500 keywords",
                &costs,
                Goals { seconds: Goal::AtMost(5.0), ..NO_GOALS },
            );
        }
        heading("Rebuilding");
        table.print();
        Ok(())
    }))
}

fn rebuild(options: &Options, crates: &[Editable]) -> Result<Vec<Cost>> {
    for one in crates {
        one.edit(0)?;
        output(&mut one.package.cargo(&["build"]))?;
    }
    interleaved(options, crates.len(), |index, round| {
        let new_sentence = crates[index].edit(round + 1)?;
        let cost = cost(&crates[index].package.cargo(&["build", "--offline"]))?;
        crates[index].package.check_accepts("debug", &new_sentence).map(|()| cost)
    })
}

/// The median cost of each contestant. `run` takes the numbers of a contestant and a round.
pub(super) fn interleaved(
    options: &Options,
    contestants: usize,
    mut run: impl FnMut(usize, usize) -> Result<Cost>,
) -> Result<Vec<Cost>> {
    let mut costs = vec![Vec::new(); contestants];
    for round in 0..options.rounds.unwrap_or(ROUNDS) as usize {
        for (index, costs) in costs.iter_mut().enumerate() {
            costs.push(run(index, round)?);
        }
    }
    let middle = |costs: &Vec<Cost>| Cost {
        seconds: median(costs.iter().map(|cost| cost.seconds)),
        cpu_seconds: median(costs.iter().map(|cost| cost.cpu_seconds)),
        peak_megabytes: median(costs.iter().map(|cost| cost.peak_megabytes)),
    };
    Ok(costs.iter().map(middle).collect())
}

struct Goals {
    seconds: Goal,
    megabytes: Goal,
    share: Goal,
}

const NO_GOALS: Goals = Goals { seconds: Goal::None, megabytes: Goal::None, share: Goal::None };

fn new_table(corner: &str) -> Table {
    Table::new(corner, ["seconds", "CPU seconds", "peak MB", "CPU time, LALRPOP being 1"])
}

/// The costs are parsegen's, and then LALRPOP's if it ran.
fn add_rows(table: &mut Table, grammar: &str, costs: &[Cost], goals: Goals) {
    let cells = |cost: Cost, peer: Option<&Cost>, goals: Goals| {
        let share = peer.map(|peer| goals.share.beside(cost.cpu_seconds / peer.cpu_seconds, 2));
        let seconds = goals.seconds.beside(cost.seconds, 2);
        let megabytes = goals.megabytes.beside(cost.peak_megabytes, 0);
        [seconds, format!("{:.2}", cost.cpu_seconds), megabytes, share.unwrap_or_default()]
    };
    table.row(&format!("{grammar}, parsegen"), cells(costs[0], costs.get(1), goals));
    if let Some(&peer) = costs.get(1) {
        table.row(&format!("{grammar}, LALRPOP"), cells(peer, None, NO_GOALS));
    }
}
