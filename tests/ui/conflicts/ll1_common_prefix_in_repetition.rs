parsegen::grammar! {
    algorithm ll1;

    Moves -> $(go up | go down)*;
}

fn main() {}
