parsegen::grammar! {
    expect shift_reduce = 1;

    Stmt -> if id Stmt $shift | if id Stmt else Stmt | go;
}

fn main() {}
