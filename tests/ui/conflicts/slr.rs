parsegen::grammar! {
    algorithm slr;

    Stmt -> Place = Value | Value;
    Place -> * Value | id;
    Value -> Place;
}

fn main() {}
