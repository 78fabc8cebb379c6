//! What it costs to start and end a parse.

use super::{Measurement, PARSEGEN, arithmetic, json};
use crate::Options;
use crate::contestant::{Contestant, check_accepted};
use crate::inputs::Input;
use crate::race::Times;
use crate::report::{Goal, Table, heading};
use anyhow::Result;

const ROUNDS: u32 = 20;
const PARSES_PER_ROUND: usize = 50_000;

pub fn check(options: &Options) -> Result<Measurement<'_>> {
    let mut races = vec![
        (Input::new("JSON", r#"{"id":7,"ok":[true]}"#), options.select(json::contestants())),
        (
            Input::new("arithmetic", "12 * (345 + 67) - 89"),
            options.select(arithmetic::contestants()),
        ),
    ];
    races.retain(|(input, _)| options.wants_input(&input.name));
    for (input, contestants) in &races {
        check_accepted(contestants, std::slice::from_ref(input))?;
    }
    Ok(Box::new(move || {
        heading("Small inputs");
        races.iter().try_for_each(|(input, contestants)| print(options, input.text, contestants))
    }))
}

fn print(options: &Options, text: &'static str, contestants: &[Contestant]) -> Result<()> {
    let times = Times::interleaved(contestants.len(), options.rounds.unwrap_or(ROUNDS), |index| {
        Ok(contestants[index].parser.time_repeated(text, PARSES_PER_ROUND))
    })?;
    let columns = ["ns a parse", "time, parsegen being 1", "allocations of its own"];
    let mut table = Table::new(&format!("`{text}`"), columns);
    for (index, Contestant { name, parser }) in contestants.iter().enumerate() {
        let usage = parser.heap_usage(text);
        let goal = if *name == PARSEGEN { Goal::AtMost(1.0) } else { Goal::None };
        let cells = [
            format!("{:.0}", times.seconds(index) * 1e9 / PARSES_PER_ROUND as f64),
            format!("{:.2}", times.ratio(index)),
            goal.beside((usage.calls - usage.blocks_kept) as f64, 0),
        ];
        table.row(name, cells);
    }
    table.print();
    Ok(())
}
