//! The value of one long random expression.

use super::{ASCENT, BY_HAND, CODE, LALRPOP, LOGOS, Measurement, PARSEGEN, PEG, PEST, WINNOW};
use crate::contestant::{Contestant, check_accepted, check_agreed};
use crate::race::print_throughput;
use crate::report::{Goal, heading};
use crate::{Options, inputs};
use anyhow::Result;
use peers::arithmetic as peer;

pub fn contestants() -> Vec<Contestant> {
    vec![
        Contestant::new(PARSEGEN, ours::arithmetic::parse),
        Contestant::new(BY_HAND, peer::by_hand::parse),
        Contestant::new(WINNOW, peer::with_winnow::parse),
        Contestant::new(PEG, peer::with_peg::parse),
        Contestant::new(ASCENT, peer::with_ascent::parse),
        Contestant::new(LOGOS, peer::with_logos::parse),
        Contestant::new(LALRPOP, peer::with_lalrpop::parse),
        Contestant::new(PEST, peer::with_pest::parse),
    ]
}

/// The code back end, and what it is measured against.
pub fn code_contestants() -> Vec<Contestant> {
    vec![
        Contestant::new(CODE, ours::arithmetic::parse_compiled),
        Contestant::new(BY_HAND, peer::by_hand::parse),
        Contestant::new(WINNOW, peer::with_winnow::parse),
    ]
}

fn code_goal(contestant: &str, _: &str) -> Goal {
    match contestant {
        BY_HAND => Goal::AtLeast(0.95),
        _ => Goal::AtLeast(1.0),
    }
}

fn goal(contestant: &str, _: &str) -> Goal {
    match contestant {
        LOGOS => Goal::AtLeast(2.5),
        WINNOW => Goal::AtLeast(1.0),
        BY_HAND => Goal::AtLeast(0.5),
        _ => Goal::None,
    }
}

pub fn check(options: &Options) -> Result<Measurement<'_>> {
    let contestants = options.select(contestants());
    let input = inputs::arithmetic();
    let compiled = options.select(code_contestants());
    for contestants in [&contestants, &compiled] {
        check_accepted(contestants, std::slice::from_ref(&input))?;
        check_agreed(contestants, &inputs::arithmetic_edge_cases())?;
    }
    Ok(Box::new(move || {
        heading("Arithmetic");
        let workloads = [input.into()];
        print_throughput(options, &contestants, &workloads, goal)?;
        print_throughput(options, &compiled, &workloads, code_goal)
    }))
}
