//! The tokens of Python, and its layout.

parsegen::rules! {
    pub(super) rules;

    indentation Newline Indent Dedent;
    soft match case;

    pattern digits = r"[0-9](_?[0-9])*";
    pattern exponent = r"[eE][+-]?(?&digits)";
    pattern float = r"((?&digits)?\.(?&digits)|(?&digits)\.)(?&exponent)?|(?&digits)(?&exponent)";
    pattern escape = r"\\(\r\n|(?s:.))";
    // Three quotes begin a long string, so an empty one has no third.
    pattern quoted = r#"(?x) '([^'\\\n]|(?&escape))+' | '''('{0,2}([^'\\]|(?&escape)))*'''
                           | "([^"\\\n]|(?&escape))+" | """("{0,2}([^"\\]|(?&escape)))*""" "#;
    pattern text = r"[rRuUfF]?|[fF][rR]|[rR][fF]";
    pattern bytes = r"[bB][rR]?|[rR][bB]";

    token Name as "a name" = r"[\p{XID_Start}_]\p{XID_Continue}*";
    token Number as "a number" = r"[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+|(?&float)";
    token Imaginary as "an imaginary number" = r"((?&float)|(?&digits))[jJ]";
    token String as "a string" = r#"(?&text)(?&quoted)|(?&text)''(?!')|(?&text)""(?!")"#;
    token Bytes as "bytes" = r#"(?&bytes)(?&quoted)|(?&bytes)''(?!')|(?&bytes)""(?!")"#;

    skip r"[ \t\r\n\x0c]+";
    skip r"\\\r?\n";
    skip Comment = r"#[^\r\n]*";
}
