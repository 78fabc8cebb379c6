parsegen::grammar! {
    token Number = r"[0-9]+";
    Expr: usize -> $e:Exrp => { e.anything() } | Numbr | Unheard | List | List(a, b);
    Expr: u8 -> other => { 0 };
    Number -> zero;
    pub List(X) -> $(X)*;
}

fn uses_it() -> usize {
    parse("1").unwrap() + parser().recover("1").1.len() + SyntaxKind::Expr as usize
}

fn main() {}
