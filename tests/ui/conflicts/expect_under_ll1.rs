parsegen::grammar! {
    algorithm ll1;
    expect shift_reduce = 1;

    Stmt -> go | stop;
}

fn main() {}
