//! Tokens whose class a guard decides, and when actions run beside the reading of tokens.

use crate::{advice, message, names};
use parsegen::unspanned;
use std::cell::RefCell;

/// The names of types, and where each open block starts among them.
#[derive(Default)]
pub struct Scopes {
    types: Vec<String>,
    starts: Vec<usize>,
}

impl Scopes {
    fn is_type(&self, name: &str) -> bool {
        self.types.iter().any(|it| it == name)
    }
}

#[derive(Debug, PartialEq)]
pub enum Token {
    Word(String),
    Sign(char),
}

fn lex(text: &str) -> impl Iterator<Item = Token> {
    text.split_whitespace().map(|word| match word.parse::<char>() {
        Ok(sign) if !sign.is_alphabetic() => Token::Sign(sign),
        _ => Token::Word(word.into()),
    })
}

/// `! a ;` declares a type, and `a * b ;` is a declaration or a product. `$d` is a dollar sign.
macro_rules! with_types {
    ($d:tt { $($tokens:tt)* } $body:tt) => {
        under! { [slr ielr ll1] {
            $($tokens)*
            param scopes: &mut Scopes;
            token Type as "a type" = $d it:Name if { scopes.is_type(&it) };
            Items: String -> $d all:$d(Item)* => { all.concat() };
            Item: String -> "!" $d it:Name ";" => { scopes.types.push(it.to_string()); "t".into() }
                         |  Type "*" Name ";" => { "d".into() }
                         |  Name "*" Name ";" => { "p".into() }
                         |  Open $d inner:Items "}" => { scopes.types.truncate(scopes.starts.pop().unwrap()); inner };
            Open: () -> "{" => { scopes.starts.push(scopes.types.len()) };
        } $body }
    };
}

const PROGRAM: &str = "a * b ; ! a ; a * b ; { ! c ; c * b ; } c * b ;";

#[test]
fn a_guard_sees_what_actions_have_done() {
    with_types!($ { token Name = r"[a-z]+"; } {
        let scopes = &mut Scopes::default();
        assert_eq!(parse(PROGRAM, scopes).unwrap(), "ptdtdp");
        assert_eq!(message(parse("b * a;", scopes)), "1:5: expected Name, found `a`");
        assert_eq!(parser(&mut Scopes::default()).prefix("! a; a * b; }").unwrap(), ("td".into(), 11));
    });
}

#[test]
fn a_guard_works_on_the_callers_tokens() {
    with_types!($ {
        extern Token;
        token Name: String = Token::Word(it) => { it };
        token "!" = Token::Sign('!'); token "*" = Token::Sign('*'); token ";" = Token::Sign(';');
        token "{" = Token::Sign('{'); token "}" = Token::Sign('}');
    } {
        assert_eq!(parse(unspanned(lex(PROGRAM)), &mut Scopes::default()).unwrap(), "ptdtdp");
        let mut scopes = Scopes::default();
        let mut pushed = parser(&mut scopes).push();
        lex(PROGRAM).for_each(|token| pushed.feed(token, 0..0).unwrap());
        assert_eq!(pushed.finish().unwrap(), "ptdtdp");
        let (value, errors) = parser(&mut Scopes::default()).recover(unspanned(lex("a b ; ! a ; a * b ;")));
        assert_eq!((value.unwrap().as_str(), errors.len()), ("ptd", 1));
    });
}

#[test]
fn an_error_makes_no_false_ones_after_it() {
    with_types!($ { token Name = r"[a-z]+"; } {
        let (value, errors) = parser(&mut Scopes::default()).recover("a b; ! u; u * x;\n! v v * x;");
        assert_eq!(advice(&errors), ["1: missing `*`", "2: missing `;`"]);
        assert_eq!(value.unwrap(), "ptdtd");
    });
}

