//! A textbook grammar fed by a `logos` lexer: `cargo run --example mini_c -- FILE`.
//!
//! It names the token at which a program goes wrong, by number and text.

use logos::Logos;
use std::process::ExitCode;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[regex("int|char")]
    Type,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Identifier,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r#""[^"\n]*""#)]
    Literal,
    #[regex("[+-]")]
    AddSub,
    #[regex("[*/]")]
    MultDiv,
    #[regex("[<>]=?|[=!]=")]
    Comparison,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("return")]
    Return,
    #[regex("[=;,(){}]", |lexer| lexer.slice().chars().next())]
    Sign(char),
}

parsegen::grammar! {
    extern Token;

    token vtype as "a type" = Token::Type;
    token identifier as "a name" = Token::Identifier;
    token integer as "an integer" = Token::Integer;
    token literal as "a string" = Token::Literal;
    token addsub as "`+`, `-`" = Token::AddSub;
    token multdiv as "`*`, `/`" = Token::MultDiv;
    token comparison as "a comparison" = Token::Comparison;
    token "if" = Token::If;
    token "else" = Token::Else;
    token "while" = Token::While;
    token "return" = Token::Return;
    token assign as "`=`" = Token::Sign('=');
    token semi as "`;`" = Token::Sign(';');
    token comma as "`,`" = Token::Sign(',');
    token lparen as "`(`" = Token::Sign('(');
    token rparen as "`)`" = Token::Sign(')');
    token lbrace as "`{`" = Token::Sign('{');
    token rbrace as "`}`" = Token::Sign('}');

    CODE -> VDECL CODE | FDECL CODE | FDECL | VDECL ;
    VDECL -> vtype identifier semi ;
    FDECL -> vtype identifier lparen ARG ;
    ARG -> vtype identifier MOREARGS | rparen lbrace BLOCK ;
    MOREARGS -> comma vtype identifier MOREARGS | rparen lbrace BLOCK ;
    BLOCK -> STMT BLOCK | RETURN rbrace | rbrace | rbrace else lbrace BLOCK ;
    STMT -> VDECL
          | identifier assign RHS semi
          | if lparen COND rparen lbrace BLOCK
          | while lparen COND rparen lbrace BLOCK ;
    RHS -> EXPR | literal ;
    EXPR -> TERM addsub EXPR | TERM ;
    TERM -> FACTOR multdiv TERM | FACTOR ;
    FACTOR -> lparen EXPR rparen | identifier | integer ;
    COND -> FACTOR comparison FACTOR ;
    RETURN -> return FACTOR semi ;
}

fn check(source: &str) -> Result<(), String> {
    let tokens = || Token::lexer(source).spanned();
    parse(tokens()).map_err(|error| {
        let error = error.locate(source);
        let span = |(_, span)| span;
        let number = tokens().map(span).take_while(|it| it.start < error.span().start).count() + 1;
        match &source[error.span()] {
            "" => format!("after token {}: {error}", number - 1),
            text => format!("token {number}, `{text}`: {error}"),
        }
    })
}

fn main() -> ExitCode {
    let path = std::env::args().nth(1).ok_or_else(|| "usage: mini_c FILE".to_owned());
    let read = |path| std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"));
    match path.and_then(read).and_then(|source| check(&source)) {
        Ok(()) => {
            println!("accepted");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn has_the_rules_of_the_textbook() {
    let rules = include_str!("../tests/textbook/mini_c.grammar");
    assert!(include_str!("mini_c.rs").replace("\n    ", "\n").contains(rules));
}

#[test]
fn accepts_a_program() {
    let source = r#"
        char name;
        int f(int a, int b) {
            name = "x";
            while (a <= b) { a = (a + 1) * 2; }
            if (a == b) { b = 0; } else { b = a / 2; }
            return b;
        }"#;
    assert_eq!(check(source), Ok(()));
}

#[test]
fn names_the_offending_token() {
    let error = |body| check(&format!("int f(int a, int b) {{\n{body}")).unwrap_err();
    assert_eq!(error(r#"print("x"); }"#), "token 12, `(`: 2:6: expected `=`, found `(`");
    assert_eq!(error(r#"char c = "x"; }"#), "token 13, `=`: 2:8: expected `;`, found `=`");
    assert_eq!(error("a @"), "token 12, `@`: 2:3: expected `=`, found `@`");
    assert_eq!(error("int c"), "after token 12: 2:6: expected `;`, found end of input");
}
