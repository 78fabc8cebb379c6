//! Evaluates the arithmetic on its command line: `cargo run --example calculator -- "2 * (3 + 4)"`.

use std::process::ExitCode;

parsegen::grammar! {
    token Num as "a number" = r"[0-9]+(\.[0-9]+)?";

    left + -;
    left * /;
    right neg;
    right ^;

    Expr as "an expression": f64
        -> $l:Expr + $r:Expr    => { l + r }
        |  $l:Expr - $r:Expr    => { l - r }
        |  $l:Expr * $r:Expr    => { l * r }
        |  $l:Expr / $r:Expr    => { if r == 0.0 { Err("division by zero")? } else { l / r } }
        |  $l:Expr ^ $r:Expr    => { l.powf(r) }
        |  - $e:Expr $prec(neg) => { -e }
        |  max ( $v:$(Expr),+ ) => { v.into_iter().fold(f64::MIN, f64::max) }
        |  ( Expr )
        |  $n:Num               => { n.parse()? };
}

fn main() -> ExitCode {
    let input = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match parse(&input) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprint!("{}", error.render("input", &input));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn follows_precedence() {
    assert_eq!(parse("2 * (3 + 4) - 10 / 4").unwrap(), 11.5);
    assert_eq!(parse("-2 ^ 3 ^ 2").unwrap(), -512.0);
    assert_eq!(parse("max(1, 8 - 2 - 1, 3)").unwrap(), 5.0);
}

#[test]
fn says_what_is_wrong() {
    assert_eq!(parse("1 + 2 / 0").unwrap_err().to_string(), "1:5: division by zero");
    assert_eq!(parse("1 + *").unwrap_err().to_string(), "1:5: expected an expression, found `*`");
}
