parsegen::grammar! {
    Stmt -> if Expr then Stmt
         |  if Expr then Stmt else Stmt
         |  go;
    Expr -> id;
}

fn main() {}
