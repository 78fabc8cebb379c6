//! Runs Bison and flex, each with its fastest tables. Without them the rest still builds.

use std::io::ErrorKind;
use std::process::Command;

fn main() {
    let out = std::env::var("OUT_DIR").expect("Cargo sets it");
    println!("cargo::rustc-check-cfg=cfg(has_bison)");
    println!("cargo::rerun-if-changed=grammars");
    let parser = format!("{out}/parser.c");
    let scanner = format!("{out}/scanner.c");
    if run("bison", &["-Werror", "-Dapi.token.prefix={T_}", "-o", &parser, "grammars/lua.y"])
        && run("flex", &["-Cfa", "-8", "-o", &scanner, "grammars/lua.flex"])
    {
        let mut build = cc::Build::new();
        build.file("grammars/recognise.c").include(out).warnings(false).compile("recognise");
        println!("cargo::rustc-cfg=has_bison");
    } else {
        // A path that does not exist makes Cargo try again at each build.
        println!("cargo::rerun-if-changed={out}/missing");
    }
}

/// Whether the program is installed.
fn run(program: &str, arguments: &[&str]) -> bool {
    match Command::new(program).args(arguments).status() {
        Ok(status) if status.success() => true,
        Err(error) if error.kind() == ErrorKind::NotFound => false,
        failure => panic!("{program} failed: {failure:?}"),
    }
}
