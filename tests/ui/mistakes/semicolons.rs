parsegen::grammar! {
    left + -
    S -> A B C D
    A -> a;;
    B: u8 -> b => { 1 }
    C -> c
    token D = r"[0-9]+";
    S -> x ; + y;
    algorithm lalr
    ignore_case;
}

fn main() {}
