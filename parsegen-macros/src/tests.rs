//! What must hold for every expansion.

use parsegen_core::notation::NoSource;
use quote::quote;
use syn::visit_mut::{self, VisitMut};

/// The names that patterns bind, outside the module of our own, which sees none of the user's names.
#[derive(Default)]
struct Variables(Vec<String>);

impl VisitMut for Variables {
    fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
        self.0.push(pattern.ident.to_string());
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_item_mod_mut(&mut self, _: &mut syn::ItemMod) {}
}

#[test]
fn no_generated_variable_has_a_name_that_a_user_may_have_taken() {
    let rules = "param own: u8; param _: u8;
        S: Vec<u8> -> $own_list:$(T),* $own_end:$(Name)? => { $span; $span(own_list); own_list };
        T: u8 -> U | $error => { 0 };
        U: Byte -> go => { 1 };";
    let text = r#"token Name = r"[a-zé]+"; token "(" push(inner); mode inner { token ")" pop; }"#;
    let tokens = r#"extern Tok; token "go" = Tok::Go; token "," = Tok::Comma;
        token Name: u8 = Tok::Name(own_name) if own_name > 0 => { $span; own_name };"#;
    let simple = r#"token Name = r"[a-zé]+";"#;
    for (algorithm, lexer) in [("ielr", text), ("ll1", text), ("ll1", simple), ("ielr", tokens)] {
        let body = format!("algorithm {algorithm}; backend code; {lexer} {rules}").parse().unwrap();
        let expansion = crate::expand(body, quote!(parsegen), 1, &NoSource);
        assert!(!expansion.to_string().contains("compile_error"), "{expansion}");
        let mut variables = Variables::default();
        variables.visit_file_mut(&mut syn::parse2(expansion).unwrap());
        assert!(variables.0.len() > 30);
        variables.0.retain(|name| !name.starts_with("__") && !name.starts_with("own"));
        assert_eq!(variables.0, [""; 0], "under {algorithm}");
    }
}
