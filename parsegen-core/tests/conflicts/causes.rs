//! Conflicts with one cause are one error, and large or odd grammars still get their example.

use crate::source::Parsed;
use parsegen_core::conflicts::Explanation;
use parsegen_core::{Options, compile};

#[track_caller]
fn only_explanation(grammar: &str) -> Explanation {
    let compiled = compile(grammar.parse().unwrap(), &Parsed, Options::default());
    let [only] = compiled.parser.unwrap().explanations.try_into().unwrap();
    only
}

fn repeated(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[test]
fn a_hundred_operators_are_one_ambiguity() {
    let operators = repeated(100, |index| format!(" | E o{index} E"));
    let explanation = only_explanation(&format!("E -> id {operators};"));
    assert!(explanation.ambiguous);
    assert_eq!(explanation.diagnostic.notes[0], "example:  E o0 E • o0 E");
    assert_eq!(explanation.diagnostic.related.len(), 12);
    assert!(explanation.diagnostic.notes.contains(&"note: 87 more alternatives take part".into()));
}

#[test]
fn several_rules_for_one_text_are_one_error() {
    let explanation = only_explanation("S -> A | B | C; A -> x; B -> x; C -> x;");
    assert!(explanation.ambiguous);
    assert_eq!(explanation.diagnostic.related.len(), 2);
}

#[test]
fn an_empty_rule_against_many_tokens_is_one_error() {
    let explanation = only_explanation("S -> M T go | T stop; M -> \"\"; T -> a | b | c;");
    assert!(!explanation.ambiguous);
    assert_eq!(explanation.diagnostic.related.len(), 3);
}

#[test]
fn an_empty_text_with_an_exponential_tree_is_not_written_out() {
    let doubling = repeated(60, |index| format!("A{index} -> A{0} A{0};", index + 1));
    assert!(only_explanation(&format!("S -> A0 x | x; {doubling} A60 -> \"\";")).ambiguous);
}

#[test]
fn a_second_parse_that_precedence_rules_out_proves_nothing() {
    // Only `n == n == n` can be read through both `A` and `B`, and `nonassoc` forbids the first.
    let rules = "S -> E | T == n; E -> E == E | A; T -> B == n; A -> n; B -> n;";
    assert!(only_explanation(&format!("left ==; {rules}")).ambiguous);
    assert!(!only_explanation(&format!("nonassoc ==; {rules}")).ambiguous);
}
