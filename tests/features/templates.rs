use crate::message;

#[test]
fn a_template_has_the_types_of_its_arguments() {
    under! { [ielr ll1] {
        token N = r"[0-9]+";
        S: (Vec<u8>, Vec<Vec<(&'input str, u8)>>) -> Pair(Braced(Byte), Braced(Braced(N = Byte)));
        Pair(A, B): (A, B) -> $a:A $b:B => { (a, b) };
        Braced(X): Vec<X> -> { $v:$(X),* } => { v };
        Byte: u8 -> $n:N => { n.parse()? };
    } {
        assert_eq!(parse("{1, 2} {{3 = 4}, {}}").unwrap(), (vec![1, 2], vec![vec![("3", 4)], vec![]]));
    }}
}

#[test]
fn a_template_may_use_itself_and_take_repetitions() {
    under! { [ielr ll1] {
        S: (Vec<&'input str>, usize) -> Nest($(a),+, ",");
        Nest(X, Mark): (X, usize) -> $x:X => { (x, 0) } | Mark $inner:Nest(X, Mark) => { (inner.0, inner.1 + 1) };
    } {
        assert_eq!(parse(",,a,a").unwrap(), (vec!["a", "a"], 2));
    }}
}

#[test]
fn precedence_survives_templates_and_inlining() {
    parsegen::grammar! {
        token N = r"[0-9]+";
        left +; right ~; right ^;
        E: String -> Bin(+) | Bin(^) | Pre(~) | $n:N => { n.to_owned() };
        inline Bin(O): String -> $l:E $o:O $r:E => { format!("({l}{o}{r})") };
        inline Pre(O): String -> $o:O $e:E => { format!("({o}{e})") };
    }
    assert_eq!(parse("~1^2+3").unwrap(), "((~(1^2))+3)");
}

#[test]
fn descriptions_sum_up_what_is_expected() {
    under! { [slr lalr ielr lr1 ll1] {
        token N as "a number" = r"[0-9]+";
        token Id as "a name" = r"[a-z]+";
        S -> let Id = E | goto Label | call ( $(E),* ) | as Kind;
        E as "an expression" -> T $(+ T)*;
        T as "a term" -> N | Id | ( E );
        Label as "a label" -> Id;
        inline Kind as "a kind" -> int | float;
    } {
        assert_eq!(message(parse("let 1")), "1:5: expected a name, found `1`");
        assert_eq!(message(parse("let x =")), "1:8: expected an expression, found end of input");
        assert_eq!(message(parse("let x = 1 + )")), "1:13: expected a term, found `)`");
        assert_eq!(message(parse("goto 1")), "1:6: expected a label, found `1`");
        assert_eq!(message(parse("call (,")), "1:7: expected an expression or `)`, found `,`");
        assert_eq!(message(parse("as 1")), "1:4: expected a kind, found `1`");
        assert_eq!(crate::names(parse("let x =").unwrap_err().expected()), ["N", "Id", "("]);
    }}
}
