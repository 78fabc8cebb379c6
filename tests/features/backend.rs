//! `backend code;`. That it acts as the tables do is checked on random grammars, in core's tests.

#![deny(clippy::pedantic, warnings)]
#![forbid(nonstandard_style, private_interfaces)]

use crate::{message, names};
use parsegen::{ErrorKind, unspanned};

fn nested(levels: usize) -> String {
    "[".repeat(levels) + &"]".repeat(levels)
}

#[test]
fn nesting_is_limited_until_a_depth_is_set() {
    under! { [ielr ll1] {
        backend code;
        List: usize -> [ $inner:$(List),* ] => { inner.iter().max().map_or(1, |depth| depth + 1) };
    } {
        assert_eq!(parse(&nested(256)).unwrap(), 256);
        let error = parse(&nested(100_000)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert!(error.message().contains("the limit of 256 levels; `parser().max_depth(n)` raises it"));
        assert!((257..=258).contains(&error.column()), "{error}");
        assert_eq!(parser().max_depth(usize::MAX).parse(&nested(100_000)).unwrap(), 100_000);
        assert_eq!(parse(&format!("[{}[]]", "[],".repeat(10_000))).unwrap(), 2);
    }}
}

#[test]
fn large_values_end_in_an_error_and_not_in_an_overflow() {
    parsegen::grammar! {
        backend code;
        Big: [u64; 1024] -> [ $a:Big $b:Big ] => { std::hint::black_box(b); a } | x => { [1; 1024] };
    }
    let text = "[x".repeat(250) + " x" + &"]".repeat(250);
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    let outcome = thread.spawn(move || parse(&text).map(drop).map_err(|error| error.kind()));
    assert_eq!(outcome.unwrap().join().unwrap(), Err(ErrorKind::TooDeep));
}

#[test]
fn modes_extenders_keywords_and_other_scripts_are_lexed() {
    fn counted(opening: &str, _: &str) -> Option<usize> {
        opening.trim_end_matches('H').parse().ok()
    }
    macro_rules! check {
        ($($declarations:tt)*) => {{
            parsegen::grammar! {
                backend code;
                ignore_case;
                token Name = r"\p{Alphabetic}+";
                token Hollerith = r"[0-9]+H" extend(counted);
                skip r"\s+";
                $($declarations)*
                Items: String -> Item | Items , Item => { "more".to_owned() };
                Item: String -> select => { "keyword".to_owned() } | Word;
                Word: String -> Name => { "name".to_owned() } | Hollerith => { "text".to_owned() };
            }
            assert_eq!(parse("\u{feff} /* a */ SELECT").unwrap(), "keyword");
            assert_eq!(parse("\u{a0}éa").unwrap(), "name");
            assert_eq!(parse("selecté").unwrap(), "name");
            assert_eq!(parse("3Ha,b").unwrap(), "text");
            assert_eq!(parse("a/**/,b ").unwrap(), "more");
            assert_eq!(parse("a /* b").unwrap_err().kind(), ErrorKind::InvalidToken);
        }};
    }
    check!(skip r"/\*[^*]*\*/";);
    check!(skip "/*" push(comment); mode comment { skip "*/" pop; skip r"(?s)."; });
}

/// A state stops at once on a byte that starts none of its tokens, but only if it knows them all. Each grammar
/// here has one thing that only the whole lexer knows.
#[test]
fn a_state_leaves_to_the_whole_lexer_what_it_cannot_see() {
    fn two_more(_: &str, rest: &str) -> Option<usize> {
        rest.get(..2).map(str::len)
    }
    macro_rules! check {
        ($text:literal, $item:literal, $($declarations:tt)*) => {{
            parsegen::grammar! {
                backend code;
                $($declarations)*
                Tag: &'input str -> < Item >;
            }
            assert_eq!(parse($text).unwrap(), $item);
            assert_eq!(parse("<<").unwrap_err().kind(), ErrorKind::UnexpectedToken);
            assert_eq!(parse("<?").unwrap_err().kind(), ErrorKind::InvalidToken);
        }};
    }
    check!("\u{feff}<a>", "a", token Item = r"a+"; skip r" +";);
    check!("<#a>", "a", token Item = r"a+"; skip r" +"; skip "#";);
    check!("< \u{a0}a>", "a", token Item = r"a+"; skip r"[ \u{a0}]+";);
    check!("<é>", "é", token Item = r"[aé]+"; skip r" +";);
    check!("<aé>", "aé", token Item = r"aé+"; skip r" +";);
    check!("<a12>", "a12", token Item = r"a" extend(two_more); skip r" +";);
    check!("<a>", "a", token Item = r"a(b*c)?"; skip r" +";);
}

#[test]
fn entries_params_generics_and_failures_are_as_ever() {
    under! { [ielr ll1] {
        backend code;
        generics <T: std::str::FromStr<Err = std::num::ParseIntError>>;
        param seen: &mut Vec<std::ops::Range<usize>>;
        error std::num::ParseIntError;
        token Number = r"[0-9]+";
        Rows: Vec<Vec<T>> -> $(Row)*;
        pub Row: Vec<T> -> ( $cells:$(Cell),* ) => { seen.push($span); cells } | $error => { Vec::new() };
        Cell: T -> $digits:Number => { digits.parse()? };
    } {
        let mut seen = Vec::new();
        assert_eq!(parse::<u8>("(1, 2) ()", &mut seen).unwrap(), [vec![1, 2], vec![]]);
        assert_eq!(seen, [0..6, 7..9]);
        assert_eq!(parse_row::<u16>("(300)", &mut seen).unwrap(), [300]);
        let error = parse::<u8>("(1,\n 300)", &mut seen).unwrap_err();
        assert_eq!((error.kind(), error.line(), error.span()), (ErrorKind::Action, 2, 5..8));
        assert_eq!(message(parse::<u8>("(1 2)", &mut seen)), "1:4: expected `,` or `)`, found `2`");
        assert_eq!(parser::<u8>(&mut seen).recover("(1) 2 (3)").1.len(), 1);
    }}
}

#[test]
fn no_action_runs_on_an_extern_token_that_is_refused() {
    under! { [slr ll1] {
        backend code;
        extern char;
        param runs: &mut usize;
        token "(" = '('; token ")" = ')'; token "x" = 'x'; token "," = ',';
        List: () -> $(Item),+ => { *runs += 1 };
        Item -> x | ( List );
    } {
        let mut runs = 0;
        let error = parse(unspanned("x,x)".chars()), &mut runs).unwrap_err();
        assert_eq!((names(error.expected()), error.span(), runs), (vec![",", "$"], 3..4, 0));
        let deep = "(".repeat(100) + "x(";
        let error = parse(unspanned(deep.chars()), &mut runs).unwrap_err();
        assert_eq!(names(error.expected()), [")", ","]);
        assert!(parse(unspanned("(x,x)".chars()), &mut runs).is_ok() && runs == 2);
    }}
}

#[test]
fn the_span_of_an_extern_token_may_end_anywhere() {
    parsegen::grammar! {
        backend code;
        extern char;
        token "(" = '('; token ")" = ')'; token "x" = 'x';
        End: usize -> Item => { $span.end };
        Item -> x | ( Item );
    }
    let tokens = "((x))".chars().enumerate();
    let tokens = tokens.map(|(index, token)| (token, index..usize::MAX - 4 + index));
    assert_eq!(parse(tokens).unwrap(), usize::MAX);
}

#[test]
fn a_token_is_confirmed_through_any_number_of_empty_rules() {
    parsegen::grammar! {
        backend code;
        extern char;
        token "x" = 'x';
        S: u8 -> E E E E E E E E E E E E E E E E E E E E E E E E E E E E E E x => { 1 };
        E -> ;
    }
    assert_eq!(parse(unspanned(['x'])).unwrap(), 1);
}

#[test]
fn the_word_is_free_everywhere_else() {
    parsegen::grammar! {
        backend tables;
        left backend;
        S: u8 -> $a:S backend $b:S => { a + b } | code => { 1 };
    }
    assert_eq!(parse("code backend code").unwrap(), 2);
}

#[test]
fn a_state_may_have_many_arms() {
    macro_rules! words {
        ($($word:ident)*) => {
            parsegen::grammar! {
                backend code;
                token Name = r"[a-z]+";
                Word: &'static str -> Name => { "a name" } $(| $word => { stringify!($word) })*;
            }
            $(assert_eq!(parse(stringify!($word)).unwrap(), stringify!($word));)*
        };
    }
    words!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa bb cc dd ee ff gg hh ii jj);
    assert_eq!(parse("ab").unwrap(), "a name");
}
