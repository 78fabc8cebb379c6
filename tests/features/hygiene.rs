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

#[test]
fn clippy_does_not_judge_signatures_that_the_user_never_wrote() {
    parsegen::grammar! {
        param p1: u8; param p2: u8; param p3: u8; param p4: u8;
        param p5: u8; param p6: u8; param p7: u8; param p8: u8;
        Sum: u8 -> $boxed:Boxed => { *boxed + p1 + p2 + p3 + p4 + p5 + p6 + p7 + p8 };
        Boxed: Box<u8> -> one => { Box::new(1) };
    }
    assert_eq!(parse("one", 1, 1, 1, 1, 1, 1, 1, 1).unwrap(), 9);
}

mod importing {
    use SyntaxKind::Outer;

    parsegen::grammar! { Outer -> outer; }

    #[test]
    fn kinds_can_be_imported_and_an_inner_grammar_hides_an_outer_one() {
        assert_eq!(parse("outer").unwrap().root().kind(), Outer);
        {
            parsegen::grammar! { Inner -> inner; }
            assert_eq!(parse("inner").unwrap().root().kind(), SyntaxKind::Inner);
        }
    }
}
