parsegen::grammar! {
    algorithm ll1;

    Stmt -> Assignment | Call;
    Assignment -> id = 0;
    Call -> id ( );
}

fn main() {}
