parsegen::grammar! {
    algorithm ll1;

    Import -> use Prefix id;
    Prefix -> id "::" | "";
}

fn main() {}
