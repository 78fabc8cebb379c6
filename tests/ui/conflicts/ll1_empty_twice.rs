parsegen::grammar! {
    algorithm ll1;

    Item -> Modifiers fn;
    Modifiers -> $(pub)? | $(async)?;
}

fn main() {}
