parsegen::grammar! {
    expect shift_reduce = 1;

    Stmt -> if id Stmt | if id Stmt else Stmt | Expr;
    Expr -> Expr + Expr | id;
}

fn main() {}
