parsegen::grammar! {
    Expr -> Expr + Expr
         |  Expr - Expr
         |  Expr * Expr
         |  - Expr
         |  ( Expr )
         |  id;
}

fn main() {}
