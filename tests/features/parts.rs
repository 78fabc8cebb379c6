//! `rules!`, `include`, `#[cfg]` and `$cfg`.

#![deny(warnings)]

#[derive(Debug, PartialEq)]
pub struct Total(u32);

mod numbers {
    parsegen::rules! {
        /// Sums, which need the param `scale`.
        pub sums;
        include crate::parts::numbers::terms;
        Sum: crate::parts::Total -> $all:$(Term)"+"+ => { crate::parts::Total(all.iter().sum::<u32>() * scale) };
        Unused -> Sum Sum;
    }

    parsegen::rules! {
        pub(crate) terms;
        token Num = r"[0-9]+";
        token Spare = r"#+";
        Term: u32 -> $n:Num => { n.parse()? } | @ => { $span.start as u32 }
    }
}

#[test]
fn a_set_acts_as_its_text_would_and_counts_once() {
    under! { [ielr ll1] {
        include numbers::sums;
        include numbers::terms;
        param scale: u32;
        Program: Vec<Total> -> $(Sum ";")*;
        Term -> dozen => { 12 };
    } {
        assert_eq!(parse("1 + 2; dozen + @;", 10).unwrap(), [Total(30), Total(270)]);
    }}
}

#[test]
fn the_start_rule_is_the_grammars_own_first() {
    parsegen::grammar! {
        include numbers::sums;
        param scale: u32;
        Sum: crate::parts::Total -> none => { Total(0) };
    }
    assert_eq!(parse("none", 2).unwrap(), Total(0));
    assert_eq!(parse("1 + 2", 2).unwrap(), Total(6));
}

#[test]
fn a_set_may_hold_declarations_and_entries() {
    parsegen::rules! {
        settings;
        param seen: &mut Vec<u8>;
        token "(" push(inner);
        mode inner { token Text = r"[a-z]+"; token ")" pop; }
        pub Quoted: &'input str -> ( $text:Text ) => { seen.push(1); text };
    }
    parsegen::grammar! {
        Pair: usize -> Quoted Quoted => { seen.len() };
        include settings
    }
    assert_eq!(parse("(a) (b)", &mut Vec::new()).unwrap(), 2);
    assert_eq!(parse_quoted("(ab)", &mut Vec::new()).unwrap(), "ab");
}

#[test]
fn signs_that_touch_are_one_token_in_a_set_too() {
    parsegen::rules! { signs; right **; Signs -> Signs ** Signs | ++ <> := ?. <<= * * $(a)--+; }
    parsegen::rules! { nothing; }
    parsegen::grammar! { include signs; include nothing; }
    let tree = parse("++ <> := ?. <<= * * a -- a").unwrap();
    assert_eq!(tree.root().tokens().filter(|it| !it.is_skipped()).count(), 10);
}

#[test]
fn what_a_macro_puts_into_a_set_stays_one_operand() {
    macro_rules! doubling {
        ($name:ident, $value:expr, $d:tt) => {
            parsegen::rules! { $name; Double: u32 -> $d _:go => { let _ = $d span; $value * 2 }; }
        };
    }
    doubling!(six, 1 + 2, $);
    parsegen::grammar! { include six; }
    assert_eq!(parse("go").unwrap(), 6);
}

#[test]
fn the_compiler_decides_conditions() {
    parsegen::rules! {
        optional;
        #[cfg(not(test))] Word -> broken Undefined;
        Word -> set $cfg(test) => { 4 };
    }
    parsegen::grammar! {
        #[cfg(test)] include optional;
        #[cfg(not(test))] include no::such::set;
        #[cfg(not(test))] algorithm ll1;
        #[cfg(test)] algorithm lalr;
        mode main { #[cfg(not(test))] token Name = r"[a-z]+"; }

        #[cfg(not(test))] First -> Name;
        /// The start rule.
        #[cfg(all(test, true))]
        Word: u8 -> on $cfg(test) => { 1 }
                 |  $cfg(not(test)) off Gone => { no_such_function() }
                 |  both $cfg(test) $cfg(not(test)) => { 2 }
                 |  ( $(a $cfg(test) | b $cfg(not(test))) ) => { 3 };
        Gone -> gone $cfg(not(test));
    }
    let accepted = ["on", "(a)", "set"].map(|text| parse(text).unwrap());
    assert_eq!(accepted, [1, 3, 4]);
    for text in ["off gone", "both", "(b)", "broken"] {
        assert!(parse(text).is_err(), "{text}");
    }
}

#[test]
fn include_is_no_reserved_word() {
    parsegen::grammar! {
        File -> include file;
        include -> use | import;
    }
    assert!(parse("use file").is_ok());
}
