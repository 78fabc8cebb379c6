//! Runs statements.

use crate::parser::{Expr, Stmt};
use std::collections::HashMap;
use std::io::Write;

#[derive(Default)]
pub struct Machine {
    variables: HashMap<String, i64>,
}

impl Machine {
    pub fn run(&mut self, block: &[Stmt], out: &mut impl Write) -> Result<(), parsegen::BoxError> {
        for stmt in block {
            match stmt {
                Stmt::Assign(name, e) => _ = self.variables.insert(name.clone(), self.value(e)?),
                Stmt::Print(e) => writeln!(out, "{}", self.value(e)?)?,
                Stmt::If(e, a, b) => self.run(if self.value(e)? != 0 { a } else { b }, out)?,
                Stmt::While(e, body) => {
                    while self.value(e)? != 0 {
                        self.run(body, out)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn value(&self, expr: &Expr) -> Result<i64, String> {
        match expr {
            Expr::Number(number) => Ok(*number),
            Expr::Variable(name) => {
                self.variables.get(name).copied().ok_or_else(|| format!("`{name}` has no value"))
            }
            Expr::Binary(operator, operands) => {
                let value = operator(self.value(&operands[0])?, self.value(&operands[1])?);
                value.ok_or_else(|| "overflow or division by zero".to_owned())
            }
        }
    }
}
