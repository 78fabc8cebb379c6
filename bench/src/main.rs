//! Measures parsegen beside other tools. `docs/performance.md` gives the method.

mod clock;
mod contestant;
mod heap;
mod inputs;
mod race;
mod report;
mod sections;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};
use contestant::Contestant;
use sections::Section;
use std::process::ExitCode;

/// Checks that all contestants give equal results, then prints their ratios as Markdown.
#[derive(Parser)]
struct Options {
    /// What to measure [default: everything]
    sections: Vec<Section>,
    /// Stop after the check for equal results
    #[arg(long)]
    check: bool,
    /// How often to time each contestant [default: as suits the section]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// Beside parsegen, run only the contestants with one of these texts in their names
    #[arg(long, value_name = "TEXT", value_delimiter = ',')]
    against: Vec<String>,
    /// Time only the inputs with this text in their names
    #[arg(long, value_name = "TEXT")]
    input: Option<String>,
    /// Leave the allocator as it is: it may hand freed pages back to the system
    #[arg(long)]
    default_allocator: bool,
}

impl Options {
    fn wants_input(&self, name: &str) -> bool {
        self.input.as_ref().is_none_or(|text| name.contains(text))
    }

    /// The first contestant is the measure of the others, and always stays.
    fn select(&self, mut contestants: Vec<Contestant>) -> Vec<Contestant> {
        let first = contestants[0].name;
        let is_named = |name: &str| self.against.iter().any(|text| name.contains(text));
        contestants
            .retain(|one| one.name == first || self.against.is_empty() || is_named(one.name));
        contestants
    }
}

fn processor() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    model.map_or("an unknown processor", |(_, name)| name).to_owned()
}

fn run(options: &Options) -> Result<()> {
    ensure!(options.check || !cfg!(debug_assertions), "timing needs `cargo run --release`");
    let keeps_pages = !options.default_allocator && heap::keep_freed_pages();
    let sections = match &options.sections[..] {
        [] => Section::value_variants(),
        chosen => chosen,
    };
    let checked = sections.iter().map(|section| section.check(options));
    let measurements = checked.collect::<Result<Vec<_>>>()?;
    eprintln!("All contestants give equal results.");
    if options.check {
        return Ok(());
    }
    println!(
        "Measured on {} ({}, {} cores). The allocator {}.\n",
        processor(),
        std::env::consts::ARCH,
        std::thread::available_parallelism()?,
        if keeps_pages { "keeps freed pages" } else { "may hand freed pages back" },
    );
    measurements.into_iter().try_for_each(|measure| measure())
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
