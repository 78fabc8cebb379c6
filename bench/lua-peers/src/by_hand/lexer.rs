//! Cuts the next token from a text, one byte at a time.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Token {
    Name,
    Number,
    String,
    Shebang,

    And,
    Break,
    Do,
    Else,
    Elseif,
    End,
    False,
    For,
    Function,
    Goto,
    If,
    In,
    Local,
    Nil,
    Not,
    Or,
    Repeat,
    Return,
    Then,
    True,
    Until,
    While,

    Plus,
    Minus,
    Star,
    Slash,
    DoubleSlash,
    Percent,
    Caret,
    Hash,
    Ampersand,
    Tilde,
    Bar,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Assign,
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    OpenBracket,
    CloseBracket,
    Semicolon,
    Colon,
    DoubleColon,
    Comma,
    Dot,
    Concat,
    Ellipsis,

    EndOfInput,
    /// No rule takes this token, so the parser needs no other check for the lexer's errors.
    Invalid,
}

const BYTE_ORDER_MARK: char = '\u{feff}';

/// The bytes that may follow the first of a name.
static IS_IN_NAME: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0_u8;
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

fn is_in_name(byte: u8) -> bool {
    IS_IN_NAME[usize::from(byte)]
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn keyword_or_name(word: &[u8]) -> Token {
    match word {
        b"and" => Token::And,
        b"break" => Token::Break,
        b"do" => Token::Do,
        b"else" => Token::Else,
        b"elseif" => Token::Elseif,
        b"end" => Token::End,
        b"false" => Token::False,
        b"for" => Token::For,
        b"function" => Token::Function,
        b"goto" => Token::Goto,
        b"if" => Token::If,
        b"in" => Token::In,
        b"local" => Token::Local,
        b"nil" => Token::Nil,
        b"not" => Token::Not,
        b"or" => Token::Or,
        b"repeat" => Token::Repeat,
        b"return" => Token::Return,
        b"then" => Token::Then,
        b"true" => Token::True,
        b"until" => Token::Until,
        b"while" => Token::While,
        _ => Token::Name,
    }
}

pub struct Lexer<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
        Self { bytes: text.as_bytes(), position: 0 }
    }

    pub fn next_token(&mut self) -> Token {
        loop {
            self.skip_while(is_space);
            let start = self.position;
            let Some(first) = self.next_byte() else { return Token::EndOfInput };
            return match first {
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
                    self.skip_while(is_in_name);
                    keyword_or_name(&self.bytes[start..self.position])
                }
                b'0'..=b'9' => self.number(start),
                b'"' | b'\'' => self.quoted(first).unwrap_or(Token::Invalid),
                b'-' if self.eat(b'-') => match self.comment() {
                    Some(()) => continue,
                    None => Token::Invalid,
                },
                b'-' => Token::Minus,
                b'[' => match self.long_opening() {
                    Some(level) => self.long_text(level).map_or(Token::Invalid, |()| Token::String),
                    None => Token::OpenBracket,
                },
                b'.' => self.after_dot(start),
                b'#' if self.eat(b'!') => {
                    self.skip_while(|byte| byte != b'\n');
                    Token::Shebang
                }
                b'#' => Token::Hash,
                b'=' if self.eat(b'=') => Token::Equal,
                b'=' => Token::Assign,
                b'~' if self.eat(b'=') => Token::NotEqual,
                b'~' => Token::Tilde,
                b'<' if self.eat(b'=') => Token::LessOrEqual,
                b'<' if self.eat(b'<') => Token::ShiftLeft,
                b'<' => Token::Less,
                b'>' if self.eat(b'=') => Token::GreaterOrEqual,
                b'>' if self.eat(b'>') => Token::ShiftRight,
                b'>' => Token::Greater,
                b'/' if self.eat(b'/') => Token::DoubleSlash,
                b'/' => Token::Slash,
                b':' if self.eat(b':') => Token::DoubleColon,
                b':' => Token::Colon,
                b'+' => Token::Plus,
                b'*' => Token::Star,
                b'%' => Token::Percent,
                b'^' => Token::Caret,
                b'&' => Token::Ampersand,
                b'|' => Token::Bar,
                b'(' => Token::OpenParen,
                b')' => Token::CloseParen,
                b'{' => Token::OpenBrace,
                b'}' => Token::CloseBrace,
                b']' => Token::CloseBracket,
                b';' => Token::Semicolon,
                b',' => Token::Comma,
                _ => Token::Invalid,
            };
        }
    }

    fn peek(&self) -> Option<u8> {
        self.bytes.get(self.position).copied()
    }

    fn next_byte(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.position += 1)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        if is_next {
            self.position += 1;
        }
        is_next
    }

    /// Returns how many bytes it skipped.
    #[inline(always)]
    fn skip_while(&mut self, belongs: impl Fn(u8) -> bool) -> usize {
        let start = self.position;
        let mut position = start;
        while position < self.bytes.len() && belongs(self.bytes[position]) {
            position += 1;
        }
        self.position = position;
        position - start
    }

    fn after_dot(&mut self, start: usize) -> Token {
        if self.eat(b'.') {
            if self.eat(b'.') { Token::Ellipsis } else { Token::Concat }
        } else if self.peek().is_some_and(|byte| byte.is_ascii_digit()) {
            self.number(start)
        } else {
            Token::Dot
        }
    }

    fn number(&mut self, start: usize) -> Token {
        let is_well_formed = if let [b'0', b'x' | b'X', ..] = self.bytes[start..] {
            self.position = start + "0x".len();
            self.mantissa(|byte| byte.is_ascii_hexdigit()) && self.optional_exponent(b'p')
        } else {
            self.position = start;
            self.mantissa(|byte| byte.is_ascii_digit()) && self.optional_exponent(b'e')
        };
        // As in Lua, `1..2` and `3x` are errors and not two tokens each.
        let runs_on = self.peek().is_some_and(|byte| is_in_name(byte) || byte == b'.');
        if is_well_formed && !runs_on { Token::Number } else { Token::Invalid }
    }

    /// Returns whether it has a digit.
    fn mantissa(&mut self, is_digit: impl Fn(u8) -> bool) -> bool {
        let mut digits = self.skip_while(&is_digit);
        if self.eat(b'.') {
            digits += self.skip_while(&is_digit);
        }
        digits > 0
    }

    /// Returns whether it is absent or complete.
    fn optional_exponent(&mut self, letter: u8) -> bool {
        if !self.eat(letter) && !self.eat(letter.to_ascii_uppercase()) {
            return true;
        }
        if !self.eat(b'+') {
            self.eat(b'-');
        }
        self.skip_while(|byte| byte.is_ascii_digit()) > 0
    }

    /// Reads on from the opening quote.
    fn quoted(&mut self, quote: u8) -> Option<Token> {
        loop {
            self.skip_while(|byte| byte != quote && !matches!(byte, b'\\' | b'\r' | b'\n'));
            match self.next_byte()? {
                b'\\' => match self.next_byte()? {
                    b'\r' => _ = self.eat(b'\n'),
                    b'\n' => _ = self.eat(b'\r'),
                    b'z' => _ = self.skip_while(is_space),
                    _ => {}
                },
                b'\r' | b'\n' => return None,
                _ => return Some(Token::String),
            }
        }
    }

    /// Reads on from `--`. Only a long comment can fail, by never being closed.
    fn comment(&mut self) -> Option<()> {
        if self.eat(b'[')
            && let Some(level) = self.long_opening()
        {
            return self.long_text(level);
        }
        self.skip_while(|byte| byte != b'\n' && byte != b'\r');
        Some(())
    }

    /// After a `[`, takes the rest of `[[`, `[=[` and so on if it is there, and counts its `=`.
    fn long_opening(&mut self) -> Option<usize> {
        let start = self.position;
        let level = self.skip_while(|byte| byte == b'=');
        if self.eat(b'[') {
            return Some(level);
        }
        self.position = start;
        None
    }

    /// Reads to the end of the closing bracket that has `level` times `=`.
    fn long_text(&mut self, level: usize) -> Option<()> {
        loop {
            self.skip_while(|byte| byte != b']');
            self.next_byte()?;
            if self.skip_while(|byte| byte == b'=') == level && self.eat(b']') {
                return Some(());
            }
        }
    }
}
