parsegen::grammar! {
    Expr -> Variable | Constant;
    Variable -> id;
    Constant -> id | 0;
}

fn main() {}
