//! Recursive descent with precedence climbing, in safe code, recognising only.
//!
//! Like the other recognisers, it leaves the meaning of escapes and attributes unchecked.

mod lexer;
#[cfg(test)]
mod tests;

use lexer::{Lexer, Token};

pub fn recognise(text: &str) -> Option<()> {
    let mut lexer = Lexer::new(text);
    let lookahead = lexer.next_token();
    let mut parser = Parser { lexer, lookahead };
    parser.eat(Token::Shebang);
    parser.block()?;
    parser.expect(Token::EndOfInput)
}

/// The precedence below that of every operator.
const LOWEST: u8 = 0;
const UNARY: u8 = 11;

/// How tightly an operator holds the operand on each side. It is right-associative if `right` is less.
struct Binding {
    left: u8,
    right: u8,
}

fn binary_operator(token: Token) -> Option<Binding> {
    let left_associative = |level| Binding { left: level, right: level };
    let right_associative = |level| Binding { left: level, right: level - 1 };
    Some(match token {
        Token::Or => left_associative(1),
        Token::And => left_associative(2),
        Token::Less
        | Token::LessOrEqual
        | Token::Greater
        | Token::GreaterOrEqual
        | Token::Equal
        | Token::NotEqual => left_associative(3),
        Token::Bar => left_associative(4),
        Token::Tilde => left_associative(5),
        Token::Ampersand => left_associative(6),
        Token::ShiftLeft | Token::ShiftRight => left_associative(7),
        Token::Concat => right_associative(8),
        Token::Plus | Token::Minus => left_associative(9),
        Token::Star | Token::Slash | Token::DoubleSlash | Token::Percent => left_associative(10),
        Token::Caret => right_associative(12),
        _ => return None,
    })
}

/// What a prefix expression is. Only a variable can be assigned, and only a call is a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Prefix {
    Variable,
    Call,
    Parenthesized,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    lookahead: Token,
}

