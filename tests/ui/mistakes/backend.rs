#![deny(warnings)]

mod misspelt {
    parsegen::grammar! {
        backend cdoe;
        S: u8 -> a => { 1 };
    }
}

mod soft {
    parsegen::grammar! {
        backend code;
        token Name = r"[a-z]+";
        soft get;
        S: u8 -> get Name => { 1 };
    }
}

mod untyped {
    parsegen::grammar! {
        backend code;
        S -> a;
    }
}

mod large {
    parsegen::grammar! {
        backend code;
        S: u8 -> Pair Pair Pair Pair Pair => { 1 };
        inline Pair -> Sign Sign;
        inline Sign -> + | -;
        pub T: u8 -> Pair Pair Pair Pair Pair ! => { 2 };
    }
}

fn main() {}
