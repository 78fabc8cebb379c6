// JSON (RFC 8259), into a tree that borrows its strings and numbers from the input.

#[derive(Debug, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    /// Without its quotes; its escapes are checked but not replaced.
    String(&'a str),
    Array(Vec<Json<'a>>),
    Object(Vec<(&'a str, Json<'a>)>),
}

parsegen::grammar! {
    token Number as "number" = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token String as "string" = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    skip r"[ \t\r\n]+";

    Value as "a value": Json<'input>
        -> null               => { Json::Null }
        |  true               => { Json::Bool(true) }
        |  false              => { Json::Bool(false) }
        |  $n:Number          => { Json::Number(n) }
        |  $s:String          => { Json::String(&s[1..s.len() - 1]) }
        |  [ $v:$(Value),* ]  => { Json::Array(v) }
        |  { $m:$(Member),* } => { Json::Object(m) };

    inline Member: (&'input str, Json<'input>)
        -> $k:String : $v:Value => { (&k[1..k.len() - 1], v) };
}
