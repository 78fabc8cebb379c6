use crate::{message, names};
use parsegen::{StepKind, Trace};

fn productions(trace: &Trace) -> Vec<usize> {
    trace.iter().filter_map(|step| Some(step.production()?.number())).collect()
}

#[test]
fn a_trace_has_the_textbooks_steps() {
    parsegen::grammar! { algorithm slr; E -> E + T | T; T -> T * F | F; F -> ( E ) | id; }
    let trace = parser().trace("id*id+id");
    assert_eq!((trace.len(), productions(&trace)), (14, vec![6, 4, 6, 3, 2, 6, 4, 1]));
    assert_eq!(trace[6].to_string(), "$ 0 T 2 * 7 F 10 • +: reduce T -> T * F");
    assert_eq!((trace[13].kind(), trace.error().is_none()), (StepKind::Accept, true));
    let trace = parser().trace("id)");
    assert_eq!((productions(&trace), trace[4].kind()), (vec![6, 4, 2], StepKind::Error));
    assert_eq!(names(trace.error().unwrap().expected()), ["+", "*", "$"]);
}

#[test]
fn a_predictive_trace_predicts_and_matches() {
    parsegen::grammar! { algorithm ll1; S -> a S b | ; }
    let expected = "\
$ S • a: predict S -> a S b
$ b S a • a: match
$ b S • b: predict S -> ε
$ b • b: match
$ • $: accept
";
    assert_eq!(parser().trace("a b").to_string(), expected);
}

#[test]
fn prefix_takes_the_longest_sentence_and_runs_only_its_actions() {
    under! { [slr ielr ll1] {
        param seen: &mut Vec<u32>;
        token N = r"[0-9]+";
        Sum: u32 -> $first:T $rest:$(+ T)* => { first + rest.iter().sum::<u32>() };
        T: u32 -> ( Sum ) | $n:N => { seen.push(n.parse()?); n.parse()? };
    } {
        let mut seen = Vec::new();
        assert_eq!(parser(&mut seen).prefix("1 + 2 + (3 + 4 § junk").unwrap(), (3, 5));
        assert_eq!(seen, [1, 2]);
        assert_eq!(parser(&mut seen).prefix("7 ").unwrap(), (7, 1));
        assert_eq!(message(parser(&mut seen).prefix("(1 2")), "1:4: expected `+` or `)`, found `2`");
        let (tree, end) = syntax().prefix(" 1 2").unwrap();
        assert_eq!((tree.root().text(), end), (" 1", 2));
    }}
}

#[test]
fn expected_after_completes() {
    under! { [slr ielr ll1] { token Id = r"[a-z]+"; S -> select $(distinct)? Id $(from Id)?; } {
        let after = |input| parser().expected_after(input).map(|terminals| names(&terminals));
        assert_eq!(after("").unwrap(), ["select"]);
        assert_eq!(after("select ").unwrap(), ["Id", "distinct"]);
        assert_eq!(after("select a").unwrap(), ["from", "$"]);
        assert_eq!(message(after("select from")), "1:8: expected Id or `distinct`, found `from`");
    }}
}

#[test]
fn a_parser_can_be_kept_and_used_again() {
    parsegen::grammar! { token Id = r"[a-z]+"; Word: &'input str -> Id; }
    struct Reader(WordParser);
    let mut reader = Reader(parser());
    for word in ["one", "two"].map(String::from) {
        assert!(reader.0.parse("1").is_err());
        assert_eq!(reader.0.parse(&word).unwrap(), word);
    }
    std::thread::spawn(move || reader.0.parse("sent").map(drop)).join().unwrap().unwrap();
}
