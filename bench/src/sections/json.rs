//! Three JSON files into a borrowed tree.

use super::{ASCENT, BY_HAND, CODE, LALRPOP, LOGOS, Measurement, PARSEGEN, PEG, PEST, WINNOW};
use crate::contestant::{Contestant, check_accepted, check_agreed};
use crate::race::{Workload, print_throughput};
use crate::report::{Goal, heading};
use crate::{Options, inputs};
use anyhow::Result;
use peers::json as peer;

const LL1: &str = "parsegen, LL(1)";
const RECOVER: &str = "parsegen, `.recover()`";
const TREE: &str = "parsegen, `.tree()`";

/// One for each tool.
pub fn contestants() -> Vec<Contestant> {
    vec![
        Contestant::new(PARSEGEN, ours::json::parse),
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
        Contestant::new(CODE, ours::json::parse_compiled),
        Contestant::new(BY_HAND, peer::by_hand::parse),
        Contestant::new(WINNOW, peer::with_winnow::parse),
    ]
}

fn code_goal(contestant: &str, input: &str) -> Goal {
    match contestant {
        BY_HAND if input == "canada" => Goal::AtLeast(1.25),
        BY_HAND => Goal::AtLeast(1.5),
        _ => Goal::AtLeast(1.0),
    }
}

fn goal(contestant: &str, input: &str) -> Goal {
    match contestant {
        LOGOS => Goal::AtLeast(3.5),
        WINNOW => Goal::AtLeast(1.3),
        BY_HAND if input == "canada" => Goal::AtLeast(0.9),
        BY_HAND if input == "twitter" => Goal::AtLeast(1.1),
        BY_HAND => Goal::AtLeast(1.15),
        LL1 => Goal::AtMost(1.3),
        RECOVER => Goal::AtMost(1.1),
        TREE => Goal::AtMost(2.0),
        _ => Goal::None,
    }
}

pub fn check(options: &Options) -> Result<Measurement<'_>> {
    let mut contestants = contestants();
    contestants.extend([
        Contestant::new(LL1, ours::json::parse_ll1),
        Contestant::new(RECOVER, ours::json::recover),
        Contestant::described(TREE, ours::json::tree, |tree| {
            format!("{:?}", ours::json::value_of(tree.root()))
        }),
    ]);
    let contestants = options.select(contestants);
    let mut files = inputs::json_files()?;
    files.retain(|file| options.wants_input(&file.name));
    let compiled = options.select(code_contestants());
    for contestants in [&contestants, &compiled] {
        check_accepted(contestants, &files)?;
        check_agreed(contestants, &inputs::json_edge_cases()?)?;
    }
    Ok(Box::new(move || {
        heading("JSON");
        let workloads: Vec<Workload> = files.into_iter().map(Workload::from).collect();
        print_throughput(options, &contestants, &workloads, goal)?;
        print_throughput(options, &compiled, &workloads, code_goal)
    }))
}
