enum Token {
    Plus,
    Number(i64),
}

parsegen::grammar! {
    extern Token;
    skip r"\s+";
    token "+" = Token::Plus;
    token Number: i64 = Token::Number(n);
    token Id = r"[a-z]+";
    S -> Number + Id - Id;
}

mod undeclared {
    parsegen::grammar! {
        extern char;
        token "+" = '+';
        soft +;
        S -> + -;
    }
}

fn main() {}
