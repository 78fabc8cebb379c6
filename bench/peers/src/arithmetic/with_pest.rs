//! pest, with the Pratt parser that its book recommends for operators.

use operations::{divide, number};
use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};
use std::sync::LazyLock;

#[derive(pest_derive::Parser)]
#[grammar = "arithmetic/grammar.pest"]
struct Grammar;

static OPERATORS: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    let left = |rule| Op::infix(rule, Assoc::Left);
    PrattParser::new()
        .op(left(Rule::add) | left(Rule::subtract))
        .op(left(Rule::multiply) | left(Rule::divide))
});

pub fn parse(text: &str) -> Option<i64> {
    Grammar::parse(Rule::document, text).ok()?.next().map(value)
}

fn value(pair: Pair<'_, Rule>) -> i64 {
    if pair.as_rule() == Rule::number {
        return number(pair.as_str().as_bytes());
    }
    OPERATORS
        .map_primary(value)
        .map_infix(|left, operator, right| match operator.as_rule() {
            Rule::add => left.wrapping_add(right),
            Rule::subtract => left.wrapping_sub(right),
            Rule::multiply => left.wrapping_mul(right),
            _ => divide(left, right),
        })
        .parse(pair.into_inner())
}
