//! rust-peg, with alternatives ordered by how common they are.

use super::Json;

pub fn parse(text: &str) -> Option<Json<'_>> {
    json::document(text).ok()
}

peg::parser! {
    grammar json() for str {
        pub rule document() -> Json<'input> = _ v:value() { v }

        rule value() -> Json<'input> = v:bare() _ { v }

        rule bare() -> Json<'input>
            = s:string() { Json::String(s) }
            / n:number() { Json::Number(n) }
            / "{" _ m:(member() ** ("," _)) "}" { Json::Object(m) }
            / "[" _ v:(value() ** ("," _)) "]" { Json::Array(v) }
            / "null" { Json::Null }
            / "true" { Json::Bool(true) }
            / "false" { Json::Bool(false) }

        rule member() -> (&'input str, Json<'input>) = k:string() _ ":" _ v:value() { (k, v) }

        rule string() -> &'input str = "\"" s:$(plain() (escape() plain())*) "\"" { s }
        rule plain() = quiet! { [^ '"' | '\\' | '\0'..='\x1f']* }
        rule escape()
            = "\\" (['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't']
            / "u" ['0'..='9' | 'a'..='f' | 'A'..='F']*<4>)

        rule number() -> &'input str
            = quiet! { $("-"? ("0" / digits()) ("." digits())? (['e' | 'E'] ['+' | '-']? digits())?) }
            / expected!("number")
        rule digits() = ['0'..='9']+

        rule _ = quiet! { [' ' | '\t' | '\r' | '\n']* }
    }
}
