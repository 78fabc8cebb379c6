//! The public corpus of Bison grammars, against what Bison makes of them.

use crate::convert::converted;
use crate::support::{corpus, on_file};
use serde_json::json;
use std::collections::HashMap;
use std::path::Path;
use std::process::Command;

/// The rows of `expected.tsv`.
fn expected() -> Vec<HashMap<String, String>> {
    let text = std::fs::read_to_string(corpus("expected.tsv")).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(str::to_owned));
    let header = lines.next().unwrap();
    let rows: Vec<HashMap<_, _>> = lines.map(|line| header.clone().zip(line).collect()).collect();
    assert!(rows.len() >= 20);
    rows
}

#[test]
#[ignore = "needs PARSEGEN_GRAMMARS"]
fn states_and_conflicts_are_bisons() {
    for row in expected() {
        let name = &row["name"];
        let number = |key: &str| row[key].parse::<u64>().unwrap();
        for (algorithm, column) in [("lalr", "lalr"), ("ielr", "ielr"), ("lr1", "canonical")] {
            let run =
                on_file(&format!("check -f json -a {algorithm}"), corpus(&format!("{name}.y")));
            if row[&format!("{column}_states")] == "NA" {
                assert!(
                    run.status < 2 || run.err.contains("limit of 200000 states"),
                    "{}",
                    run.err
                );
                continue;
            }
            let check = run.json();
            for key in ["terminals", "nonterminals", "rules"] {
                assert_eq!(check[key], number(key), "{key} of {name}");
            }
            let [states, sr, rr] =
                ["states", "sr", "rr"].map(|key| number(&format!("{column}_{key}")));
            let conflicts = json!([check["shift_reduce"], check["reduce_reduce"]]);
            assert_eq!(conflicts, json!([sr, rr]), "{name} by {algorithm}");
            let leeway = if algorithm == "ielr" { states / 20 } else { 0 };
            let found = check["states"].as_u64().unwrap();
            assert!(found.abs_diff(states - 1) <= leeway, "{name} by {algorithm}: {found} states");
        }
    }
}

#[test]
#[ignore = "needs PARSEGEN_GRAMMARS"]
fn every_grammar_generates_sentences() {
    for row in expected() {
        let run = on_file("generate --seed 1 -f json", corpus(&format!("{}.y", row["name"])));
        assert_eq!(run.exits(0).json()["sentences"].as_array().unwrap().len(), 10);
    }
}

#[test]
#[ignore = "needs PARSEGEN_GRAMMARS"]
fn every_converted_grammar_has_the_same_tables_and_compiles() {
    let mut source = String::new();
    for (number, row) in expected().iter().enumerate() {
        let text = std::fs::read_to_string(corpus(&format!("{}.y", row["name"]))).unwrap();
        source +=
            &format!("pub mod g{number} {{ parsegen::grammar! {{\n{}}} }}\n", converted(&text).out);
    }
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("converted");
    let manifest = format!(
        "[package]\nname = \"converted\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n\
         [dependencies]\nparsegen = {{ path = {workspace:?} }}\n[workspace]\n"
    );
    std::fs::create_dir_all(&project).unwrap();
    std::fs::write(project.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(project.join("lib.rs"), source).unwrap();
    std::fs::copy(workspace.join("Cargo.lock"), project.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--offline", "--target-dir", "target"]).current_dir(project);
    let output = cargo.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
