parsegen::grammar! {
    algorithm ll1;

    Expr -> Call | id;
    Call -> Expr ( );
}

fn main() {}
