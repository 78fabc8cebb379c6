use crate::{message, names};

#[test]
fn a_soft_keyword_is_a_name_where_it_cannot_be_itself() {
    under! { [slr lalr ielr lr1 ll1] {
        token Id = r"[a-z]+";
        soft match;
        S: String -> match $x:Id : => { format!("match on {x}") } | $x:Id = $y:Id => { format!("{x} gets {y}") };
    } {
        assert_eq!(parse("match match:").unwrap(), "match on match");
        assert_eq!(parse("match = match").unwrap(), "match gets match");
        assert_eq!(message(parse("match x =")), "1:9: expected `:`, found `=`");
        assert_eq!(names(&parser().expected_after("match").unwrap()), ["Id", "="]);
    }}
}

#[test]
fn a_soft_shift_closes_two_generics() {
    under! { [slr lalr ielr lr1 ll1] {
        token Id = r"[a-z]+";
        soft >>;
        S: usize -> let $depth:Type = Id $shifts:$(>> Id)* => { 10 * depth + shifts.len() };
        Type: usize -> Id $inner:$(< Type >)? => { inner.map_or(0, |depth| depth + 1) };
    } {
        assert_eq!(parse("let a<b<c<d>>> = x >> y >> z").unwrap(), 32);
        assert!(parse("let a = x > > y").is_err());
    }}
}

#[test]
fn a_soft_regex_gives_way_to_division() {
    under! { [slr lalr ielr lr1 ll1] {
        token Id = r"[a-z]+";
        token Regex = r"/[^/]+/";
        soft Regex;
        E: Vec<&'input str> -> $(Id | Regex)/+;
    } {
        assert_eq!(parse("a / b / c").unwrap(), ["a", "b", "c"]);
        assert_eq!(parse("/ b / / /x/").unwrap(), ["/ b /", "/x/"]);
    }}
}
