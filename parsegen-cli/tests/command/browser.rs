//! Reports in headless Chromium: each step that a page shows must be the command's.

use crate::support::{DRAGON, corpus, data, piped, with_text};
use serde_json::{Value, json};
use std::process::Command;

/// Has `data/user.js` type each text into the report and step through it.
fn visit(grammar: &str, algorithm: &str, texts: &[&str]) -> Value {
    let page = piped(&format!("report -a {algorithm} -o -"), grammar).exits(0).out;
    let user = std::fs::read_to_string(data("user.js")).unwrap();
    let texts = json!(texts).to_string().replace('<', "\\u003c");
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("report.html");
    std::fs::write(&file, format!("{page}<script>{{ const texts = {texts};\n{user} }}</script>"))
        .unwrap();
    let chromium =
        std::env::var_os("PARSEGEN_CHROMIUM").expect("PARSEGEN_CHROMIUM names the browser");
    let output = Command::new(chromium)
        // Chromium's sandbox cannot start as root, as which CI runs.
        .args(["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking"])
        .args(["--window-size=1440,900", "--enable-logging=stderr", "--dump-dom"])
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg(file)
        .output()
        .unwrap();
    let dom = String::from_utf8_lossy(&output.stdout);
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(!log.contains("CONSOLE"), "{log}");
    let seen = dom.split_once("BEGIN").and_then(|(_, rest)| rest.rsplit_once("END")).expect(&log).0;
    serde_json::from_str(&seen.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&"))
        .unwrap()
}

fn agrees(grammar: &str, algorithm: &str, texts: &[&str]) -> Value {
    let seen = visit(grammar, algorithm, texts);
    assert_eq!(json!([seen["errors"], seen["requests"]]), json!([[], 0]));
    for (index, text) in texts.iter().enumerate() {
        let parse =
            with_text(&format!("parse --trace -f json -a {algorithm}"), grammar, text).json();
        let run = &seen["runs"][index];
        assert_eq!(run["forwards"], run["backwards"], "{text}");
        let shown = run["forwards"].as_array().unwrap();
        let steps = parse["steps"].as_array().unwrap();
        assert_eq!(shown.len(), steps.len(), "{text}: {shown:?}");
        let mut reductions = 0;
        for (shown, step) in shown.iter().zip(steps) {
            for key in ["action", "stack", "states", "state", "production"] {
                assert_eq!(shown[key], step[key], "{key} of {step} in `{text}`");
            }
            let entry = match step["action"].as_str().unwrap() {
                "shift" => format!("s{}", step["target"]),
                "reduce" => format!("r{}", step["production"]),
                "predict" => step["production"].to_string(),
                _ => continue,
            };
            assert!(shown["cell"].as_str().unwrap().split('/').any(|lit| lit == entry), "{shown}");
            reductions += usize::from(step["action"] == "reduce");
            assert!(algorithm == "ll1" || shown["nodes"] == reductions, "{shown}");
            if parse["accepted"] == true {
                assert_eq!(shown["remaining"], step["input"].as_array().unwrap().len());
            }
        }
    }
    seen
}

#[test]
#[ignore = "needs PARSEGEN_CHROMIUM"]
fn the_textbook_grammar_by_every_algorithm() {
    for algorithm in ["lr0", "slr", "lalr", "ielr", "lr1", "ll1"] {
        let seen = agrees(DRAGON, algorithm, &["id*id+id", "(id)", "id+)", "id ? id", ""]);
        assert_eq!(seen["diagrams"], 3);
        assert_eq!(seen["link"][0], seen["link"][1]);
    }
    agrees("S -> a S B | ε\nB -> b", "ll1", &["aabb", "aab", "abb", ""]);
}

#[test]
#[ignore = "needs PARSEGEN_CHROMIUM"]
fn conflicts_precedence_and_markup() {
    agrees("E -> E + E | E E | n", "lalr", &["n+n+n", "n n + n"]);
    agrees("%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | 'n'", "ielr", &["n+n<n", "n<n<n"]);
    agrees("S -> A S b | c\nA -> ε", "lr0", &["b", "c"]);
    agrees(
        r#"S -> "</script>" "<!--" "<img/src=x/onerror=f()>""#,
        "lalr",
        &["</script><!--<img/src=x/onerror=f()>"],
    );
}

#[test]
#[ignore = "needs PARSEGEN_CHROMIUM"]
fn patterns_modes_and_soft_keywords() {
    let grammar = r##"
        ignore_case; soft match; skip r"\s+|#[^\n]*";
        token Id = r"\p{L}+"; token Open = "<" push(tag);
        mode tag { token Text = r"[^>]+"; token Close = ">" pop; }
        S -> $(Statement)*;
        Statement -> let Id | match Id Id | Id = Id | Open Text Close;"##;
    agrees(
        grammar,
        "ielr",
        &["LET é𝒜 # note\nlet letter", "match a b match = match", "< let 😀 > let x", "let >"],
    );
}

#[test]
#[ignore = "needs PARSEGEN_CHROMIUM and PARSEGEN_GRAMMARS"]
fn a_large_grammar_shows_a_neighbourhood() {
    let java = std::fs::read_to_string(corpus("java.y")).unwrap();
    let seen = agrees(&java, "lalr", &["CLASS IDENTIFIER LBRACE INT IDENTIFIER SEMICOLON RBRACE"]);
    assert!((2..=16).contains(&seen["drawnStates"].as_u64().unwrap()));
    assert_eq!((&seen["link"][0], &seen["diagrams"]), (&seen["link"][1], &json!(300)));
}
