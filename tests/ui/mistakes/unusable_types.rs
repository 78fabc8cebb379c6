parsegen::grammar! {
    param scale: impl Fn(u8) -> u8;
    param arena: &'arena Vec<u8>;
    token Id = r"[a-z]+";
    S: (u8, &'a str) -> $id:Id $list:List $any:Any => { (scale(arena[0]), id) };
    List: Vec<_> -> ( $(Id)* );
    Any: impl Copy -> Id;
}

fn main() {}
