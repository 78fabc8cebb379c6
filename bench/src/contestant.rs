//! A parser under test, whatever the type of its result.

use crate::inputs::Input;
use crate::{clock, heap};
use anyhow::{Result, bail, ensure};
use std::fmt::Debug;
use std::hint::black_box;

pub struct Contestant {
    pub name: &'static str,
    pub parser: Box<dyn Measured>,
}

impl Contestant {
    /// Its results are compared by their `Debug` text.
    pub fn new<T: Debug + 'static>(
        name: &'static str,
        parse: fn(&'static str) -> Option<T>,
    ) -> Self {
        Self::described(name, parse, |value| format!("{value:?}"))
    }

    pub fn described<T: 'static>(
        name: &'static str,
        parse: fn(&'static str) -> Option<T>,
        describe: fn(&T) -> String,
    ) -> Self {
        Self { name, parser: Box::new(Typed { parse, describe }) }
    }
}

pub trait Measured {
    /// The result in a form that can be compared, unless the text is rejected.
    fn result(&self, text: &'static str) -> Option<String>;
    /// The seconds for all inputs. The results are dropped afterwards.
    fn time(&self, inputs: &[Input]) -> f64;
    /// The seconds for parsing one text many times, each result being dropped at once.
    fn time_repeated(&self, text: &'static str, times: usize) -> f64;
    fn heap_usage(&self, text: &'static str) -> heap::Usage;
}

struct Typed<T> {
    parse: fn(&'static str) -> Option<T>,
    describe: fn(&T) -> String,
}

impl<T> Measured for Typed<T> {
    fn result(&self, text: &'static str) -> Option<String> {
        (self.parse)(text).as_ref().map(self.describe)
    }

    fn time(&self, inputs: &[Input]) -> f64 {
        let parse = |input: &Input| (self.parse)(black_box(input.text));
        clock::time(|| inputs.iter().map(parse).collect::<Vec<_>>()).1
    }

    fn time_repeated(&self, text: &'static str, times: usize) -> f64 {
        clock::time(|| (0..times).for_each(|_| drop(black_box((self.parse)(black_box(text)))))).1
    }

    fn heap_usage(&self, text: &'static str) -> heap::Usage {
        // What is set up on first use is not a cost of each parse.
        drop((self.parse)(text));
        heap::watch(|| (self.parse)(text)).1
    }
}

/// All contestants accept each input, with equal results.
pub fn check_accepted(contestants: &[Contestant], inputs: &[Input]) -> Result<()> {
    for input in inputs {
        let is_accepted = agreed_result(contestants, input)?.is_some();
        ensure!(is_accepted, "every contestant rejects {}", input.name);
    }
    Ok(())
}

/// All contestants reject the same inputs, and have equal results for the others.
pub fn check_agreed(contestants: &[Contestant], inputs: &[Input]) -> Result<()> {
    inputs.iter().try_for_each(|input| agreed_result(contestants, input).map(drop))
}

fn agreed_result(contestants: &[Contestant], input: &Input) -> Result<Option<String>> {
    let first = &contestants[0];
    let expected = first.parser.result(input.text);
    for other in &contestants[1..] {
        let found = other.parser.result(input.text);
        if found != expected {
            let [expected, found] = [expected, found].map(|text| text.unwrap_or("rejected".into()));
            let common = expected.chars().zip(found.chars()).take_while(|(a, b)| a == b).count();
            let [expected, found] = [expected, found].map(|text| {
                text.chars().skip(common.saturating_sub(30)).take(90).collect::<String>()
            });
            bail!(
                "results differ on {}:\n{}: {expected}\n{}: {found}",
                input.name,
                first.name,
                other.name
            );
        }
    }
    Ok(expected)
}

#[test]
fn a_differing_or_lenient_contestant_is_named() {
    let contestants = [
        Contestant::new("strict", |text| text.parse::<u8>().ok()),
        Contestant::new("lenient", |text| text.trim().parse::<u8>().ok().map(|n| n.min(9))),
    ];
    let check =
        |text| check_agreed(&contestants, &[Input::new("it", text)]).map_err(|e| e.to_string());
    assert_eq!(check("7"), Ok(()));
    assert_eq!(check("12"), Err("results differ on it:\nstrict: 12\nlenient: 9".into()));
    assert_eq!(check(" 7"), Err("results differ on it:\nstrict: rejected\nlenient: 7".into()));
    assert!(check_accepted(&contestants, &[Input::new("it", "x")]).is_err());
}
