//! Rust files, and macro bodies alone.

use crate::support::{data, on_file, piped, with_text};

#[test]
fn a_flag_chooses_among_the_grammars_of_a_file() {
    let file = data("two.rs");
    on_file("check", &file).exits(2).says("has 2 grammars").says("2 or lists or List");
    on_file("check -g nope", &file).exits(2).says("goes by `nope`");
    for (names, start) in [(["1", "sums", "Sum"], "Sum"), (["2", "lists", "List"], "List")] {
        for which in names {
            let sets = on_file(&format!("sets -f json --grammar {which}"), &file).exits(0).json();
            assert!(sets["first"][start].is_array(), "{which}");
        }
    }
    with_text("parse -g sums", std::fs::read(file).unwrap(), "1 + 22").exits(0);
    piped("check --from rust", "fn main() {}").exits(2).says("no `grammar!`");
}

#[test]
fn faults_have_file_line_and_caret() {
    let file = "// é\nfn main() {\n    grammar! { S -> \"é\" Exrp; Expr -> x; }\n}";
    piped("check", file).exits(2).says("<stdin>:3:25").says("^^^^").says("`Expr`");
    piped("check --from grammar", "S -> ( a;").exits(2).says("<stdin>:1:6").says("never closed");
    piped("check --from grammar", "E -> T E'\nE' -> ε").exits(2).says("--from bnf");
}

#[test]
fn the_files_settings_hold_unless_overridden() {
    let grammar = "algorithm slr; expect shift_reduce = 1; S -> L = R | R; L -> * R | id; R -> L;";
    assert_eq!(piped("check -f json", grammar).exits(0).json()["shift_reduce"], 1);
    assert_eq!(piped("check -f json -a lalr", grammar).exits(0).json()["shift_reduce"], 0);
    piped("check", grammar.replace('1', "2")).exits(1).says("expected 2");
    piped("check", "limit states = 2; S -> a b c;").exits(2).says("limit of 2");
    piped("check --max-states 9", "limit states = 2; S -> a b c;").exits(0);
}

#[test]
fn a_transformed_grammar_keeps_its_tokens() {
    let grammar =
        "token Num = r\"[0-9]+\"; skip r\"[ _]\"; S -> Num + ( $(S),* ) | S \"|\" Num | Num;";
    for form in
        ["no-useless", "no-epsilon", "no-unit", "cnf", "gnf", "no-left-recursion", "left-factored"]
    {
        let result = piped(&format!("transform --to {form}"), grammar).exits(0).out;
        with_text("parse", &result, "12_").exits(0);
        with_text("parse", &result, "Num").exits(1);
    }
}

#[test]
fn a_cycle_is_an_error_to_check_but_can_be_transformed_away() {
    let cyclic = "S -> S S | ( S ) | ;";
    piped("check --from grammar", cyclic).exits(2).says("error: `S` derives itself");
    let run = piped("transform --from grammar --to gnf", cyclic)
        .exits(0)
        .says("warning: `S` derives itself");
    with_text("parse --from grammar", run.out, "(())").exits(0);
}

#[test]
fn a_transformed_grammar_keeps_tokens_whose_types_have_arrows() {
    let grammar = "extern Tok; param calls: &mut u8; /// A function.
        token Call: fn() -> u8 = Tok::F(f) => { *calls += 1; f }; S -> S Call | \"\";";
    let result = piped("transform --from grammar --to no-left-recursion", grammar).exits(0);
    assert!(result.out.contains("token Call: fn() -> u8 = Tok::F(f)"), "{result:#?}");
    assert!(result.out.contains("param calls: &mut u8;"), "{result:#?}");
    piped("check --from grammar", &result.out).exits(0);
}

#[test]
fn check_refuses_what_the_macro_does() {
    let cases = [
        ("S: Vec<_> -> a => { vec![1] };", "not inferred"),
        ("S: &str -> a => { \"a\" };", "needs a lifetime"),
        ("param p: &'a u8; S -> a;", "`'a` is not declared"),
        ("S: Vec<u8 -> a => { vec![1] };", "no Rust type"),
        ("S: u8 -> $type:S => { 1 } | a => { 1 };", "keyword of Rust"),
        ("pub S -> s; pub s -> a;", "both declare `SParser`"),
    ];
    for (grammar, words) in cases {
        piped("check --from grammar", grammar).exits(2).says(words);
    }
}

#[test]
fn a_grammar_goes_by_its_start_rule_after_a_param_with_an_arrow() {
    let file = "mod a { grammar! { param f: fn() -> u8; First -> a; } } mod b { grammar! { Second -> b; } }";
    piped("check --from rust --grammar First", file).exits(0);
}

#[test]
fn the_lines_of_a_remedy_stand_under_it() {
    let run = piped("check --from grammar", "E -> id | E + E | E * E;").exits(1);
    let mut lines = run.err.lines().skip_while(|line| !line.ends_with("tightest:")).skip(1);
    assert_eq!([lines.next(), lines.next()].map(|it| it.unwrap().trim()), ["left +;", "left *;"]);
}
