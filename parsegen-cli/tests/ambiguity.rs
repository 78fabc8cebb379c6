//! The conflicts of the public grammars in `PARSEGEN_GRAMMARS`, as `parsegen check` explains them.

use serde_json::Value;
use std::path::PathBuf;
use std::process::Command;

fn conflicts(name: &str, algorithm: &str) -> Vec<Value> {
    let corpus = std::env::var_os("PARSEGEN_GRAMMARS").expect("PARSEGEN_GRAMMARS names the corpus");
    let output = Command::new(env!("CARGO_BIN_EXE_parsegen"))
        .args(["check", "--format", "json", "--algorithm", algorithm])
        .arg(PathBuf::from(corpus).join(format!("{name}.y")))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1), "{}", String::from_utf8_lossy(&output.stderr));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let conflicts = report["conflicts"].as_array().unwrap().clone();
    assert!(!conflicts.is_empty(), "{name} under {algorithm}");
    for conflict in &conflicts {
        assert!(!conflict["example"].as_array().unwrap().is_empty(), "{name}: {conflict}");
    }
    conflicts
}

#[test]
#[ignore = "needs the grammar corpus"]
fn every_conflict_of_the_ambiguous_grammars_gets_a_sentence_with_two_parses() {
    let causes = [
        ("ambiguous", 3),
        ("go", 1),
        ("sqlite", 2),
        ("c11", 2),
        ("c18", 1),
        ("php7", 2),
        ("lua53", 2),
    ];
    for (name, count) in causes {
        for algorithm in ["lalr", "ielr"] {
            let proved: Vec<_> =
                conflicts(name, algorithm).iter().map(|it| it["ambiguous"] == true).collect();
            assert_eq!(proved, vec![true; count], "{name} under {algorithm}");
        }
    }
}

#[test]
#[ignore = "needs the grammar corpus"]
fn unambiguous_grammars_are_never_called_ambiguous() {
    let refusals = [
        ("lr2", &["ll1", "lr0", "slr", "lalr", "ielr", "lr1"][..]),
        ("lr1-not-lalr", &["ll1", "lr0", "slr", "lalr"]),
        ("lr1-mysterious", &["ll1", "lr0", "slr", "lalr"]),
        ("java", &["ll1", "lr0", "slr"]),
    ];
    for (name, algorithms) in refusals {
        for conflict in algorithms.iter().flat_map(|algorithm| conflicts(name, algorithm)) {
            assert_eq!(conflict["ambiguous"], false, "{name}: {conflict}");
        }
    }
}
