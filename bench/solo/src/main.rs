//! `solo print|time json|arithmetic|lua FILE...` prints the results, or the seconds that they take.

#[path = "../../src/clock.rs"]
mod clock;
#[path = "../../src/pages.rs"]
mod pages;

use std::error::Error;
use std::fmt::Debug;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn run<'a, T: Debug>(
    task: &str,
    texts: &'a [String],
    parse: fn(&'a str) -> Option<T>,
) -> Result<()> {
    let parse_all = || texts.iter().map(|text| parse(text)).collect::<Option<Vec<T>>>();
    let results = parse_all().ok_or("an input is rejected")?;
    match task {
        "print" => println!("{results:?}"),
        "time" => {
            drop(results);
            println!("{}", clock::median((0..3).map(|_| clock::time(parse_all).1)));
        }
        _ => Err(format!("unknown task `{task}`"))?,
    }
    Ok(())
}

fn main() -> Result<()> {
    pages::keep_freed_pages();
    let arguments: Vec<String> = std::env::args().collect();
    let [_, task, language, paths @ ..] = &arguments[..] else {
        return Err("usage: solo print|time json|arithmetic|lua FILE...".into());
    };
    let texts = paths.iter().map(std::fs::read_to_string).collect::<std::io::Result<Vec<_>>>()?;
    match &**language {
        "json" => run(task, &texts, ours::json::parse),
        "arithmetic" => run(task, &texts, ours::arithmetic::parse),
        "lua" => run(task, &texts, ours_lua::parse),
        _ => Err(format!("unknown language `{language}`").into()),
    }
}
