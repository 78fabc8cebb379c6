parsegen::grammar! {
    algorithm ll1;

    Stmt -> let id = Expr
         |  let id : Type
         |  go;
    Expr -> 0;
    Type -> int;
}

fn main() {}
