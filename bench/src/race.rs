//! Interleaved runs, and the tables of their speeds and ratios.

use crate::Options;
use crate::clock::median;
use crate::contestant::Contestant;
use crate::inputs::Input;
use crate::report::{Goal, Table};
use anyhow::Result;

/// Seconds, by contestant and round.
pub struct Times(Vec<Vec<f64>>);

impl Times {
    /// Each round runs every contestant once, in a new order, so that drift hits all alike.
    pub fn interleaved(
        contestants: usize,
        rounds: u32,
        mut run: impl FnMut(usize) -> Result<f64>,
    ) -> Result<Self> {
        let mut random = fastrand::Rng::with_seed(1);
        let mut order: Vec<usize> = (0..contestants).collect();
        let mut times = vec![Vec::new(); contestants];
        for _ in 0..rounds {
            random.shuffle(&mut order);
            for &index in &order {
                times[index].push(run(index)?);
            }
        }
        Ok(Self(times))
    }

    pub fn seconds(&self, contestant: usize) -> f64 {
        median(self.0[contestant].iter().copied())
    }

    /// Its time over that of the first contestant in the same round.
    pub fn ratio(&self, contestant: usize) -> f64 {
        median(self.0[contestant].iter().zip(&self.0[0]).map(|(own, first)| own / first))
    }
}

/// One column of a table: inputs that are timed together.
pub struct Workload {
    pub name: String,
    pub inputs: Vec<Input>,
}

impl From<Input> for Workload {
    fn from(input: Input) -> Self {
        Self { name: input.name.clone(), inputs: vec![input] }
    }
}

/// `goal` takes the names of a contestant and a workload.
pub fn print_throughput(
    options: &Options,
    contestants: &[Contestant],
    workloads: &[Workload],
    goal: fn(&str, &str) -> Goal,
) -> Result<()> {
    let workloads: Vec<_> =
        workloads.iter().filter(|load| options.wants_input(&load.name)).collect();
    if workloads.is_empty() {
        return Ok(());
    }
    let race = |workload: &&Workload| {
        Times::interleaved(contestants.len(), options.rounds.unwrap_or(21), |index| {
            // Otherwise it would pay for the state in which another left the heap and the caches.
            contestants[index].parser.time(&workload.inputs);
            Ok(contestants[index].parser.time(&workload.inputs))
        })
    };
    let times = workloads.iter().map(race).collect::<Result<Vec<_>>>()?;
    let names = || workloads.iter().map(|workload| &workload.name);
    let mut speeds = Table::new("MB/s", names());
    let mut ratios = Table::new(&format!("time, {} being 1", contestants[0].name), names());
    for (index, Contestant { name, .. }) in contestants.iter().enumerate() {
        let columns = || workloads.iter().zip(&times);
        let speed = |(workload, times): (&&Workload, &Times)| {
            let bytes: usize = workload.inputs.iter().map(|input| input.text.len()).sum();
            format!("{:.0}", bytes as f64 / 1e6 / times.seconds(index))
        };
        speeds.row(name, columns().map(speed));
        if index > 0 {
            ratios.row(
                name,
                columns().map(|(load, times)| goal(name, &load.name).beside(times.ratio(index), 2)),
            );
        }
    }
    speeds.print();
    if contestants.len() > 1 {
        ratios.print();
    }
    Ok(())
}
