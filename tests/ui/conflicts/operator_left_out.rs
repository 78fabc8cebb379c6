parsegen::grammar! {
    left +;

    Expr -> Expr $(+ | "||") Expr | id;
}

fn main() {}
