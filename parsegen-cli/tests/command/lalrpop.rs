//! LALRPOP's files. That the modules in `data/lalrpop` act as LALRPOP's parsers do is checked in
//! `bench/conversions`.

use crate::support::{Run, command, data, finish, in_file, on_file, piped, with_text};

fn converted(rules: &str) -> Run {
    piped("convert", format!("grammar;\n{rules}")).exits(0)
}

#[track_caller]
fn has(run: &Run, text: &str) {
    assert!(run.out.contains(text), "no `{text}` in:\n{}", run.out);
}

#[test]
fn convert_writes_the_modules_that_are_kept() {
    for name in ["text", "tokens", "recovery"] {
        let run = on_file("convert", data(&format!("lalrpop/{name}.lalrpop"))).exits(0);
        let module = data(&format!("lalrpop/{name}.rs"));
        assert_eq!(run.out, std::fs::read_to_string(&module).unwrap(), "{name}");
        on_file("check", module).exits(0).says_nothing();
    }
}

#[test]
fn a_field_with_the_name_of_its_variable_is_written_short() {
    let rules = "pub S = N; extern { enum T { N => T::N { value: <u8>, .. } } }";
    has(&converted(rules), "token N: u8 = T::N { value, .. } => { value };");
}

#[test]
fn the_other_commands_read_it() {
    let file = data("lalrpop/text.lalrpop");
    for words in ["check", "sets", "table", "states", "generate", "report -o -"] {
        on_file(words, &file).exits(0).says_nothing();
    }
    let parse = |options: &[&str]| {
        finish(command().arg("parse").arg(&file).args(["--text", "? 0xf; END"]).args(options), "")
    };
    parse(&["--cfg", "feature=hex"]).exits(0);
    parse(&[]).exits(1);
}

#[test]
fn a_conflict_is_shown_in_the_file() {
    let grammar = "grammar;\npub Sum: () = {\n    Sum \"+\" Sum,\n    \"n\",\n};\n";
    in_file("check", "lalrpop", grammar).exits(1).says(".lalrpop:3:5").says("ambiguous");
    assert!(piped("convert", grammar).exits(1).says("ambiguous").out.contains("pub Sum"));
}

#[test]
fn what_is_not_carried_over_is_a_note_with_its_line() {
    let hidden = "match { r\"[a-z]+\" } else { \"if\" }\npub S = \"if\";";
    let overridden = "pub S = \"a\"; extern { enum T {\n\"a\" => T::A,\n\"a\" => T::B } }";
    for (rules, note) in [
        ("\npub(crate) S = \"a\";", "line 3: `pub(crate)` is now `pub`"),
        ("pub S = \"a\";\nUnused<X> = X;", "line 3: the macro `Unused` is never used"),
        (hidden, "line 2: \"if\" now wins against the pattern"),
        (overridden, "line 3: this pattern is left out"),
        (
            "pub S = A\n@R \"x\"; A = \"a\" E; E: () = => ();",
            "line 3: after a rule that can end in an empty one",
        ),
        ("pub S = (\"a\" X? @R \"b\"); X = \"x\";", "line 2: beside an absent symbol in a group"),
        ("use crate::parse;\npub S = \"a\";", "line 2: `grammar!` declares `parse` too"),
        ("pub S: u8 = \"a\" =>? checked(<>);", "line 2: this may need `lalrpop-util`"),
        (
            "use lalrpop_util::ParseError;\npub S: u8 = \"a\" =>? Ok(f(<>)?);",
            "line 3: this may need",
        ),
        (
            "pub S = { \"a\", M<\"x\"> };\nM<F> = \"m\" if F != \"x\";",
            "line 3: `MX` has no alternative",
        ),
    ] {
        converted(rules).says(note);
    }
    piped("convert --from lalrpop", "#[recursive_ascent] grammar; pub S = \"a\";")
        .says("`backend code;`");
}

#[test]
fn every_comment_is_kept() {
    let text = "//! c0\nuse lalrpop_util::ParseError; // c1\n/* c2 */ grammar; /// c3\nmatch { // c4\n_ /* c5 */ }\n\
                /** c6 */ pub S: u8 /* c7 */ = { // c8\n \"a\" /* c9 */ \"b\" => { 1 // c10\n }, /// c11\n\
                \"c\" => 2 // c12\n // c13\n}; // c14\n// c15";
    let run = piped("convert --from lalrpop", text).exits(0);
    for number in 0..=15 {
        let is_it = |word: &&str| *word == format!("c{number}");
        assert_eq!(
            run.out.split_whitespace().filter(is_it).count(),
            1,
            "c{number} in:\n{}",
            run.out
        );
    }
    piped("check --from rust", run.out).exits(0).says_nothing();
}

