//! Counts in the example's tree what `lua_peers` counts in that of `full_moon`.

use lua_peers::with_full_moon::Census;
use ours_lua::ast::{Block, Call, Expr, ExprKind, Field, Function, Stat, StatKind};

pub fn census(block: &Block<'_>) -> Census {
    let mut counter = Counter(Census::default());
    counter.block(block);
    counter.0
}

struct Counter(Census);

impl Counter {
    fn block(&mut self, block: &Block<'_>) -> &mut Self {
        block.iter().for_each(|statement| self.statement(statement));
        self
    }

    fn statement(&mut self, statement: &Stat<'_>) {
        // For `full_moon`, a `;` is a part of the statement before it.
        self.0.statements += usize::from(statement.kind != StatKind::Empty);
        match &statement.kind {
            StatKind::Empty | StatKind::Label(_) | StatKind::Goto(_) | StatKind::Break => self,
            StatKind::Assign(targets, values) => self.all(targets).all(values),
            StatKind::Local(_, values) | StatKind::Return(values) => self.all(values),
            StatKind::Call(call) => self.call(call),
            StatKind::Do(body) => self.block(body),
            StatKind::While(test, body) | StatKind::Repeat(body, test) => {
                self.expression(test).block(body)
            }
            StatKind::If(arms, other) => {
                let counter =
                    arms.iter().fold(self, |it, (test, body)| it.expression(test).block(body));
                other.iter().fold(counter, Self::block)
            }
            StatKind::NumericFor(it) => {
                self.all([&it.first, &it.last]).all(&it.step).block(&it.body)
            }
            StatKind::GenericFor(it) => self.all(&it.values).block(&it.body),
            StatKind::Function(_, function) | StatKind::LocalFunction(_, function) => {
                self.function(function)
            }
        };
    }

    fn all<'a>(&mut self, expressions: impl IntoIterator<Item = &'a Expr<'a>>) -> &mut Self {
        expressions.into_iter().fold(self, Self::expression)
    }

    fn expression(&mut self, expression: &Expr<'_>) -> &mut Self {
        match &expression.kind {
            ExprKind::Member(inner, _) | ExprKind::Parenthesized(inner) => self.expression(inner),
            ExprKind::Index(parts) => self.all(&**parts),
            ExprKind::Call(call) => self.call(call),
            ExprKind::Function(function) => self.function(function),
            ExprKind::Table(fields) => fields.iter().fold(self, Self::field),
            ExprKind::Unary(_, operand) => {
                self.0.unary_operators += 1;
                self.expression(operand)
            }
            ExprKind::Binary(_, operands) => {
                self.0.binary_operators += 1;
                self.0.nested_on_the_left +=
                    usize::from(matches!(operands[0].kind, ExprKind::Binary(..)));
                self.all(&**operands)
            }
            _ => self,
        }
    }

    fn field(&mut self, field: &Field<'_>) -> &mut Self {
        self.0.fields += 1;
        match field {
            Field::Positional(value) | Field::Named(_, value) => self.expression(value),
            Field::Keyed(key, value) => self.expression(key).expression(value),
        }
    }

    fn call(&mut self, call: &Call<'_>) -> &mut Self {
        self.0.calls += 1;
        self.expression(&call.callee).all(&call.args)
    }

    fn function(&mut self, function: &Function<'_>) -> &mut Self {
        self.0.functions += 1;
        self.block(&function.body)
    }
}
