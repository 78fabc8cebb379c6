//! pest, with atomic tokens and silent rules wherever no pair is needed.

use super::Json;
use pest::Parser;
use pest::iterators::Pair;

#[derive(pest_derive::Parser)]
#[grammar = "json/grammar.pest"]
struct Grammar;

pub fn parse(text: &str) -> Option<Json<'_>> {
    Grammar::parse(Rule::document, text).ok()?.next().map(value)
}

fn value(pair: Pair<'_, Rule>) -> Json<'_> {
    match pair.as_rule() {
        Rule::null => Json::Null,
        Rule::yes => Json::Bool(true),
        Rule::no => Json::Bool(false),
        Rule::number => Json::Number(pair.as_str()),
        Rule::string => Json::String(unquoted(pair.as_str())),
        Rule::array => Json::Array(pair.into_inner().map(value).collect()),
        Rule::object => {
            let mut parts = pair.into_inner();
            let member = || Some((unquoted(parts.next()?.as_str()), value(parts.next()?)));
            Json::Object(std::iter::from_fn(member).collect())
        }
        rule => unreachable!("{rule:?} is no value"),
    }
}

fn unquoted(string: &str) -> &str {
    &string[1..string.len() - 1]
}
