parsegen::grammar! {
    algorithm ll1;

    Stmt -> if id then Stmt $(else Stmt)?
         |  go;
}

fn main() {}
