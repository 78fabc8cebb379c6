parsegen::grammar! {
    Literal -> Braced(Key) ! map
            |  Braced(Key) ! set
            |  { } ! block;
    Braced(X) -> { $(X),* };
    Key -> id;
}

fn main() {}
