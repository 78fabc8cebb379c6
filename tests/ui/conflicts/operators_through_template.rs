parsegen::grammar! {
    Expr -> Binary(+) | Binary(*) | id;
    inline Binary(Op) -> Expr Op Expr;
}

fn main() {}
