//! The parsegen contestants for C and Python.

#[path = "../../../examples/languages/c/parser/mod.rs"]
mod c;
#[path = "../../../examples/languages/python/parser/mod.rs"]
mod python;
#[path = "../../../examples/languages/c/scopes.rs"]
mod scopes;

use parsegen::Tree;

#[inline(never)]
pub fn check_c(text: &str) -> Option<()> {
    c::parse(text, &mut scopes::Scopes::default()).ok()
}

#[inline(never)]
pub fn c_tree(text: &str) -> Option<Tree<'_, c::SyntaxKind>> {
    c::syntax().tree(text).ok()
}

#[inline(never)]
pub fn python_tree(text: &str) -> Option<Tree<'_, python::SyntaxKind>> {
    python::parse(text).ok()
}
