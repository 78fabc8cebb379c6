use std::cell::OnceCell;
use std::collections::HashMap;

#[test]
fn params_are_copied_borrowed_or_lent() {
    under! { [ielr ll1] {
        token Id = r"[a-z]+";
        param values: &HashMap<&str, i32>;
        param seen: &mut Vec<&'input str>;
        param scale: i32;
        param log: String;
        param adjust: &dyn Fn(&i32) -> i32;
        S: (i32, String) -> $all:$(V)* => { (adjust(&all.iter().sum()), log.clone()) };
        V: i32 -> $id:Id => { seen.push(id); log.push_str(id); values[id] * scale };
    } {
        let values = HashMap::from([("a", 1), ("b", 2)]);
        let mut seen = Vec::new();
        let result = parse("a b", &values, &mut seen, 10, ">".to_owned(), &|sum| sum + 1);
        assert_eq!((result.unwrap(), seen), ((31, ">ab".to_owned()), vec!["a", "b"]));
    }}
}

#[test]
fn generics_give_an_arena_its_lifetime() {
    struct Link<'a, 'input>(&'input str, Option<&'a Link<'a, 'input>>);
    struct Arena<T>([OnceCell<T>; 4]);
    impl<T> Arena<T> {
        fn add(&self, value: T) -> &T {
            self.0.iter().find(|cell| cell.get().is_none()).unwrap().get_or_init(|| value)
        }
    }
    under! { [ielr ll1] {
        generics <'a>;
        param arena: &'a Arena<Link<'a, 'input>>;
        token Id = r"[a-z]+";
        List: &'a Link<'a, 'input> -> $id:Id $rest:$(, List)? => { arena.add(Link(id, rest)) };
    } {
        let arena = Box::leak(Box::new(Arena(Default::default())));
        let list = parse("a, b", arena).unwrap();
        assert_eq!((list.0, list.1.unwrap().0), ("a", "b"));
    }}
}

#[test]
fn generics_may_be_types_and_constants() {
    parsegen::grammar! {
        generics <T: std::str::FromStr<Err = std::num::ParseIntError> + Copy, const N: usize>;
        token Digits = r"[0-9]+";
        Filled: [T; N] -> $n:Digits => { [n.parse()?; N] };
    }
    assert_eq!(parse::<u8, 2>("7").unwrap(), [7, 7]);
    let mut kept: FilledParser<i64, 1> = parser();
    assert_eq!(kept.parse("300").unwrap(), [300]);
    assert!(syntax().tree("300").is_ok());
}

#[test]
fn a_param_may_have_a_name_that_parse_uses() {
    parsegen::grammar! {
        param input: &str;
        param parser: usize;
        S: usize -> $word:a => { 100 * word.len() + 10 * input.len() + parser };
    }
    assert_eq!(parse("a", "ab", 3).unwrap(), 123);
}

#[test]
fn a_type_may_bind_lifetimes_of_its_own() {
    parsegen::grammar! {
        param pick: &dyn for<'s> Fn(&'s str) -> &'s str;
        S: (&'static str, Box<dyn for<'s> Fn(&'s str) -> &'s str>) -> a => { (pick("a "), Box::new(str::trim)) };
    }
    let (picked, trim) = parse("a", &str::trim).unwrap();
    assert_eq!((picked, trim(" b")), ("a", "b"));
}
