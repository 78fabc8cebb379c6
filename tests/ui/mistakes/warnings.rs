#![deny(warnings)]

parsegen::grammar! {
    token N = r"[0-9]+";
    token Spare = r"@+";
    #[allow(unused)]
    token Reserved = r"#+";
    mode unreached { token Inner = "i"; }
    left + %;
    left *;

    Expr: u8 -> $l:Expr + $r:Expr => { l }
             |  ( expr * Inner ) => { 0 }
             |  N => { 1 }
             |  ! Expr // $r:Expr => { r }
             $prec(+);
    Orphan -> orphan;
    _Draft -> draft;
}

macro_rules! powers {
    () => {
        parsegen::grammar! { Power -> a ** b | a <<= b | +|b; }
    };
}

mod parted_signs {
    powers!();
}

fn main() {}
