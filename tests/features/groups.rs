use crate::message;

#[test]
fn groups_give_a_value_a_tuple_or_their_text() {
    under! { [slr ielr ll1] {
        token N = r"[0-9]+";
        token Id = r"[A-Z]+";
        S: String -> $a:$(< N >) $b:$(Id = N) $c:$(+ | not in) $d:$(Id | me) $e:$(!)? $f:$(. N)?
            => { format!("{a} {b:?} {c} {d} {e:?} {f:?}") };
    } {
        assert_eq!(parse("<1> X=2 + Y").unwrap(), r#"1 ("X", "2") + Y None None"#);
        assert_eq!(parse("<1> X=2 not  in me ! .3").unwrap(), r#"1 ("X", "2") not  in me Some("!") Some("3")"#);
    }}
}

#[test]
fn repetitions_take_separators() {
    under! { [slr ielr lr1 ll1] {
        token N = r"[0-9]+";
        S: [Vec<&'input str>; 4] -> ( $a:$(N)* ) [ $b:$(N),* ] { $c:$(N)";"+ } $d:$(x | y)::+
            => { [a, b, c, d] };
    } {
        assert_eq!(parse("() [] {1} x").unwrap(), [vec![], vec![], vec!["1"], vec!["x"]]);
        let lists = parse("(1 2) [3, 4, 5] {6; 7} y::x").unwrap();
        assert_eq!(lists, [vec!["1", "2"], vec!["3", "4", "5"], vec!["6", "7"], vec!["y", "x"]]);
        assert_eq!(message(parse("() [,1]")), "1:5: expected N or `]`, found `,`");
        assert_eq!(message(parse("() [1,]")), "1:7: expected N, found `]`");
        assert_eq!(message(parse("() [] {}")), "1:8: expected N, found `}`");
    }}
}

#[test]
fn a_repetition_never_deepens_the_stack() {
    under! { [ielr ll1] { S: usize -> $rows:$($(a),+ ";")* => { rows.iter().map(Vec::len).sum() }; } {
        assert_eq!(parser().max_depth(8).parse(&"a, a, a;".repeat(5_000)).unwrap(), 15_000);
    }}
}

#[test]
fn optionals_add_no_conflict() {
    under! { [slr lalr ielr] {
        token Id = r"[A-Z]";
        S: usize -> $m:$(mut)? $v:$(pub)* Id : Id => { usize::from(m.is_some()) + v.len() }
                  | Id = Id => { 10 }
                  | ( $v:$(Id),* $(,)? ) => { 20 + v.len() };
    } {
        let values = ["A: B", "mut pub pub A: B", "A = B", "()", "(A, B,)"].map(|it| parse(it).unwrap());
        assert_eq!(values, [0, 3, 10, 20, 22]);
    }}
}

#[test]
fn twelve_optionals_stay_few_productions() {
    parsegen::grammar! {
        S -> $(a)? $(b)? $(c)? $(d)? $(e)? $(f)? $(g)? $(h)? $(i)? $(j)? $(k)? $(l)? x | x y;
    }
    let highest =
        |input| parser().trace(input).iter().filter_map(|it| Some(it.production()?.number())).max();
    for input in ["x", "x y", "a x", "l x", "a c k x"] {
        assert!(parse(input).is_ok() && highest(input) < Some(50), "{input}");
    }
    assert!(parse("a x y").is_err());
}

#[test]
fn equal_repetitions_share_a_rule_whether_bound_or_not() {
    parsegen::grammar! {
        S: usize -> $(a)+ x => { 0 } | $all:$(a)+ y => { all.len() };
    }
    assert_eq!((parse("a a x").unwrap(), parse("a a y").unwrap()), (0, 2));
}

#[test]
fn what_has_no_value_can_be_counted() {
    under! { [ielr ll1] { S: (usize, bool) -> $all:$(A)* $last:$(B)? => { (all.len(), last.is_some()) }; A -> a; B -> b; } {
        assert_eq!((parse("a a b").unwrap(), parse("").unwrap()), ((2, true), (0, false)));
    }}
}

#[test]
fn a_value_can_be_dropped_and_a_name_can_separate() {
    under! { [slr lalr ielr lr1 ll1] {
        token Item = r"[a-z]+";
        token Newline = r"\n+";
        S: (Vec<&'input str>, Vec<&'input str>, Vec<u8>)
            -> $ended:$( Item $_:Newline )* : $parted:$(Item)Newline+ : $ones:$(One)Two*
            => { (ended, parted, ones) };
        One: u8 -> $_:Item Digit $_:$(Item)?;
        Digit: u8 -> 1 => { 1 };
        Two: String -> 2 => { "dropped".to_owned() };
    } {
        assert_eq!(parse("a\nb\n: c\nd : x 1 y 2 x 1").unwrap(), (vec!["a", "b"], vec!["c", "d"], vec![1, 1]));
        assert!(parse(": c\n:").is_err());
    }}
}

#[test]
fn a_name_apart_from_the_group_is_no_separator() {
    parsegen::grammar! { S -> $(+ | -) Term * Term; Term -> x; }
    assert!(parse("- x * x").is_ok());
}
