//! Recursive descent in safe code, one byte at a time.

use super::Json;

pub fn parse(text: &str) -> Option<Json<'_>> {
    let mut parser = Parser { text, position: 0 };
    let value = parser.value()?;
    parser.skip_while(is_space);
    (parser.position == text.len()).then_some(value)
}

/// The bytes that stand for themselves in a string.
static IS_PLAIN: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0x20;
    while byte < 256 {
        table[byte] = byte != b'"' as usize && byte != b'\\' as usize;
        byte += 1;
    }
    table
};

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}

struct Parser<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    fn next(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.position += 1)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        if is_next {
            self.position += 1;
        }
        is_next
    }

    #[inline(always)]
    fn skip_while(&mut self, belongs: impl Fn(u8) -> bool) {
        let bytes = self.text.as_bytes();
        let mut position = self.position;
        while position < bytes.len() && belongs(bytes[position]) {
            position += 1;
        }
        self.position = position;
    }

    #[inline(always)]
    fn value(&mut self) -> Option<Json<'a>> {
        self.skip_while(is_space);
        match self.peek()? {
            b'"' => self.string().map(Json::String),
            b'[' => self.list(b']', Self::value).map(Json::Array),
            b'{' => self.list(b'}', Self::member).map(Json::Object),
            b'n' => self.word(b"null").map(|()| Json::Null),
            b't' => self.word(b"true").map(|()| Json::Bool(true)),
            b'f' => self.word(b"false").map(|()| Json::Bool(false)),
            _ => self.number().map(Json::Number),
        }
    }

    #[inline(always)]
    fn member(&mut self) -> Option<(&'a str, Json<'a>)> {
        self.skip_while(is_space);
        let key = self.string()?;
        self.skip_while(is_space);
        self.eat(b':').then_some(())?;
        Some((key, self.value()?))
    }

    /// Only this recurses, so that a scalar costs no call.
    #[inline(never)]
    fn list<T>(&mut self, closer: u8, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        self.position += 1;
        self.skip_while(is_space);
        if self.eat(closer) {
            return Some(items);
        }
        loop {
            items.push(item(self)?);
            self.skip_while(is_space);
            match self.next()? {
                b',' => {}
                byte => return (byte == closer).then_some(items),
            }
        }
    }

    #[inline(always)]
    fn word(&mut self, word: &[u8]) -> Option<()> {
        let is_next = self.text.as_bytes()[self.position..].starts_with(word);
        is_next.then(|| self.position += word.len())
    }

    #[inline(always)]
    fn string(&mut self) -> Option<&'a str> {
        self.eat(b'"').then_some(())?;
        let start = self.position;
        loop {
            self.skip_while(|byte| IS_PLAIN[usize::from(byte)]);
            match self.next()? {
                b'"' => return self.text.get(start..self.position - 1),
                b'\\' => self.escape()?,
                _ => return None,
            }
        }
    }

    fn escape(&mut self) -> Option<()> {
        match self.next()? {
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Some(()),
            b'u' => (0..4).try_for_each(|_| self.next()?.is_ascii_hexdigit().then_some(())),
            _ => None,
        }
    }

    #[inline(always)]
    fn number(&mut self) -> Option<&'a str> {
        let start = self.position;
        self.eat(b'-');
        if !self.eat(b'0') {
            self.digits()?;
        }
        if self.eat(b'.') {
            self.digits()?;
        }
        if self.eat(b'e') || self.eat(b'E') {
            let _ = self.eat(b'+') || self.eat(b'-');
            self.digits()?;
        }
        self.text.get(start..self.position)
    }

    #[inline(always)]
    fn digits(&mut self) -> Option<()> {
        let start = self.position;
        self.skip_while(|byte| byte.is_ascii_digit());
        (self.position > start).then_some(())
    }
}
