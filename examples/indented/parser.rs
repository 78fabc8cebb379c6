//! The grammar. To it, indentation is just another kind of bracket.

use crate::lexer::Token;

pub enum Stmt {
    Assign(String, Expr),
    Print(Expr),
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    While(Expr, Vec<Stmt>),
}

pub enum Expr {
    Number(i64),
    Variable(String),
    Binary(Operator, Box<[Expr; 2]>),
}

/// It gives `None` on overflow or division by zero.
pub type Operator = fn(i64, i64) -> Option<i64>;

parsegen::grammar! {
    extern Token;

    // As in a `match`, the first pattern that fits wins.
    token "if" = Token::Word(word) if word == "if";
    token "else" = Token::Word(word) if word == "else";
    token "while" = Token::Word(word) if word == "while";
    token "print" = Token::Word(word) if word == "print";
    token Name as "a name": String = Token::Word(word) => { word };
    token Number as "a number": i64 = Token::Digits(digits) => { digits.parse()? };
    token Newline as "the end of the line" = Token::Newline;
    token Indent as "an indented block" = Token::Indent;
    token Dedent as "the end of the block" = Token::Dedent;
    #[allow(unused)]
    token Misaligned as "indentation that matches no outer block" = Token::Misaligned;
    token "=" = Token::Sign('=');
    token ":" = Token::Sign(':');
    token "(" = Token::Sign('(');
    token ")" = Token::Sign(')');
    token "<" = Token::Sign('<');
    token "+" = Token::Sign('+');
    token "-" = Token::Sign('-');
    token "*" = Token::Sign('*');
    token "/" = Token::Sign('/');

    nonassoc <;
    left + -;
    left * /;

    Program: Vec<Stmt> -> $(Stmt)*;

    Stmt as "a statement": Stmt
        -> $name:Name = $e:Expr Newline            => { Stmt::Assign(name, e) }
        |  print $e:Expr Newline                   => { Stmt::Print(e) }
        |  if $e:Expr $a:Block $b:$(else Block)?   => { Stmt::If(e, a, b.unwrap_or_default()) }
        |  while $e:Expr $body:Block               => { Stmt::While(e, body) };

    Block: Vec<Stmt> -> : Newline Indent $(Stmt)+ Dedent;

    Expr as "an expression": Expr
        -> $n:Number                    => { Expr::Number(n) }
        |  $name:Name                   => { Expr::Variable(name) }
        |  $l:Expr $op:Operator $r:Expr => { Expr::Binary(op, Box::new([l, r])) }
        |  ( Expr );

    inline Operator as "an operator": Operator
        -> < => { |l, r| Some((l < r).into()) }
        |  + => { i64::checked_add }
        |  - => { i64::checked_sub }
        |  * => { i64::checked_mul }
        |  / => { i64::checked_div };
}
