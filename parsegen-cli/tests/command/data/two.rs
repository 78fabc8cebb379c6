//! Holds two grammars. This is none: grammar! { X -> x; }

mod sums {
    parsegen::grammar! {
        token Num = r"[0-9]+";
        left +;
        Sum: i64 -> $l:Sum + $r:Sum => { l + r } | $n:Num => { n.parse()? };
    }
}

macro_rules! nor_this {
    ($rule:ident) => { parsegen::grammar! { $rule -> x; } };
}

fn lists() {
    let _ = "grammar! { nor -> this; }";
    parsegen::grammar!(List -> [ $(é),* ];);
}
