//! Runs commands, and measures them together with all that they start.

use anyhow::{Context, Result, bail, ensure};
use std::ffi::OsString;
use std::process::{Command, Stdio};
use std::time::Instant;

/// What the command prints. Failing is an error, which shows its messages.
pub fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_owned();
    let output = command
        .output()
        .with_context(|| format!("cannot run {} (is it installed?)", program.display()))?;
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed ({}):\n{messages:.4000}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: f64,
    /// Of the largest process.
    pub peak_megabytes: f64,
}

/// A child starts with its parent's peak memory as its own, so a fresh copy of this program runs it.
pub fn cost(command: &Command) -> Result<Cost> {
    let mut wrapper = Command::new(std::env::current_exe()?);
    wrapper.arg("--cost-of").arg(command.get_program()).args(command.get_args());
    for (name, value) in command.get_envs() {
        match value {
            Some(value) => wrapper.env(name, value),
            None => wrapper.env_remove(name),
        };
    }
    if let Some(folder) = command.get_current_dir() {
        wrapper.current_dir(folder);
    }
    let printed = output(&mut wrapper)?;
    match printed.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?[..] {
        [seconds, cpu_seconds, peak_megabytes] => Ok(Cost { seconds, cpu_seconds, peak_megabytes }),
        _ => bail!("no cost in {printed:?}"),
    }
}

/// The other side of `cost`.
pub fn print_cost(program: &OsString, arguments: &[OsString]) -> Result<()> {
    let start = Instant::now();
    output(Command::new(program).args(arguments).stdout(Stdio::null()))?;
    let seconds = start.elapsed().as_secs_f64();
    // SAFETY: `rusage` is plain numbers, and is a valid place for the result.
    let (status, usage) = unsafe {
        let mut usage = std::mem::zeroed();
        (libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage), usage)
    };
    ensure!(status == 0, "getrusage failed");
    let times = [usage.ru_utime, usage.ru_stime];
    let cpu_seconds: f64 =
        times.iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum();
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    println!("{seconds} {cpu_seconds} {}", usage.ru_maxrss as f64 * unit / 1e6);
    Ok(())
}
