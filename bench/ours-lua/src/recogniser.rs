//! The grammar of the Lua example without its values, as Bison's contestant has none.

parsegen::grammar! {
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    token Number = r"(?xi-u) ([0-9]+ \.? [0-9]* | \.[0-9]+) (e [+-]? [0-9]+)?
                                      | 0x ([0-9a-f]+ \.? [0-9a-f]* | \.[0-9a-f]+) (p [+-]? [0-9]+)?";
    #[allow(unused)]
    token BadNumber = r"(?xi-u) \.? [0-9] ([0-9.]* e [+-])? [\w.]*
                                                      | 0x [0-9a-f.]* p [+-] [\w.]*";
    token Quoted = r#"(?xs) " ([^"\\\r\n] | \\ (. | \r\n | \n\r | z [\x20\t-\r]*))* "
                                        | ' ([^'\\\r\n] | \\ (. | \r\n | \n\r | z [\x20\t-\r]*))* '"#;
    token LongString = r"\[=*\[" extend(long_bracket);
    token Shebang = r"#![^\n]*";

    skip r"[ \t-\r]+";
    skip r"--\[=*\[" extend(long_bracket);
    skip r"--(([^\[\r\n]|\[=*[^\[=\r\n])[^\r\n]*|\[=*)?";

    left or;
    left and;
    left < > <= >= ~= ==;
    left "|";
    left ~;
    left &;
    left << >>;
    right ..;
    left + -;
    left * / "//" %;
    right unary;
    right ^;

    Chunk: () -> $(Shebang)? Block => {};
    Block -> $(Stat)* $(return $(Expr),* $(";")?)?;

    Stat -> ";"
         |  $(Var),+ = $(Expr),+
         |  local $(Local),+ $(= $(Expr),+)?
         |  Call $shift
         |  :: Name ::
         |  goto Name
         |  break
         |  do Block end
         |  while Expr do Block end
         |  repeat Block until Expr
         |  function $(Name).+ $(: Name)? Body
         |  local function Name Body
         |  if $(Expr then Block)"elseif"+ $(else Block)? end
         |  for Name = Expr , Expr $(, Expr)? do Block end
         |  for $(Name),+ in $(Expr),+ do Block end;

    Local -> Name $(< Name >)?;
    Body -> ( $($(Name),* | $(Name),+ , ... | ...) ) Block end;

    Expr -> nil | true | false | ... | Number | String | Table | function Body
         |  Prefix $shift
         |  $(not | - | # | ~) Expr $prec(unary)
         |  Expr $(or | and | < | > | <= | >= | ~= | == | "|" | ~ | & | << | >> | ..) Expr
         |  Expr $(+ | - | * | / | "//" | % | ^) Expr;

    inline Prefix -> Var | Call | ( Expr );
    Var -> Name | Prefix . Name | Prefix [ Expr ];
    Call -> Prefix $(: Name)? Args;
    Args -> ( $(Expr),* ) | String | Table;
    String -> Quoted | LongString;

    Table -> { } | { Fields $(, | ";")? };
    Fields -> Field | Fields $(, | ";") Field;
    Field -> Expr | Name = Expr | [ Expr ] = Expr;
}

/// How much of `rest` belongs to a string or comment that opens with `[[`, `[=[`, `[==[` and so on.
fn long_bracket(opening: &str, rest: &str) -> Option<usize> {
    let level = opening.trim_start_matches('-').trim_matches('[');
    rest.match_indices(']').find_map(|(at, _)| {
        let after = rest[at + 1..].strip_prefix(level)?.strip_prefix(']')?;
        Some(rest.len() - after.len())
    })
}
