mod lifetimes_and_inference {
    parsegen::grammar! {
        param make: &dyn Fn() -> impl Copy;
        param arena: &'arena Vec<u8>;
        token Id = r"[a-z]+";
        S: (u8, &'a str) -> $id:Id $list:List $any:Any $word:Word => { (arena[0], id) };
        List: Vec<_> -> ( $(Id)* );
        Any: impl Copy -> Id;
        Word: &str -> Id;
    }
}

mod no_rust {
    parsegen::grammar! {
        generics <T: >>;
        param mut count: u8;
        param type: u8;
        param list: Vec<u8;
        S: Option<u8 -> $fn:Other => { None };
        pub Other -> a;
        pub other -> b;
    }
}

mod hidden_lifetime {
    parsegen::grammar! {
        param name: std::borrow::Cow<str>;
        S: usize -> a => { name.len() };
    }
}

fn main() {}
