//! Real programs: into a syntax tree, and recognised only.

use super::{BY_HAND, Measurement, PARSEGEN};
use crate::Options;
use crate::contestant::{Contestant, check_accepted, check_agreed};
use crate::lua::{self, census::census, variants::invalid_variants};
use crate::race::{Workload, print_throughput};
use crate::report::{Goal, heading};
use anyhow::{Context, Result};
use lua_peers::{by_hand, with_bison, with_full_moon};

const BISON: &str = "Bison with flex";

fn goal(contestant: &str, _workload: &str) -> Goal {
    match contestant {
        BY_HAND => Goal::AtLeast(1.15),
        BISON => Goal::AtLeast(2.0),
        _ => Goal::None,
    }
}

pub fn check(options: &Options) -> Result<Measurement<'_>> {
    let builders = options.select(vec![
        Contestant::described(PARSEGEN, ours_lua::parse, |block| format!("{:?}", census(block))),
        Contestant::described("full_moon", with_full_moon::parse, |ast| {
            format!("{:?}", with_full_moon::census(ast))
        }),
    ]);
    let mut recognisers = options.select(vec![
        Contestant::new(PARSEGEN, ours_lua::recognise),
        Contestant::new(BY_HAND, by_hand::recognise),
    ]);
    if options.wants_contestant(BISON) {
        let recognise = with_bison::RECOGNISE.context(
            "`lua` needs bison and flex: install them, or leave them out with `--against full_moon`",
        )?;
        recognisers.push(Contestant::new(BISON, recognise));
    }
    let files = lua::files()?;
    check_accepted(&builders, &files)?;
    check_accepted(&recognisers, &files)?;
    if recognisers.len() > 1 {
        let variants = invalid_variants(&files)?.into_iter().map(|variant| variant.input);
        check_agreed(&recognisers, &variants.collect::<Vec<_>>())?;
    }
    Ok(Box::new(move || {
        heading("Lua");
        let bytes: usize = files.iter().map(|file| file.text.len()).sum();
        println!("{} files, {:.2} MB.\n", files.len(), bytes as f64 / 1e6);
        for (name, contestants) in [("into a tree", builders), ("recognising", recognisers)] {
            let workload = Workload { name: name.into(), inputs: files.clone() };
            print_throughput(options, &contestants, &[workload], goal)?;
        }
        Ok(())
    }))
}
