parsegen::grammar! {
    left +;
    left *;

    Expr -> Expr Op Expr | id;
    Op -> + | *;
}

fn main() {}