#[test]
fn names_and_literals_that_the_notation_would_misread_are_mended() {
    let rules = "pub S = { `a b`, left, \"[0-9]\", \"\\x24\" }; `a b` = \"ab\"; left = \"a|b\";";
    let run = converted(rules);
    has(&run, "a_b");
    for text in ["ab", "a|b", "[0-9]", "$"] {
        with_text("parse --from rust", &run.out, text).exits(0);
    }
    with_text("parse --from rust", &run.out, "7").exits(1);
}

#[test]
fn types_are_inferred_through_macros() {
    let rules = "pub S = <Pair<N, \"a\"?>> \";\" <N+>; Pair<A, B> = A \",\" B; N: u8 = \"n\" => 1; pub T: Box<#N*#> = N* => <>.into();";
    let run = converted(rules);
    has(&run, "pub S: ((u8, &'input str, Option<&'input str>), Vec<u8>)");
    has(&run, "Pair(A, B): (A, &'input str, B)");
    has(&run, "pub T: Box<Vec<u8>>");
}

#[test]
fn a_mistake_is_one_error_that_names_it() {
    let deep = format!("pub S = {}\"a\"{};", "(".repeat(5000), ")".repeat(5000));
    for (rules, words) in [
        ("S = \"a\";", "no rule is `pub`"),
        ("pub S = T;", "there is no rule or terminal `T`"),
        ("pub S = \"a\"; S = \"b\";", "`S` is defined twice"),
        ("pub S = { \"a\" ;", "this `{` is never closed"),
        ("pub S = \"a;", "this string is never closed"),
        ("pub S = \"\\q\";", "an escape"),
        ("pub S = \"a\"", "found the end of the file"),
        ("pub S = \"a\" => 1;", "the type of `S` cannot be inferred"),
        ("pub S = M<\"a\", \"b\">; M<X> = X;", "`M` takes 1 argument, not 2"),
        ("pub S = M<S>; M<X> = \"a\" if X == \"b\";", "it must be a string"),
        ("pub S: () = M<\"a\">; M<X>: () = { X, M<(X X)> };", "does not end"),
        ("pub S: u8 = <\"a\"> <b:\"b\"> => 1;", "needs a name too"),
        ("pub S: u8 = \"a\" \"b\" \"c\" => f(<>, <>);", "2 `<>` for 3 symbols"),
        ("pub S = { #[precedence(level=\"x\")] \"a\" };", "has no level"),
        ("pub S = { #[precedence(level=\"0\")] #[assoc(side=\"left\")] \"a\" };", "tightest level"),
        ("#[cold] pub S = \"a\";", "no attribute `cold`"),
        ("pub S = r\"(\";", "unclosed"),
        (&deep, "nest deeper"),
    ] {
        let run = in_file("check", "lalrpop", format!("grammar;\n{rules}")).exits(2).says(words);
        assert_eq!(run.err.matches("error").count(), 1, "{}", run.err);
        assert!(run.err.contains(".lalrpop:2:"), "{}", run.err);
    }
}

/// Whatever is cut out of a file, the result is a grammar or errors that point into it.
#[test]
fn no_damage_makes_it_panic() {
    let mut random = fastrand::Rng::with_seed(16);
    for name in ["text", "tokens", "recovery"] {
        let whole = std::fs::read_to_string(data(&format!("lalrpop/{name}.lalrpop"))).unwrap();
        for _ in 0..150 {
            let mut text = whole.clone();
            let start = random.usize(..text.len() - 8);
            let other = random.usize(..text.len() - 8);
            text.replace_range(
                start..start + random.usize(..8),
                &whole[other..other + random.usize(..4)],
            );
            let errors = parsegen_cli::read::lalrpop::read(&text, Default::default()).err();
            assert!(
                errors.iter().flatten().all(|error| text.get(error.place.clone()).is_some()),
                "{text}"
            );
        }
    }
}
