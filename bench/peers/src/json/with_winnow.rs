//! By winnow's advice on performance: bytes for characters, `dispatch!` for `alt`, a small error.

use super::Json;
use winnow::ascii::{digit0, digit1, multispace0};
use winnow::combinator::{delimited, dispatch, empty, fail, opt, peek, separated, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_till, take_while};

type Result<T> = winnow::Result<T, EmptyError>;

pub fn parse(text: &str) -> Option<Json<'_>> {
    (multispace0, value).parse(text.as_bytes()).ok().map(|(_, value)| value)
}

/// A value and the space after it.
fn value<'a>(input: &mut &'a [u8]) -> Result<Json<'a>> {
    let bare = dispatch! { peek(any);
        b'"' => string.map(Json::String),
        b'[' => array.map(Json::Array),
        b'{' => object.map(Json::Object),
        b'n' => b"null".map(|_| Json::Null),
        b't' => b"true".map(|_| Json::Bool(true)),
        b'f' => b"false".map(|_| Json::Bool(false)),
        b'-' | b'0'..=b'9' => number.map(Json::Number),
        _ => fail,
    };
    terminated(bare, multispace0).parse_next(input)
}

fn array<'a>(input: &mut &'a [u8]) -> Result<Vec<Json<'a>>> {
    delimited((b'[', multispace0), separated(0.., value, (b',', multispace0)), b']')
        .parse_next(input)
}

fn object<'a>(input: &mut &'a [u8]) -> Result<Vec<(&'a str, Json<'a>)>> {
    let member = (terminated(string, (multispace0, b':', multispace0)), value);
    delimited((b'{', multispace0), separated(0.., member, (b',', multispace0)), b'}')
        .parse_next(input)
}

fn string<'a>(input: &mut &'a [u8]) -> Result<&'a str> {
    let bytes = delimited(b'"', characters.take(), b'"').parse_next(input)?;
    // SAFETY: the input is a `str`, cut here at two ASCII quotes.
    Ok(unsafe { str::from_utf8_unchecked(bytes) })
}

fn characters(input: &mut &[u8]) -> Result<()> {
    loop {
        take_till(0.., (b'"', b'\\', 0..0x20)).parse_next(input)?;
        if opt(b'\\').parse_next(input)?.is_none() {
            return Ok(());
        }
        dispatch! { any;
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
            b'u' => take_while(4, |byte: u8| byte.is_ascii_hexdigit()).void(),
            _ => fail,
        }
        .parse_next(input)?;
    }
}

fn number<'a>(input: &mut &'a [u8]) -> Result<&'a str> {
    let whole = dispatch! { any;
        b'0' => empty,
        b'1'..=b'9' => digit0.void(),
        _ => fail,
    };
    let fraction = (b'.', digit1).void();
    let exponent = (one_of((b'e', b'E')), opt(one_of((b'+', b'-'))), digit1).void();
    let bytes = (opt(b'-'), whole, opt(fraction), opt(exponent)).take().parse_next(input)?;
    // SAFETY: a number is ASCII.
    Ok(unsafe { str::from_utf8_unchecked(bytes) })
}
