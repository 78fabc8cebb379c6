//! Grammars that grow without bound are refused, and large ones compile, in little time and memory.
//!
//! The compiler is as unoptimised here as it is in the macro.

#[path = "../../tests/support/capped.rs"]
mod capped;

use parsegen_core::encode::{Encoder, Facts, Form};
use parsegen_core::notation::NoSource;
use parsegen_core::{Options, Parser, compile};

/// The stack is a quarter of that of the compiler's threads.
const CAPS: capped::Caps = capped::Caps { seconds: 30, megabytes: 1_000, stack_kilobytes: 2_048 };

/// Checks that the first error has `words` in it, or that there is none if they are empty.
fn check(notation: String, words: &'static str) {
    check_under(CAPS, notation, words);
}

fn check_under(caps: capped::Caps, notation: String, words: &'static str) {
    caps.run(move || {
        let compilation = compile(notation.parse().unwrap(), &NoSource, Options::default());
        if let Some(error) = compilation.diagnostics.iter().find(|it| it.is_error()) {
            let said = format!("{}\n{}", error.message, error.notes.join("\n"));
            assert!(!words.is_empty() && said.contains(words), "{said:.1000}");
            return assert!(said.contains("help: ") && said.len() < 2_000, "{said:.1000}");
        }
        assert_eq!(words, "", "it compiles");
        let Parser { lowered, sets, table, .. } = compilation.parser.as_ref().unwrap();
        let lexer = compilation.lexer.as_ref().unwrap();
        let facts = &Facts::of_model(&compilation.model, lowered, Some(lexer));
        let encoder = Encoder { grammar: &lowered.grammar, sets, table, facts };
        let parts = [encoder.machine(Form::Tuned).items, encoder.productions(), lexer.encode()];
        assert!(parts.iter().all(|part| !part.is_empty()) && !lexer.plan().is_empty());
    });
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn nested(count: usize, open: &str, inner: &str, close: &str) -> String {
    open.repeat(count) + inner + &close.repeat(count)
}

fn pattern(pattern: &str) -> String {
    format!("token T = r\"{pattern}\"; S -> T;")
}

/// Its LR(0) automaton has a state for each set of letters (Ukkonen, 1983).
fn exponential(letters: usize) -> String {
    let rule = |own| {
        let others =
            each(letters, |it| if it == own { String::new() } else { format!("a{it} A{own} | ") });
        format!("S -> A{own}; A{own} -> {others} b{own};")
    };
    each(letters, rule)
}

macro_rules! cases {
    ($check:ident; $($(#[$note:meta])* $name:ident: $notation:expr => $words:literal;)*) => {$(
        #[test]
        $(#[$note])*
        fn $name() {
            $check($notation, $words);
        }
    )*};
}

cases! {
    check;

    #[ignore = "builds 200,000 states"]
    too_many_states: exponential(20) => "limit states = ";
    a_lowered_limit_on_states: format!("limit states = 500; {}", exponential(20)) => "more than 500";
    a_raised_limit: format!("limit lexer_states = 20000; {}", pattern("[ab]*a[ab]{13}")) => "";

    a_template_that_grows: "S -> W(a); W(X) -> X | W($(X X));".to_owned() => "W";
    templates_that_multiply: format!(
        "S -> T0(a); {} T30(X) -> X;",
        each(30, |it| format!("T{it}(X) -> T{0}($(X a)) T{0}($(X b));", it + 1))
    ) => "limit templates = ";
    arguments_that_double: format!(
        "S -> T0(a); {} T40(X) -> X;",
        each(40, |it| format!("T{it}(X) -> T{}($(X X));", it + 1))
    ) => "T";
    inlining_that_multiplies: format!("S -> {}; inline I -> a | b;", "I ".repeat(40)) => "limit inlining = ";
    inlining_that_doubles: format!(
        "S -> I0; {} inline I50 -> a;",
        each(50, |it| format!("inline I{it} -> I{0} I{0};", it + 1))
    ) => "limit inlining = ";
    inlining_that_nests: format!(
        "S -> I0; {} inline I500 -> a;",
        each(500, |it| format!("inline I{it} -> a I{};", it + 1))
    ) => "limit";
    deep_inlining_of_deep_groups: format!(
        "S -> I0; {} inline I60 -> a;",
        each(60, |it| format!("inline I{it} -> {};", nested(45, "$(", &format!("a I{}", it + 1), ")")))
    ) => "limit";

    groups_that_nest: format!("S -> {};", nested(100, "$(", "a", ")")) => "limit";
    groups_that_nest_past_any_stack: format!("S -> {};", nested(100_000, "$(", "a", ")")) => "limit";
    brackets_that_nest: format!("S -> {};", nested(100_000, "[", "a", "]")) => "limit";
    arguments_that_nest: format!("S -> {}; W(X) -> X;", nested(200, "W(", "a", ")")) => "limit";
    an_action_that_nests: format!("S: u8 -> a => {};", nested(100_000, "{", "1", "}")) => "limit";
    bound_lists_that_nest: format!("S: u8 -> $x:{} => {{ 0 }};", nested(40, "$(a ", "c", " b)*")) => "";
    bound_optionals_that_nest: format!("S: u8 -> $x:{} => {{ 0 }};", nested(40, "$(a ", "c", " b)?")) => "";
    predictive_lists_that_nest: format!("algorithm ll1; S -> {};", nested(40, "$(a ", "c", " b),+")) => "";

    a_pattern_that_explodes: pattern("[ab]*a[ab]{40}") => "limit lexer_states = ";
    a_wide_pattern_that_explodes: pattern(r"\w*[\p{Lu}\p{Greek}]\w{40}") => "limit lexer_states = ";
    counts_that_multiply: pattern("((a{1000}){1000}){1000}") => "limit lexer_states = ";
    a_count_of_billions: pattern("a(b?){4000000000}") => "limit lexer_states = ";
    counts_with_wide_states: pattern("(a?){5000}a{5000}") => "limit lexer_states = ";
    a_pattern_that_nests: pattern(&nested(10_000, "(", "a", ")")) => "nest";

    many_optionals: format!("S -> {};", each(100, |it| format!("$(a{it})? "))) => "";
    many_optionals_in_conflict: format!("S -> {};", "$(a)? ".repeat(60)) => "conflict";
    many_choices: format!("S -> {};", "$(a | b) ".repeat(60)) => "";
    many_keywords: format!("token Name = r\"\\w+\"; S -> Name {};", each(5_000, |it| format!("| k{it} "))) => "";
    a_long_alternative: format!("S -> {};", "a ".repeat(20_000)) => "";
    a_long_chain_of_rules: format!("{} R5000 -> a;", each(5_000, |it| format!("R{it} -> a R{};", it + 1))) => "";
    a_long_chain_of_unit_rules: format!("{} R5000 -> a;", each(5_000, |it| format!("R{it} -> R{};", it + 1))) => "";
    a_conflict_after_an_endless_sentence: format!(
        "S -> R0 | R0; {} R80 -> a;",
        each(80, |it| format!("R{it} -> R{0} R{0};", it + 1))
    ) => "conflict";
}

/// `syn` has large frames, and gets half the stack of the compiler's threads.
fn check_type(notation: String, words: &'static str) {
    check_under(capped::Caps { stack_kilobytes: 4_096, ..CAPS }, notation, words);
}

cases! {
    check_type;

    a_type_that_nests: format!("S: {} -> a => {{}};", nested(100_000, "Vec<", "u8", ">")) => "";
    references_that_nest: format!("param p: {}u8; S -> a;", "&".repeat(100_000)) => "";
    functions_that_nest: format!("param p: {}u8; S -> a;", "fn() -> ".repeat(2_000)) => "";
    bounds_that_nest: format!("generics <T: {}>; S -> a;", nested(1_000, "From<", "u8", ">")) => "limit";
    the_deepest_type_that_is_read: format!("S: {} -> a => {{}};", nested(64, "Vec<", "_", ">")) => "inferred";
    the_deepest_tuple_that_is_read: format!("S: {} -> a => {{}};", nested(64, "(", "_", ",)")) => "inferred";
}
