parsegen::grammar! {
    Value -> true
          |  false
          |  $(null | true);
}

fn main() {}
