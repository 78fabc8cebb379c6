parsegen::grammar! {
    Stmt -> Label : go
         |  id : int;
    Label -> id | 0;
}

fn main() {}
