//! The syntax of C11 after preprocessing, in the order of the standard's Annex A.
//!
//! `T * x;` declares `x` if `T` names a type, and multiplies otherwise. So actions keep track of what each
//! name is, and a guard makes a `TypeName` of a `Name` that is a type at that point.

mod declarations;
mod expressions;
mod statements;
mod tokens;

use crate::scopes::{Declarator, Meaning, Scopes};

parsegen::grammar! {
    param scopes: &mut Scopes<'input>;

    include tokens::rules;
    include expressions::rules;
    include declarations::rules;
    include statements::rules;

    TranslationUnit: () -> $(Declaration | FunctionDefinition)+ => {};

    inline AnyName as "a name": &'input str -> Name | TypeName;

    FunctionDefinition
        -> $head:$(Head(Declarator(AnyName)) | Head(OldDeclarator) $_:$(Declaration)*) Block
        => { scopes.leave(head); };

    // It gives the place where the scope of the parameters begins.
    Head(D): usize -> Specifiers $it:D => { scopes.enter_function(it, $span); $span.end };
}
