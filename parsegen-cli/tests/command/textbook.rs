//! The tables, sizes and runs that textbooks give.

use crate::support::{Run, each, on_file, textbook, with_text};
use serde_json::{Value, json};

fn parse(name: &str, options: &str, text: &str) -> Run {
    let grammar = std::fs::read(textbook(&format!("{name}.grammar"))).unwrap();
    with_text(&format!("parse --from grammar -f json {options}"), grammar, text)
}

#[test]
fn the_slr_tables_are_exact() {
    for name in ["dragon", "four_ops", "mini_c"] {
        let expected = std::fs::read_to_string(textbook(&format!("{name}.slr.tsv"))).unwrap();
        for syntax in ["grammar", "bnf"] {
            let file = textbook(&format!("{name}.grammar"));
            let csv = on_file(&format!("table -a slr -f csv --from {syntax}"), file).exits(0).out;
            assert_eq!(csv.replace(',', "\t"), expected.replace('\r', ""), "{name} as {syntax}");
        }
    }
}

#[test]
fn states_and_conflicting_cells() {
    for (name, slr, lalr, lr1, ll1) in [
        ("dragon", [12, 0], [12, 0], [22, 0], 4),
        ("four_ops", [16, 0], [16, 0], [30, 0], 4),
        ("digits_lr", [25, 0], [25, 0], [48, 0], 22),
        ("digits_ll", [31, 0], [31, 0], [60, 0], 0),
        ("mini_c", [70, 0], [70, 0], [105, 0], 8),
        ("assign", [10, 1], [10, 0], [14, 0], 2),
        ("not_lalr", [13, 2], [13, 2], [14, 0], 2),
    ] {
        let file = textbook(&format!("{name}.grammar"));
        let compared = on_file("compare -f json", &file).exits(0).json();
        for (algorithm, expected) in [("slr", slr), ("lalr", lalr), ("lr1", lr1), ("ll1", [0, ll1])]
        {
            let size = |of: &Value| json!([of["states"], of["conflicting_cells"]]);
            let check = on_file(&format!("check -f json -a {algorithm}"), &file);
            assert_eq!(size(&check.exits(expected[1].min(1)).json()), json!(expected), "{name}");
            let mut rows = compared["algorithms"].as_array().unwrap().iter();
            let row = rows.find(|row| row["algorithm"] == algorithm).unwrap();
            assert_eq!(size(row), json!(expected), "{name} by {algorithm}");
        }
    }
}

#[test]
fn the_runs_have_the_books_steps() {
    let dragon = parse("dragon", "-a slr", "id*id+id").exits(0).json();
    assert_eq!(dragon["productions"], json!([6, 4, 6, 3, 2, 6, 4, 1]));
    assert_eq!(each(&dragon["steps"], "state"), json!([0, 5, 3, 2, 7, 5, 10, 2, 1, 6, 5, 3, 9, 1]));
    let four_ops = parse("four_ops", "-a slr", "n+(n+n)*n+(n/n)").exits(0).json();
    assert_eq!(four_ops["steps"].as_array().unwrap().len(), 38);
}

#[test]
fn errors_have_the_books_token_numbers() {
    let digits = "1+(1-3*(2-(8+9-7*6/2)/3+9+(1+3)-2)+1)/4";
    let both = ["digits_lr", "digits_ll"].map(|name| [(name, "-a slr"), (name, "-a lr1")]);
    for (name, algorithm) in both.into_iter().flatten().chain([("digits_ll", "-a ll1")]) {
        assert_eq!(parse(name, algorithm, digits).exits(0).json()["accepted"], true);
        let run = parse(name, algorithm, &digits.replace(")/4", ")4")).exits(1).says("at token 38");
        assert_eq!(each(&run.json()["errors"], "token"), json!([38]));
    }
    let start = "vtype identifier lparen vtype identifier comma vtype identifier rparen lbrace";
    for (rest, token) in [("identifier lparen literal", 12), ("vtype identifier assign", 13)] {
        let run = parse("mini_c", "-a slr", &format!("{start} {rest}")).exits(1).json();
        assert_eq!(each(&run["errors"], "token"), json!([token]));
    }
}

#[test]
fn recovery_names_each_fault_and_goes_on_to_the_end() {
    for (text, tokens) in
        [("n+*n", &[3][..]), ("n+n)", &[4]), ("n n", &[2]), ("(n+n", &[5]), ("n(n*(n+n", &[2, 9])]
    {
        let run = parse("four_ops", "-a slr --recover", text).exits(1).json();
        assert_eq!(
            (each(&run["errors"], "token"), &run["accepted"]),
            (json!(tokens), &json!(false))
        );
        assert_ne!(run["errors"][0]["repairs"], json!([]), "{text}");
        assert_eq!(run["steps"].as_array().unwrap().last().unwrap()["action"], "accept", "{text}");
    }
}
