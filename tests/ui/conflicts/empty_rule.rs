parsegen::grammar! {
    Item -> Visibility fn id
         |  fn main;
    Visibility -> pub | "";
}

fn main() {}
