parsegen::grammar! {
    Range -> [ $(Bound)? $(Bound)? ];
    Bound -> id;
}

fn main() {}
