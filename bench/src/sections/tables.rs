//! `parsegen check` beside Bison.

use super::Measurement;
use super::build::interleaved;
use crate::Options;
use crate::building::grammars::public_grammar;
use crate::building::process::{cost, output};
use crate::building::scratch::Scratch;
use crate::inputs::read;
use crate::report::{Goal, Table, heading};
use anyhow::{Context, Result, ensure};
use std::process::Command;

struct Case {
    file: &'static str,
    algorithm: &'static str,
    bison_type: &'static str,
    goal: Goal,
}

const CASES: [Case; 2] = [
    Case {
        file: "postgresql.y",
        algorithm: "ielr",
        bison_type: "ielr",
        goal: Goal::AtMost(1.0 / 3.0),
    },
    Case { file: "java.y", algorithm: "lr1", bison_type: "canonical-lr", goal: Goal::AtMost(0.1) },
];

pub fn check<'a>(options: &'a Options, scratch: &'a Scratch) -> Result<Measurement<'a>> {
    output(Command::new("bison").arg("--version"))?;
    CASES.iter().try_for_each(|case| public_grammar(case.file).map(drop))?;
    Ok(Box::new(move || {
        let columns =
            ["states", "Bison's states", "CPU seconds", "Bison's", "CPU time, Bison being 1"];
        let mut table = Table::new("`parsegen check`", columns);
        for case in CASES.iter().filter(|case| options.wants_input(case.file)) {
            table.row(
                &format!("{}, `{}`", case.file, case.algorithm),
                measure(options, scratch, case)?,
            );
        }
        heading("Building tables");
        table.print();
        Ok(())
    }))
}

fn measure(options: &Options, scratch: &Scratch, case: &Case) -> Result<[String; 5]> {
    let grammar = public_grammar(case.file)?;
    let generated = scratch.path.join("bison.c");
    let mut commands = [Command::new(scratch.command()?), Command::new("bison")];
    commands[0].args(["check", "--format", "json", "--algorithm", case.algorithm]).arg(&grammar);
    commands[1]
        .arg(format!("-Dlr.type={}", case.bison_type))
        .arg("-Dlr.keep-unreachable-state=true");
    commands[1].arg("-o").args([&generated, &grammar]);
    let costs = interleaved(options, 2, |index, _| cost(&commands[index]))?;

    let report: serde_json::Value = serde_json::from_str(&output(&mut commands[0])?)?;
    let states = report["states"].as_u64().context("`parsegen check` gives no number of states")?;
    let code = read(&generated)?;
    let count = code.lines().find_map(|line| line.strip_prefix("#define YYNSTATES"));
    // Bison has one more state, after the end marker.
    let bison_states = count.context("Bison gives no number of states")?.trim().parse::<u64>()? - 1;
    // IELR does not fix the number of states.
    ensure!(
        case.algorithm == "ielr" || states == bison_states,
        "{states} states, but {bison_states} for Bison"
    );
    let own = costs[0].cpu_seconds;
    let peer = costs[1].cpu_seconds;
    let share = case.goal.beside(own / peer, 3);
    Ok([
        states.to_string(),
        bison_states.to_string(),
        format!("{own:.2}"),
        format!("{peer:.2}"),
        share,
    ])
}
