//! What it costs to start and end a parse.

use super::{BY_HAND, CODE, Measurement, PARSEGEN, arithmetic, json};
use crate::Options;
use crate::contestant::{Contestant, check_accepted};
use crate::inputs::Input;
use crate::race::Times;
use crate::report::{Goal, Table, heading};
use anyhow::Result;

const ROUNDS: u32 = 20;
const PARSES_PER_ROUND: usize = 50_000;

const JSON: &str = r#"{"id":7,"ok":[true]}"#;
const ARITHMETIC: &str = "12 * (345 + 67) - 89";

struct Race {
    input: Input,
    contestants: Vec<Contestant>,
    /// For the time of the hand-written parser.
    goal: Goal,
}

pub fn check(options: &Options) -> Result<Measurement<'_>> {
    let race = |name, text, contestants, goal| Race {
        input: Input::new(name, text),
        contestants: options.select(contestants),
        goal,
    };
    let mut races = vec![
        race("JSON", JSON, json::contestants(), Goal::AtLeast(0.65)),
        race("JSON", JSON, json::code_contestants(), Goal::AtLeast(1.0)),
        race("arithmetic", ARITHMETIC, arithmetic::contestants(), Goal::None),
        race("arithmetic", ARITHMETIC, arithmetic::code_contestants(), Goal::AtLeast(0.6)),
    ];
    races.retain(|race| options.wants_input(&race.input.name));
    for race in &races {
        check_accepted(&race.contestants, std::slice::from_ref(&race.input))?;
    }
    Ok(Box::new(move || {
        heading("Small inputs");
        races.iter().try_for_each(|race| print(options, race))
    }))
}

fn print(options: &Options, Race { input, contestants, goal }: &Race) -> Result<()> {
    let text = input.text;
    let times = Times::interleaved(contestants.len(), options.rounds.unwrap_or(ROUNDS), |index| {
        Ok(contestants[index].parser.time_repeated(text, PARSES_PER_ROUND))
    })?;
    let columns = ["ns a parse", "time, the first being 1", "allocations of its own"];
    let mut table = Table::new(&format!("`{text}`"), columns);
    for (index, Contestant { name, parser }) in contestants.iter().enumerate() {
        let usage = parser.heap_usage(text);
        let for_time = if *name == BY_HAND { *goal } else { Goal::None };
        let for_allocations = match *name {
            PARSEGEN | CODE => Goal::AtMost(0.0),
            _ => Goal::None,
        };
        let cells = [
            format!("{:.0}", times.seconds(index) * 1e9 / PARSES_PER_ROUND as f64),
            for_time.beside(times.ratio(index), 2),
            for_allocations.beside((usage.calls - usage.blocks_kept) as f64, 0),
        ];
        table.row(name, cells);
    }
    table.print();
    Ok(())
}
