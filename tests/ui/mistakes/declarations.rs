parsegen::grammar! {
    algorithm larl;
    expect shift_reduce = one;
    limit depth = 3;
    param twice: u8; param twice: u8;
    generics T;
    error String;
    error u8;
    soft missing;
    token A: u8 = r"a";
    token B = Token::B;
    token C = "c" push(strng);
    token D = "d" pop pop;
    mode string { left +; }
    S -> A B C D;
}

fn main() {}
