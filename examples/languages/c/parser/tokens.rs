//! The tokens of C, and the text between them.

parsegen::rules! {
    pub(super) rules;

    pattern universal = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}";
    pattern letter = r"[a-zA-Z_[^\x00-\x7f]]|(?&universal)";
    pattern escape = r#"\\(['"?\\abfnrtv0-7]|x[0-9a-fA-F])|(?&universal)"#;
    pattern hex = r"[0-9a-fA-F]";
    pattern long = r"l|L|ll|LL";
    pattern exponent = r"[+-]?[0-9]+";

    token Name as "a name" = r"(?&letter)((?&letter)|[0-9])*";
    token TypeName as "a type name" = $name:Name if { scopes.is_type(name) };
    token Constant as "a constant" = r"([1-9][0-9]*|0[0-7]*|0[xX](?&hex)+)([uU](?&long)?|(?&long)[uU]?)?";
    token Constant = r"(([0-9]*\.[0-9]+|[0-9]+\.)([eE](?&exponent))?|[0-9]+[eE](?&exponent))[flFL]?";
    token Constant = r"0[xX]((?&hex)*\.(?&hex)+|(?&hex)+\.?)[pP](?&exponent)[flFL]?";
    token Constant = r"[LuU]?'([^'\\\n]|(?&escape))+'";
    token String as "a string" = r#"(u8|[LuU])?"([^"\\\n]|(?&escape))*""#;

    // The second spelling of each is its digraph.
    token OpenBracket = "[";  token OpenBracket = "<:";
    token CloseBracket = "]"; token CloseBracket = ":>";
    token OpenBrace = "{";    token OpenBrace = "<%";
    token CloseBrace = "}";   token CloseBrace = "%>";

    skip r"[ \t\r\n\x0b\x0c]+";
    skip Comment = r"//.*|(?s:/\*.*?\*/)";
    // The preprocessor leaves line markers and `#pragma`.
    skip Directive = r"(?m)^#.*";
}