impl Parser<'_> {
    fn advance(&mut self) {
        self.lookahead = self.lexer.next_token();
    }

    fn eat(&mut self, token: Token) -> bool {
        let is_next = self.lookahead == token;
        if is_next {
            self.advance();
        }
        is_next
    }

    fn expect(&mut self, token: Token) -> Option<()> {
        self.eat(token).then_some(())
    }

    fn is_at_block_end(&self) -> bool {
        matches!(
            self.lookahead,
            Token::End | Token::Else | Token::Elseif | Token::Until | Token::EndOfInput
        )
    }

    fn block(&mut self) -> Option<()> {
        while !self.is_at_block_end() {
            if self.eat(Token::Return) {
                if !self.is_at_block_end() && self.lookahead != Token::Semicolon {
                    self.expressions()?;
                }
                self.eat(Token::Semicolon);
                break;
            }
            self.statement()?;
        }
        Some(())
    }

    fn block_and_end(&mut self) -> Option<()> {
        self.block()?;
        self.expect(Token::End)
    }

    fn statement(&mut self) -> Option<()> {
        let first = self.lookahead;
        if matches!(first, Token::Name | Token::OpenParen) {
            return self.call_or_assignment();
        }
        self.advance();
        match first {
            Token::Semicolon | Token::Break => Some(()),
            Token::Local => self.local_statement(),
            Token::If => self.if_statement(),
            Token::For => self.for_statement(),
            Token::Function => self.function_statement(),
            Token::Do => self.block_and_end(),
            Token::While => {
                self.expression()?;
                self.expect(Token::Do)?;
                self.block_and_end()
            }
            Token::Repeat => {
                self.block()?;
                self.expect(Token::Until)?;
                self.expression()
            }
            Token::Goto => self.expect(Token::Name),
            Token::DoubleColon => {
                self.expect(Token::Name)?;
                self.expect(Token::DoubleColon)
            }
            _ => None,
        }
    }

    fn call_or_assignment(&mut self) -> Option<()> {
        let mut target = self.prefix_expression()?;
        if target == Prefix::Call {
            return Some(());
        }
        while target == Prefix::Variable {
            if self.eat(Token::Assign) {
                return self.expressions();
            }
            self.expect(Token::Comma)?;
            target = self.prefix_expression()?;
        }
        None
    }

    fn local_statement(&mut self) -> Option<()> {
        if self.eat(Token::Function) {
            self.expect(Token::Name)?;
            return self.function_body();
        }
        loop {
            self.expect(Token::Name)?;
            if self.eat(Token::Less) {
                self.expect(Token::Name)?;
                self.expect(Token::Greater)?;
            }
            if !self.eat(Token::Comma) {
                break;
            }
        }
        if self.eat(Token::Assign) { self.expressions() } else { Some(()) }
    }

    fn if_statement(&mut self) -> Option<()> {
        loop {
            self.expression()?;
            self.expect(Token::Then)?;
            self.block()?;
            if !self.eat(Token::Elseif) {
                break;
            }
        }
        if self.eat(Token::Else) {
            self.block()?;
        }
        self.expect(Token::End)
    }

    fn for_statement(&mut self) -> Option<()> {
        self.expect(Token::Name)?;
        if self.eat(Token::Assign) {
            self.expression()?;
            self.expect(Token::Comma)?;
            self.expression()?;
            if self.eat(Token::Comma) {
                self.expression()?;
            }
        } else {
            while self.eat(Token::Comma) {
                self.expect(Token::Name)?;
            }
            self.expect(Token::In)?;
            self.expressions()?;
        }
        self.expect(Token::Do)?;
        self.block_and_end()
    }

    fn function_statement(&mut self) -> Option<()> {
        self.expect(Token::Name)?;
        while self.eat(Token::Dot) {
            self.expect(Token::Name)?;
        }
        if self.eat(Token::Colon) {
            self.expect(Token::Name)?;
        }
        self.function_body()
    }

    fn function_body(&mut self) -> Option<()> {
        self.expect(Token::OpenParen)?;
        if self.lookahead != Token::CloseParen {
            while !self.eat(Token::Ellipsis) {
                self.expect(Token::Name)?;
                if !self.eat(Token::Comma) {
                    break;
                }
            }
        }
        self.expect(Token::CloseParen)?;
        self.block_and_end()
    }

    fn expressions(&mut self) -> Option<()> {
        self.expression()?;
        while self.eat(Token::Comma) {
            self.expression()?;
        }
        Some(())
    }

    fn expression(&mut self) -> Option<()> {
        self.expression_above(LOWEST)
    }

    /// Stops before the first binary operator that binds no tighter than `precedence`.
    fn expression_above(&mut self, precedence: u8) -> Option<()> {
        match self.lookahead {
            Token::Nil
            | Token::True
            | Token::False
            | Token::Ellipsis
            | Token::Number
            | Token::String => self.advance(),
            Token::Not | Token::Minus | Token::Hash | Token::Tilde => {
                self.advance();
                self.expression_above(UNARY)?;
            }
            Token::Function => {
                self.advance();
                self.function_body()?;
            }
            Token::OpenBrace => self.table()?,
            _ => _ = self.prefix_expression()?,
        }
        self.operators_above(precedence)
    }

    /// Reads on from an expression's first operand.
    fn operators_above(&mut self, precedence: u8) -> Option<()> {
        while let Some(binding) = binary_operator(self.lookahead)
            && binding.left > precedence
        {
            self.advance();
            self.expression_above(binding.right)?;
        }
        Some(())
    }

    fn prefix_expression(&mut self) -> Option<Prefix> {
        if self.eat(Token::Name) {
            return self.suffixes(Prefix::Variable);
        }
        self.expect(Token::OpenParen)?;
        self.expression()?;
        self.expect(Token::CloseParen)?;
        self.suffixes(Prefix::Parenthesized)
    }

    fn suffixes(&mut self, mut prefix: Prefix) -> Option<Prefix> {
        loop {
            prefix = match self.lookahead {
                Token::Dot => {
                    self.advance();
                    self.expect(Token::Name)?;
                    Prefix::Variable
                }
                Token::OpenBracket => {
                    self.index()?;
                    Prefix::Variable
                }
                Token::Colon => {
                    self.advance();
                    self.expect(Token::Name)?;
                    self.arguments()?;
                    Prefix::Call
                }
                Token::OpenParen | Token::OpenBrace | Token::String => {
                    self.arguments()?;
                    Prefix::Call
                }
                _ => return Some(prefix),
            };
        }
    }

    fn index(&mut self) -> Option<()> {
        self.expect(Token::OpenBracket)?;
        self.expression()?;
        self.expect(Token::CloseBracket)
    }

    fn arguments(&mut self) -> Option<()> {
        match self.lookahead {
            Token::OpenParen => {
                self.advance();
                if self.lookahead != Token::CloseParen {
                    self.expressions()?;
                }
                self.expect(Token::CloseParen)
            }
            Token::OpenBrace => self.table(),
            _ => self.expect(Token::String),
        }
    }

    fn table(&mut self) -> Option<()> {
        self.expect(Token::OpenBrace)?;
        while self.lookahead != Token::CloseBrace {
            self.field()?;
            if !self.eat(Token::Comma) && !self.eat(Token::Semicolon) {
                break;
            }
        }
        self.expect(Token::CloseBrace)
    }

    fn field(&mut self) -> Option<()> {
        if self.lookahead == Token::OpenBracket {
            self.index()?;
            self.expect(Token::Assign)?;
        } else if self.eat(Token::Name) && !self.eat(Token::Assign) {
            // The name was no key, so it began the value.
            self.suffixes(Prefix::Variable)?;
            return self.operators_above(LOWEST);
        }
        self.expression()
    }
}
