use crate::message;
use parsegen::ErrorKind;

#[test]
fn one_value_is_passed_on() {
    under! { [lr0 slr lalr ielr lr1 ll1] {
        token N = r"[0-9]+";
        Outer: u64 -> ( Outer ) | [ Mark Number ];
        Mark -> !;
        Number: u64 -> $n:Digits => { n.parse()? };
        Digits: &'input str -> N
    } {
        assert_eq!(parse("(([! 42]))").unwrap(), 42);
    }}
}

#[test]
fn actions_run_left_to_right_and_innermost_first() {
    under! { [ielr ll1] {
        param log: &mut String;
        S -> A I B I => { log.push('S') };
        A -> a B => { log.push('A') };
        B -> b => { log.push('B') };
        inline I -> i J => { log.push('I') };
        inline J -> j => { log.push('J') };
    } {
        let mut log = String::new();
        parse("a b i j b i j", &mut log).unwrap();
        assert_eq!(log, "BABJIJIS");
    }}
}

#[test]
fn empty_rules_do_not_widen_a_span() {
    type Span = std::ops::Range<usize>;
    under! { [slr ielr ll1] {
        token Id = r"[a-z]+";
        pub S: [Span; 4] -> < $d:D > => { [$span(d), d.0, d.1, d.2] };
        pub T: [Span; 4] -> < $d:I > => { [$span(d), d.0, d.1, d.2] };
        D: (Span, Span, Span) -> $m:M Id $q:Q => { ($span, $span(m), $span(q)) };
        inline I: (Span, Span, Span) -> $m:M Id $q:Q => { ($span, $span(m), $span(q)) };
        M -> mut | ;
        Q -> ! | ;
    } {
        for parse in [parse_s, parse_t] {
            assert_eq!(parse("<  ab  >").unwrap(), [3..5, 3..5, 1..1, 5..5]);
            assert_eq!(parse("< mut ab ! >").unwrap(), [2..10, 2..10, 2..5, 9..10]);
        }
    }}
}

#[test]
fn an_empty_alternative_lies_after_the_token_before_it() {
    under! { [ielr ll1] {
        S: (usize, usize) -> $a:E x $b:E y => { (a, b) };
        E: usize -> => { assert!($span.is_empty()); $span.start };
    } {
        assert_eq!(parse("  x   y ").unwrap(), (0, 3));
    }}
}

#[test]
fn a_failing_inlined_action_has_its_own_span() {
    under! { [ielr ll1] {
        token N = r"[0-9]+";
        S: u8 -> $a:B $b:B => { assert!(a < 100, "it must not run"); a + b };
        inline B: u8 -> $n:N => { n.parse()? };
    } {
        assert_eq!(parse("1 2").unwrap(), 3);
        let error = parse("300 400").unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 0..3));
        assert!(error.into_user_error().unwrap().is::<std::num::ParseIntError>());
    }}
}

/// Only an action that may fail is given a `Result` to return.
#[test]
fn an_action_can_fail_in_any_way_that_rust_has() {
    macro_rules! give_up {
        () => {
            return Err("hidden".into())
        };
    }
    parsegen::grammar! {
        Outcome: u8 -> a => { [("x".parse::<u8>()?,)][0].0 }
                    |  b => { return Err("plain".into()) }
                    |  c => { give_up!() }
                    |  d => { return Ok(4) }
                    |  e => { 5 };
    }
    let failure = |text| parse(text).unwrap_err().message();
    assert_eq!(["a", "b", "c"].map(failure), ["invalid digit found in string", "plain", "hidden"]);
    assert_eq!(["d", "e"].map(|text| parse(text).unwrap()), [4, 5]);
}

#[test]
fn the_error_type_is_the_users() {
    #[derive(Debug, PartialEq)]
    struct Odd(u8);
    impl std::fmt::Display for Odd {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "{} is odd", self.0)
        }
    }
    parsegen::grammar! {
        error Odd;
        Even: u8 -> ( Even ) | 2 => { 2 } | 3 => { return Err(Odd(3)) };
    }
    assert_eq!(parse("(\n 3)").unwrap_err().user_error(), Some(&Odd(3)));
    assert_eq!(message(parse("(\n 3)")), "2:2: 3 is odd");
    assert_eq!(parse("(").unwrap_err().user_error(), None);
}

#[test]
fn bindings_take_literals_and_can_be_mutable() {
    under! { [ielr ll1] {
        S: String -> $mut s:Start $sign:<= $word:if $c:'c' $_:Start => { s += sign; s + word + c };
        Start: String -> "" => { "s".to_owned() };
    } {
        assert_eq!(parse("<= if c").unwrap(), "s<=ifc");
    }}
}

#[test]
#[expect(deprecated, reason = "a bare `error` draws a warning")]
fn rules_of_one_name_add_up_and_declaration_words_are_free() {
    parsegen::grammar! {
        S: u8 -> token left;
        token: u8 -> skip => { 1 };
        token -> mode => { 2 };
        left -> error | ε;
    }
    assert_eq!((parse("skip").unwrap(), parse("mode error").unwrap()), (1, 2));
}

#[test]
fn types_may_be_functions() {
    parsegen::grammar! {
        Op: fn(i32) -> i32 -> neg => { |x| -x } | ( Op );
        pub Boxed: Box<dyn Fn(i32) -> i32 + 'input> -> $op:Op => { Box::new(op) };
    }
    assert_eq!((parse("(neg)").unwrap()(2), parse_boxed("neg").unwrap()(3)), (-2, -3));
}
