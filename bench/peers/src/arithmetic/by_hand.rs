//! Recursive descent in safe code. It works out a number while it scans it.

use operations::{append_digit, divide};

pub fn parse(text: &str) -> Option<i64> {
    let mut parser = Parser { bytes: text.as_bytes(), position: 0 };
    let value = parser.sum()?;
    parser.peek().is_none().then_some(value)
}

struct Parser<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl Parser<'_> {
    /// The next byte that is not white space.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.bytes.get(self.position)? {
                b' ' | b'\t' | b'\r' | b'\n' => self.position += 1,
                byte => return Some(byte),
            }
        }
    }

    #[inline(always)]
    fn advance(&mut self) -> &mut Self {
        self.position += 1;
        self
    }

    fn sum(&mut self) -> Option<i64> {
        let mut value = self.product()?;
        loop {
            value = match self.peek() {
                Some(b'+') => value.wrapping_add(self.advance().product()?),
                Some(b'-') => value.wrapping_sub(self.advance().product()?),
                _ => return Some(value),
            };
        }
    }

    #[inline(always)]
    fn product(&mut self) -> Option<i64> {
        let mut value = self.factor()?;
        loop {
            value = match self.peek() {
                Some(b'*') => value.wrapping_mul(self.advance().factor()?),
                Some(b'/') => divide(value, self.advance().factor()?),
                _ => return Some(value),
            };
        }
    }

    #[inline(always)]
    fn factor(&mut self) -> Option<i64> {
        match self.peek()? {
            b'0'..=b'9' => {
                let mut value = 0;
                let mut position = self.position;
                while let Some(&digit @ b'0'..=b'9') = self.bytes.get(position) {
                    (value, position) = (append_digit(value, digit), position + 1);
                }
                self.position = position;
                Some(value)
            }
            b'(' => {
                let value = self.advance().sum()?;
                (self.peek()? == b')').then(|| self.position += 1)?;
                Some(value)
            }
            _ => None,
        }
    }
}
