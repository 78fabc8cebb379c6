parsegen::grammar! {
    Expr -> Expr + Expr | id;
}

fn main() {}
