parsegen::grammar! {
    algorithm ll1;

    List -> [ $(id),+ $(,)? ];
}

fn main() {}
