parsegen::grammar! {
    Block -> { $(Stmt)* };
    Stmt -> return $(Expr)?
         |  Expr;
    Expr -> id | ( Expr );
}

fn main() {}
