//! Generated code neither depends on the user's names nor trips strict lints.

#![deny(clippy::pedantic, warnings)]
#![forbid(unused, nonstandard_style, private_interfaces)]

mod crowded {
    pub struct Result;
    pub struct Option;
    pub struct Vec;
    pub struct Ok;
    pub struct Some;
    pub struct None;
    pub struct Err;
    pub struct Box;
    pub struct Token;
    pub struct Error;
    pub struct Parser;
    pub const ACTION: usize = 100;
    struct Private(usize);

    parsegen::grammar! {
        token Id = r"[a-z]+";
        /// Counts the letters.
        pub TypeName: usize -> $frame:$(Item),* $params:$(!)? => {
            let _ = (Result, Option, Vec, Ok, Some, None, Err, Box, Token, Error, Parser);
            ACTION + frame.iter().map(|item| item.0).sum::<usize>() + params.map_or(0, str::len)
        };
        Item: Private -> $value:Id => { let span0 = 0; Private(value.len() + span0 + $span.len()) };
    }
}

#[test]
fn the_users_own_names_do_not_matter() {
    let mut kept: crowded::TypeNameParser = crowded::type_name_parser();
    assert_eq!(kept.parse("ab, c!").unwrap(), 107);
    assert_eq!(crowded::parse_type_name("").unwrap(), 100);
    assert_eq!(
        crowded::type_name_syntax().tree("a").unwrap().root().kind(),
        crowded::SyntaxKind::TypeName
    );
}

#[test]
fn a_grammar_can_come_from_another_macro() {
    macro_rules! keywords {
        ($ty:ty: $($word:ident => $value:block),*) => {
            parsegen::grammar! { S: $ty -> ( S ) $(| $word => $value)*; }
        };
    }
    keywords!(Vec<u8>: one => { vec![1] }, two => { vec![1, 2] });
    assert_eq!(parse("(two)").unwrap(), [1, 2]);
}
