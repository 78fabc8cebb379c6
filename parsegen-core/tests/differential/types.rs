//! Generated Rust types, each sent through a `param`, a rule and a template. The compiler is the judge:
//! the program builds only if what comes out of the grammar has the type that went in.

use crate::support::plain::pick;
use crate::support::rounds::rounds;
use crate::support::scratch::{Build, Scratch};
use fastrand::Rng;

/// `@` stands for an inner type, and `&'` for a reference whose lifetime a param leaves out.
const FORMS: &[&str] = &[
    "Vec<@>",
    "::std::option::Option<@>",
    "Result::<@, @>",
    "std::collections::BTreeMap<@, @,>",
    "(@,)",
    "(@, @)",
    "(@)",
    "[@; 2]",
    "[@; 1 << 1]",
    "[@; if 1 < 2 { 3 } else { 4 }]",
    "[@; { let n = 2; n * n }]",
    "Counted<@, 3>",
    "Counted<@, -3>",
    "Counted<@, { 1 + match 2 { n => n } }>",
    "Box<[@]>",
    "&'@",
    "&'mut @",
    "&'[@]",
    "*const @",
    "*mut [@; 1]",
    "std::borrow::Cow<'~, str>",
    "fn(Owned) -> Owned",
    "fn(name: &u8, _: Owned) -> &u8",
    "fn() -> fn(Owned) -> !",
    "for<'x> fn(&'x u8) -> (&'x u8, Owned)",
    "unsafe extern \"C\" fn(*const u8, ...) -> Owned",
    "Box<dyn Fn(&str) -> Result<Owned, &str>>",
    "Box<dyn for<'x> FnMut(&'x u8, Owned) -> &'x u8 + Send + 'static>",
    "&'(dyn Iterator<Item = Owned> + Sync)",
    "Box<dyn Iterator<Item = Owned> + '~>",
    "Box<dyn Two<Owned, Item = Owned, Other=Vec<Owned>>>",
    "<Vec<Owned> as IntoIterator>::Item",
    "<<Option<Owned> as IntoIterator>::IntoIter as Iterator>::Item",
    "pair![Owned; Owned]",
    "Item",
    "Item",
    "Item",
    "u8",
    "()",
    "r#type",
    "self::named::Item",
];

const PRELUDE: &str = "
    #![allow(warnings)]
    use std::marker::PhantomData;
    pub struct Counted<T, const N: i32>(T);
    pub struct r#type;
    pub trait Two<T> { type Item; type Other; }
    pub mod named { pub struct Item; }
    macro_rules! pair { ($a:ty; $b:ty) => { ($a, $b) } }
    type Item = Vec<u16>;
    /// The two are the same type, but for lifetimes.
    fn same<T>(_: &T, _: PhantomData<T>) {}
";

#[derive(Clone, Copy, PartialEq)]
enum Borrows {
    Allowed,
    Forbidden,
}

/// `Owned` marks a place where a lifetime that is left out would mean something else.
fn random_type(rng: &mut Rng, depth: usize, borrows: Borrows) -> String {
    let form = pick(rng, FORMS);
    let is_leaf = !form.contains('@') && !form.contains("Owned");
    if depth == 0 && !is_leaf
        || borrows == Borrows::Forbidden && (form.starts_with("&'") || form.contains('~'))
    {
        return random_type(rng, depth, borrows);
    }
    let mut ty = form.replace("Owned", "%");
    if let Some(referent) = ty.strip_prefix("&'") {
        ty = format!("&'~ {referent}");
    }
    let fill = |letter| match letter {
        '@' => random_type(rng, depth - 1, borrows),
        '%' => random_type(rng, depth - 1, Borrows::Forbidden),
        other => other.to_string(),
    };
    ty.chars().map(fill).collect()
}

fn case(index: usize, ty: &str) -> String {
    let elided = ty.replace("&'~ ", "&").replace("'~", "'_");
    let named = ty.replace("'~", "'static");
    // Every other type comes through a `macro_rules!`, and so in an invisible group.
    let (param, rule) =
        if index.is_multiple_of(2) { (&elided[..], &named[..]) } else { ("$elided", "$named") };
    format!(
        "mod case{index} {{
            use super::*;
            macro_rules! define {{ ($d:tt $elided:ty, $named:ty) => {{ parsegen::grammar! {{
                param given: Option<{param}>;
                pub Plain: {rule} -> a => {{ let _: &Option<{param}> = &given; loop {{}} }};
                pub Templated: {named} -> Template(Argument);
                Template(Item): {named} -> Item => {{ loop {{}} }};
                Argument: Vec<u16> -> b => {{ loop {{}} }};
            }} }} }}
            define!($ {elided}, {named});
            fn check(given: Option<{elided}>) {{
                same(&parse_plain(\"\", given).ok(), PhantomData::<Option<{named}>>);
                same(&parse_templated(\"\", None).ok(), PhantomData::<Option<{named}>>);
            }}
        }}\n"
    )
}

#[test]
#[ignore = "builds a large crate"]
fn any_type_goes_through_a_param_a_rule_and_a_template() {
    let types =
        rounds(300, |rng| Some(random_type(rng, 3, Borrows::Allowed)).filter(|it| it.len() > 8));
    for batch in types.chunks(300) {
        let cases: String = batch.iter().enumerate().map(|(index, ty)| case(index, ty)).collect();
        let main = format!("{PRELUDE}{cases} fn main() {{ print!(\"built\") }}");
        assert_eq!(Scratch::new(&main).run(Build::Native, ""), "built");
    }
}

#[test]
#[ignore = "needs Rust 1.95"]
fn a_guard_may_bind_with_let() {
    let main = r#"
        parsegen::grammar! {
            extern &'input str;
            token N: u8 = s if let Ok(n) = s.parse::<u8>() && n > 1 => { n };
            token Word = _;
            S: u8 -> N Word;
        }
        fn main() { print!("{:?}", parse(parsegen::unspanned(["7", "1"])).unwrap()) }"#;
    assert_eq!(Scratch::new(main).run(Build::Native, ""), "7");
}
