//! What the runtime's three unsafe modules gain over their safe forms.

use super::Measurement;
use crate::building::process::output;
use crate::building::scratch::{Scratch, cargo, repository};
use crate::race::{Times, Workload};
use crate::report::{Goal, Table, heading};
use crate::{Options, inputs, lua};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// Each build's name and `--cfg`. The first is the measure of the others.
const BUILDS: [(&str, &str, Goal); 5] = [
    ("default", "", Goal::None),
    ("without vector scanning", "parsegen_scalar", Goal::AtLeast(1.1)),
    ("without the packed value stack", "parsegen_safe_values", Goal::AtLeast(1.1)),
    ("without the stack of pointers", "parsegen_safe_stack", Goal::AtLeast(1.1)),
    ("without all three", "parsegen_portable", Goal::None),
];

pub fn check<'a>(options: &'a Options, scratch: &'a Scratch) -> Result<Measurement<'a>> {
    let mut workloads: Vec<_> =
        inputs::json_files()?.into_iter().map(|file| ("json", file.into())).collect();
    workloads.push(("arithmetic", inputs::arithmetic().into()));
    workloads.push(("lua", Workload { name: "Lua".into(), inputs: lua::files()? }));
    workloads.retain(|(_, workload)| options.wants_input(&workload.name));
    Ok(Box::new(move || {
        let programs =
            BUILDS.iter().map(|(_, cfg, _)| build(scratch, cfg)).collect::<Result<Vec<_>>>()?;
        let races = workloads
            .iter()
            .map(|(language, load)| race(options, scratch, &programs, language, load));
        let times = races.collect::<Result<Vec<_>>>()?;
        let names = workloads.iter().map(|(_, workload)| &*workload.name);
        let mut table = Table::new("time, the default build being 1", names.chain(["at most"]));
        for (index, (name, _, goal)) in BUILDS.iter().enumerate().skip(1) {
            let ratios = times.iter().map(|times| times.ratio(index));
            let most = goal.beside(ratios.clone().fold(0.0, f64::max), 2);
            table.row(name, ratios.map(|ratio| format!("{ratio:.2}")).chain([most]));
        }
        heading("Unsafe code");
        table.print();
        Ok(())
    }))
}

fn build(scratch: &Scratch, cfg: &str) -> Result<PathBuf> {
    let bench = repository().join("bench");
    let target = scratch.path.join("target");
    let version = output(&mut cargo(&bench, &["-vV"]))?;
    let host = version
        .lines()
        .find_map(|line| line.strip_prefix("host: "))
        .context("Cargo names no host")?;
    // With a target named, the flags leave the macro alone, and it is built only once.
    let mut command = cargo(&bench, &["build", "--release", "-p", "solo", "--target", host]);
    if !cfg.is_empty() {
        command.env("RUSTFLAGS", format!("--cfg {cfg}"));
    }
    output(command.env("CARGO_TARGET_DIR", &target))?;
    let program = scratch.path.join(format!("solo-{cfg}"));
    fs::copy(target.join(host).join("release/solo"), &program)?;
    Ok(program)
}

fn race(
    options: &Options,
    scratch: &Scratch,
    programs: &[PathBuf],
    language: &str,
    workload: &Workload,
) -> Result<Times> {
    let mut files = Vec::new();
    for (index, input) in workload.inputs.iter().enumerate() {
        files.push(scratch.path.join(format!("input-{index}")));
        fs::write(&files[index], input.text)?;
    }
    let run = |index: usize, task| {
        output(Command::new(&programs[index]).args([task, language]).args(&files))
    };
    let expected = run(0, "print")?;
    for (index, (name, ..)) in BUILDS.iter().enumerate().skip(1) {
        ensure!(
            run(index, "print")? == expected,
            "{name}, the result for {} differs",
            workload.name
        );
    }
    Times::interleaved(programs.len(), options.rounds.unwrap_or(21), |index| {
        Ok(run(index, "time")?.trim().parse()?)
    })
}
