//! Grammars that a `macro_rules!` writes. What it puts in means what it would anywhere else in Rust.

use parsegen::unspanned;

#[test]
fn an_expression_stays_one_operand_beside_a_span() {
    macro_rules! value_of {
        ($d:tt $x:ident = $e:expr; $($use:tt)*) => {{
            macro_rules! with { ($d d:tt $d $x:expr) => {{
                parsegen::grammar! { S: i32 -> a => { let _ = $d d span; $($use)* }; }
                parse("a").unwrap()
            }}}
            with!($d $e)
        }};
    }
    assert_eq!(value_of!($x = 1 + 2; $x * 2), 6);
    assert_eq!(value_of!($x = 1 + 2; 10 - $x), 7);
    assert_eq!(value_of!($x = 1 + 2; -$x), -3);
    assert_eq!(value_of!($x = -3_i32; $x.abs()), 3);
    assert_eq!(value_of!($x = 1..4; $x.sum()), 6);
    assert_eq!(value_of!($x = |n: i32| n + 1; $x(1)), 2);
    assert_eq!(value_of!($x = 1 | 2; $x & 2), 2);
    assert_eq!(value_of!($x = 255_u8 as i8; i32::from($x < 0)), 1);
    assert_eq!(value_of!($x = 1 + 2; [0; $x].len().try_into()?), 3);
}

#[test]
fn other_fragments_keep_their_meaning_beside_a_span() {
    struct Bytes<const N: usize>;

    impl<const N: usize> Bytes<N> {
        const COUNT: usize = N;
    }

    macro_rules! define {
        ($d:tt $list:ty, $pair:ty, $object:ty, $either:pat, $low:literal, $count:expr, $make:path,
         $statement:stmt, $name:ident, $item:item, $seen:vis, $life:lifetime, $block:block, $op:tt) => {
            parsegen::grammar! {
                S: Vec<usize> -> a => {
                    let span = $d span;
                    $item
                    $seen const FOUR: &$life usize = &4;
                    $statement;
                    let shown: &$object = &7;
                    let (0, zero) = $pair::default() else { unreachable!() };
                    vec![
                        $list::with_capacity(span.len()).len() + zero,
                        match 2 { n @ $either => n, _ => 0 },
                        match -2 { $low..=0 => 1, _ => 0 },
                        Bytes::<$count>::COUNT,
                        $make(5).map_or(0, |it| it),
                        $name + twice(*FOUR) + if span.is_empty() { 0 } else $block,
                        shown.to_string().len(),
                        6 $op &3,
                        $d span.end,
                    ]
                };
            }
        };
    }
    define!($ Vec<u8>, (u8, usize), dyn ToString + Send, 1 | 2, -3, 1 + 2, Some<usize>,
        let one = 1, one, fn twice(n: usize) -> usize { 2 * n }, pub(crate), 'static, { 100 }, &);
    assert_eq!(parse("a").unwrap(), [0, 2, 1, 3, 5, 109, 1, 2, 1]);
}

#[test]
fn patterns_guards_and_types_keep_their_groups() {
    macro_rules! define {
        ($d:tt $small:pat, $factor:expr, $object:ty, $length:expr, $function:ty) => {
            parsegen::grammar! {
                extern u8;
                param shown: &$object;
                token Small: u8 = n @ $small => { n };
                token Six: u8 = n if n == $factor * 2 => { n };
                S: (Sized<$length>, $function) -> $d a:Small $d b:Six
                    => { (Sized([a, b, shown.to_string().parse()?]), || 9) };
                pub F: $function -> Small => { || 1 };
            }
        };
    }
    struct Sized<const N: usize>([u8; N]);
    define!($ 1 | 2, 1 + 2, dyn ToString + Send, 1 + 2, fn() -> u8);
    let (Sized(bytes), function) = parse(unspanned([2, 6]), &7).unwrap();
    assert_eq!((bytes, function()), ([2, 6, 7], 9));
    assert!(parse(unspanned([2, 5]), &7).is_err());
}

#[test]
fn signs_join_only_where_they_touch_in_the_source() {
    macro_rules! tokens_in {
        ($text:literal: $a:tt $b:tt) => {{
            parsegen::grammar! { Pair -> $a $b; }
            parse($text).unwrap().root().tokens().filter(|it| !it.is_skipped()).count()
        }};
    }
    macro_rules! two {
        ($a:tt, $b:tt) => {{
            parsegen::grammar! { Pair -> $a $b; }
            parse("+ -").unwrap().to_string()
        }};
    }
    assert_eq!(two!(+, -), r#"(Pair "+" "-")"#);
    assert_eq!(tokens_in!("+-": +-), 1);
}

#[test]
fn statements_items_and_numbers_stay_what_they_are_beside_a_span() {
    macro_rules! sum {
        ($a:literal plus $b:expr) => {
            $a + $b
        };
    }
    macro_rules! define {
        ($d:tt $repeat:stmt, $check:stmt, $item:item, $number:literal) => {
            parsegen::grammar! {
                S: i32 -> a => {
                    let mut _end = 0;
                    $repeat $check $item _end = $d span.end;
                    sum!($number plus $d span.len() as i32) + 10 * i32::abs($number)
                };
            }
        };
    }
    define!($ for _ in 0..3 {}, if false { panic!() }, const fn _unused() {}, -3);
    assert_eq!(parse("a").unwrap(), 28);
}

#[test]
fn an_expression_that_starts_with_a_block_stays_whole() {
    macro_rules! define {
        ($d:tt $sum:expr, $difference:expr) => {
            parsegen::grammar! {
                S: i32 -> a => { let _ = $d span; 2 * $sum } | b => { let _ = $d span; $difference };
            }
        };
    }
    define!($ const { 1 } + 2, if std::hint::black_box(true) { 5 } else { 6 } - 1);
    assert_eq!((parse("a").unwrap(), parse("b").unwrap()), (6, 4));
}

#[test]
fn a_path_may_be_a_bound() {
    macro_rules! define {
        ($bound:path) => {
            parsegen::grammar! {
                generics <F: $bound>;
                param first: &dyn $bound;
                param second: &F;
                param more: impl Iterator<Item = impl Into<u8>>;
                S: u8 -> a => { first(second(more.next().unwrap().into())) };
            }
        };
    }
    define!(Fn(u8) -> u8);
    assert_eq!(parse("a", &|n| n + 1, &|n| n * 3, [true].into_iter()).unwrap(), 4);
}
