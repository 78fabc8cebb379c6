//! `full_moon`, a hand-written parser whose tree also keeps comments and white space.

use full_moon::LuaVersion;
use full_moon::ast::{Ast, Call, Expression, Field, FunctionBody, LastStmt, Stmt};
use full_moon::visitors::Visitor;

pub fn parse(text: &str) -> Option<Ast> {
    full_moon::parse_fallible(text, LuaVersion::lua54()).into_result().ok()
}

/// What two syntax trees of different designs can be compared by.
#[derive(Debug, Default)]
pub struct Census {
    pub statements: usize,
    pub functions: usize,
    pub calls: usize,
    pub fields: usize,
    pub unary_operators: usize,
    pub binary_operators: usize,
    /// Those whose left operand is a binary operation too: this depends on precedence.
    pub nested_on_the_left: usize,
}

pub fn census(ast: &Ast) -> Census {
    let mut census = Census::default();
    census.visit_ast(ast);
    census
}

impl Visitor for Census {
    fn visit_stmt(&mut self, _: &Stmt) {
        self.statements += 1;
    }

    fn visit_last_stmt(&mut self, _: &LastStmt) {
        self.statements += 1;
    }

    fn visit_function_body(&mut self, _: &FunctionBody) {
        self.functions += 1;
    }

    fn visit_call(&mut self, _: &Call) {
        self.calls += 1;
    }

    fn visit_field(&mut self, _: &Field) {
        self.fields += 1;
    }

    fn visit_expression(&mut self, expression: &Expression) {
        match expression {
            Expression::UnaryOperator { .. } => self.unary_operators += 1,
            Expression::BinaryOperator { lhs, .. } => {
                self.binary_operators += 1;
                self.nested_on_the_left +=
                    usize::from(matches!(**lhs, Expression::BinaryOperator { .. }));
            }
            _ => {}
        }
    }
}