#[test]
fn where_no_action_runs_either_reading_that_fits_is_taken() {
    parsegen::grammar! {
        token Name = r"[a-z]+";
        token Type = $it:Name if { it.len() > 100 };
        S: () -> $(Type Name ";" | Name "=" Name ";")* => {};
    }
    assert!(parse("t x;").is_err());
    let tree = syntax().tree("t x; t = x;").unwrap();
    let kinds: Vec<_> =
        tree.root().tokens().filter(|it| it.text() == "t").map(|it| it.kind()).collect();
    assert_eq!(kinds, [SyntaxKind::Type, SyntaxKind::Name]);
    assert_eq!(names(&syntax().expected_after("t").unwrap()), ["Name", "="]);
    assert_eq!(message(syntax().tree("t ;")), "1:3: expected Name or `=`, found `;`");
    assert!(syntax().trace("t x;").error().is_none());
}

#[test]
fn a_guard_waits_for_what_only_the_next_token_ends() {
    parsegen::grammar! {
        param is_hidden: &mut bool;
        token Name = r"[a-z]";
        token Type = Name if { !*is_hidden };
        S: Vec<&'static str> -> $(Statement)*;
        Statement: &'static str -> Hide Statement $shift => { *is_hidden = false; "if" }
                                |  Hide Statement else Statement => { *is_hidden = false; "else" }
                                |  Type Name ";" => { "declaration" }
                                |  Name ";" => { "use" };
        Hide: () -> if => { *is_hidden = true };
    }
    let outcome = parse("if t; t x;", &mut false);
    assert_eq!(message(outcome), "1:9: expected Name, found `x`", "`x` is a type again too");
    assert_eq!(parser(&mut false).recover("if t;").0.unwrap(), ["if"]);
}

#[test]
fn of_several_guards_the_first_that_holds_wins() {
    parsegen::grammar! {
        token Num = r"[0-9]+";
        token Small = $it:Num if { it.len() == 1 };
        token Even = $it:Num if { it.ends_with(['0', '2']) };
        token Early = "+" if { $span.start < 9 };
        S: String -> $all:$(Item)* => { all.into_iter().collect() };
        Item: char -> Small => { 's' } | Even => { 'e' } | Num => { 'n' } | Early => { '<' } | "+" => { '>' };
    }
    assert_eq!(parse("2 12 13 + +").unwrap(), "sen<>");
}

#[test]
fn an_action_runs_before_the_next_token_is_read_unless_that_decides() {
    let log = RefCell::new(String::new());
    under! { [slr lalr ielr lr1 ll1] {
        extern char;
        param log: &RefCell<String>;
        token "a" = 'a'; token "b" = 'b'; token "c" = 'c'; token "d" = 'd';
        S: () -> Closed Open "d" => { log.borrow_mut().push('S') };
        Closed: () -> "a" => { log.borrow_mut().push('C') };
        Open: () -> "b" $("c")* => { log.borrow_mut().push('O') };
    } {
        parse(unspanned("abcd".chars().inspect(|&it| log.borrow_mut().push(it))), &log).unwrap();
        assert_eq!(log.take(), "aCbcdOS");
    }}
}

#[test]
fn nonassoc_refuses_a_reading_although_another_one_reduces() {
    parsegen::grammar! {
        param pipes: bool;
        token Less = "<";
        token Pipe = Less if { pipes };
        left Pipe;
        nonassoc Less;
        Expr: () -> Expr Less Expr => {} | Expr Pipe Expr Pipe => {} | a => {};
    }
    assert!(parse("a < a", false).is_ok());
    let error = parse("a < a < a", false).unwrap_err();
    assert_eq!(error.span(), 6..7);
    assert_eq!(parser(false).recover("a < a < a").1[0].span(), 6..7);
    assert!(parse("a < a <", true).is_ok());
    assert_eq!(syntax().tree("a < a < a").unwrap_err().span(), 9..9);
    assert!(syntax().tree("a < a < a <").is_ok());
}
