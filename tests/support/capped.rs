//! Runs the body of a test in a process of its own, under caps on processor time and memory.

use std::process::Command;
use std::{env, thread};

const MARK: &str = "PARSEGEN_IS_CAPPED";

pub struct Caps {
    /// Of the processor's time, so a busy machine does not count.
    pub seconds: u32,
    pub megabytes: u32,
    pub stack_kilobytes: usize,
}

impl Caps {
    /// Call it once in a test, and on the test's own thread.
    pub fn run(&self, body: impl FnOnce() + Send + 'static) {
        if env::var_os(MARK).is_some() || !cfg!(target_os = "linux") {
            let thread = thread::Builder::new().stack_size(self.stack_kilobytes << 10);
            return thread.spawn(body).unwrap().join().unwrap();
        }
        let Self { seconds, megabytes, .. } = self;
        let script = format!("ulimit -t {seconds}; ulimit -v {}; exec \"$@\"", megabytes << 10);
        let output = Command::new("sh")
            .args(["-c", &script, "sh"])
            .arg(env::current_exe().unwrap())
            .args([thread::current().name().unwrap(), "--exact", "--include-ignored"])
            .env(MARK, "")
            .output()
            .unwrap();
        let [report, errors] = [output.stdout, output.stderr].map(String::from_utf8);
        let report = report.unwrap();
        let errors = errors.unwrap();
        assert!(report.contains(" 1 passed"), "{}\n{report}{errors}", output.status);
        print!("{report}");
    }
}
