parsegen::grammar! {
    S ::= A B;
    A : a | b;
    B = c;
    <C> -> d;
    %left +;
    tokn N = r"[0-9]+";
    #[derive(Debug)]
    D as -> d;
    pub(crate) E -> e;
}

fn main() {}
