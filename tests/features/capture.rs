//! A constant or a variant beside the macro does not turn a generated variable into a pattern.

#![expect(non_camel_case_types, non_upper_case_globals, dead_code, reason = "that is the test")]

enum Tag {
    input,
    text,
    frame,
    params,
    token,
    error,
    at,
    start,
    found,
    str,
    u8,
    u32,
    usize,
    bool,
}

use Tag::*;

const value: i64 = 7;

#[test]
fn with_the_built_in_lexer() {
    parsegen::grammar! {
        param offset: i64;
        token Name = r"[a-z]+";
        S: i64 -> $names:$(Name),+ => { i64::try_from(names.len() + $span.len())? + value + offset };
    }
    assert_eq!(parse("a,b", 100).unwrap(), 112);
}

#[test]
fn with_extern_tokens() {
    parsegen::grammar! {
        extern Tag;
        token Input: i64 = input => { value };
        S: i64 -> Input | $error => { 0 };
    }
    assert_eq!(parse(parsegen::unspanned([input])).unwrap(), 7);
}

#[test]
fn a_rule_named_literal_leaves_the_function_another_name() {
    parsegen::grammar! { literal -> + | -; }
    const PLUS: SyntaxKind = SyntaxKind::literal_("+");
    let tree = parse("+").unwrap();
    assert_eq!(tree.root().kind(), SyntaxKind::literal);
    assert_eq!(tree.root().tokens().next().unwrap().kind(), PLUS);
}
