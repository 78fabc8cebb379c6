//! A program that is written, built and run outside the checkout.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use tempfile::TempDir;

/// How the program is built and run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Build {
    Native,
    /// With no `unsafe` and no vector code.
    Portable,
    OptimisedUnderValgrind,
    WithoutAssertions,
    /// Under qemu, with the compiler that `.ci/aarch64` names.
    Aarch64,
}

pub struct Scratch(TempDir);

fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_owned()
}

impl Scratch {
    pub fn new(main: &str) -> Self {
        let folder = TempDir::new().unwrap();
        // Tests that run at once share a target folder, so each program has a name of its own there.
        let name = std::thread::current().name().unwrap_or("scratch").replace(':', "_");
        let manifest = format!(
            "package = {{ name = 'scratch', edition = '2024' }}\n\
             bin = [{{ name = '{name}', path = 'main.rs' }}]\n\
             profile.dev.debug = false\n\
             dependencies.parsegen.path = '{}'\n",
            checkout().display()
        );
        fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
        fs::write(folder.path().join("main.rs"), main).unwrap();
        fs::copy(checkout().join("Cargo.lock"), folder.path().join("Cargo.lock")).unwrap();
        Self(folder)
    }

    /// What the program prints for `input`.
    pub fn run(&self, build: Build, input: &str) -> String {
        let mut cargo = Command::new(env!("CARGO"));
        let file = self.0.path().join("input");
        fs::write(&file, input).unwrap();
        cargo.args(["run", "--quiet"]).current_dir(&self.0).stdin(fs::File::open(file).unwrap());
        let target = match build {
            Build::Native => "native",
            Build::Portable => {
                cargo.env("RUSTFLAGS", "--cfg parsegen_portable");
                "portable"
            }
            Build::OptimisedUnderValgrind => {
                let runner = "target.'cfg(unix)'.runner = 'valgrind --quiet --error-exitcode=1 \
                              --partial-loads-ok=no --leak-check=full --errors-for-leak-kinds=definite'";
                cargo.args(["--release", "--config", runner]);
                "native"
            }
            Build::WithoutAssertions => {
                cargo.env("CARGO_PROFILE_DEV_DEBUG_ASSERTIONS", "false");
                "native"
            }
            Build::Aarch64 => {
                let rustc = std::env::var("PARSEGEN_AARCH64_RUSTC").expect("see .ci/aarch64");
                let prefix = "CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU";
                cargo.env("RUSTC", rustc).args(["--target", "aarch64-unknown-linux-gnu"]);
                cargo.env(format!("{prefix}_LINKER"), "aarch64-linux-gnu-gcc");
                cargo.env(format!("{prefix}_RUNNER"), "qemu-aarch64 -L /usr/aarch64-linux-gnu");
                "aarch64"
            }
        };
        cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join(target));
        let output = cargo.env("CARGO_INCREMENTAL", "0").stderr(Stdio::piped()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}
