mod barren {
    parsegen::grammar! {
        S -> List;
        List -> List , Item;
        Item -> item;
    }
}

mod cyclic {
    parsegen::grammar! {
        A -> B | a;
        B -> Gap A;
        Gap -> ;
    }
}

mod empty_rounds {
    parsegen::grammar! { S -> $($(k)?)*; }
}

mod endless {
    parsegen::grammar! {
        algorithm ll1;
        A -> A x | $shift;
    }
}

mod no_rules {
    parsegen::grammar! {}
}

fn main() {}
