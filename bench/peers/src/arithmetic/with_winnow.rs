//! By winnow's advice on performance: bytes for characters, `dispatch!` for `alt`, a small error.

use operations::{divide, number};
use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{delimited, dispatch, opt, peek};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of};

type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(text: &str) -> Option<i64> {
    sum.parse(text.as_bytes()).ok()
}

fn sum(input: &mut &[u8]) -> Result<i64> {
    let mut left = product(input)?;
    while let Some(operator) = opt(one_of((b'+', b'-'))).parse_next(input)? {
        let right = product(input)?;
        left = if operator == b'+' { left.wrapping_add(right) } else { left.wrapping_sub(right) };
    }
    Ok(left)
}

fn product(input: &mut &[u8]) -> Result<i64> {
    let mut left = factor(input)?;
    while let Some(operator) = opt(one_of((b'*', b'/'))).parse_next(input)? {
        let right = factor(input)?;
        left = if operator == b'*' { left.wrapping_mul(right) } else { divide(left, right) };
    }
    Ok(left)
}

fn factor(input: &mut &[u8]) -> Result<i64> {
    let bare = dispatch! { peek(any);
        b'(' => delimited(b'(', sum, b')'),
        _ => digit1.map(number),
    };
    delimited(multispace0, bare, multispace0).parse_next(input)
}
