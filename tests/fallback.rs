//! `Error::fell_back`, on which the benchmarks' share of repaired files rests.

parsegen::grammar! {
    token Raw = "`" extend(to_backtick);

    List -> [ $(List),* ] | x | raw Raw;
}

fn to_backtick(_: &str, rest: &str) -> Option<usize> {
    rest.find('`').map(|at| at + 1)
}

fn fallbacks(text: &str) -> Vec<bool> {
    parser().recover_tree(text).1.iter().map(parsegen::Error::fell_back).collect()
}

#[test]
fn a_search_and_closing_at_the_end_are_repairs() {
    assert_eq!(fallbacks("[x x]"), [false]);
    assert_eq!(fallbacks(&"[".repeat(100)), [false]);
}

#[test]
fn skipping_and_giving_up_are_not() {
    assert_eq!(fallbacks(&format!("[x, {} x]", "`a` ".repeat(5000))), [true]);
    assert_eq!(fallbacks("[raw"), [true]);
}
