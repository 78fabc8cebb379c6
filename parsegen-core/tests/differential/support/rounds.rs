//! Runs a property on one seed after another.

use fastrand::Rng;
use std::{env, thread};

/// How many seeds may be passed over for each that counts.
const MOST_TRIES: u64 = 500;

fn variable(name: &str) -> Option<u64> {
    env::var(name).ok().map(|value| value.parse().unwrap_or_else(|_| panic!("{name}={value}")))
}

/// Prints its text if the test fails while it lives, be it in an assertion or in the product.
pub struct Context(pub String);

impl Drop for Context {
    fn drop(&mut self) {
        if thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}

/// Calls `round` until it has given `count` results, times the effort. It gives none for a case that it
/// cannot use, such as a grammar with conflicts.
pub fn rounds<T>(count: u64, mut round: impl FnMut(&mut Rng) -> Option<T>) -> Vec<T> {
    let mut tries = 0;
    let run = |seed| {
        tries += 1;
        let _context = Context(format!("PARSEGEN_SEED={seed}"));
        round(&mut Rng::with_seed(seed))
    };
    if let Some(seed) = variable("PARSEGEN_SEED") {
        return [seed].into_iter().filter_map(run).collect();
    }
    let count = count * variable("PARSEGEN_EFFORT").unwrap_or(1);
    let results: Vec<_> = (0..count * MOST_TRIES).filter_map(run).take(count as usize).collect();
    assert_eq!(results.len() as u64, count, "too few of the random cases could be used");
    println!("{count} of {tries} cases were used");
    results
}
