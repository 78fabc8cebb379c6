//! grmtools, which repairs errors by CPCT+. Its tables are built once, and it runs no action.

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexer, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexError, LexParseError, Lexeme, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};

pub struct Grmtools {
    grammar: YaccGrammar,
    table: StateTable<u32>,
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes>,
}

pub type Tokens<'a> = LRNonStreamingLexer<'a, 'a, DefaultLexerTypes>;

impl Default for Grmtools {
    fn default() -> Self {
        // Its book advises against inserting tokens that carry a value.
        let source = concat!(
            "%avoid_insert NAME NUMBER STRING SHEBANG\n",
            include_str!("../grammars/lua.y")
        );
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, source).expect("the grammar is valid");
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).expect("it has a table");
        assert!(table.conflicts().is_none(), "the grammar has conflicts");
        let mut lexer = LRNonStreamingLexerDef::from_str(include_str!("../grammars/lua.lrlex"))
            .expect("the lexer is valid");
        let numbers = grammar.tokens_map().into_iter().map(|(name, token)| (name, token.0));
        lexer.set_rule_ids(&numbers.collect());
        Self { grammar, table, lexer }
    }
}

impl Grmtools {
    pub fn lex<'a>(&'a self, text: &'a str) -> Tokens<'a> {
        self.lexer.lexer(text)
    }

    /// Whether it reached the end of the input, and where each error starts.
    pub fn recover(&self, tokens: &Tokens<'_>) -> (bool, Vec<usize>) {
        self.run(tokens, RecoveryKind::CPCTPlus)
    }

    pub fn first_error(&self, text: &str) -> Option<usize> {
        self.run(&self.lex(text), RecoveryKind::None).1.first().copied()
    }

    fn run(&self, tokens: &Tokens<'_>, recovery: RecoveryKind) -> (bool, Vec<usize>) {
        let parser = RTParserBuilder::new(&self.grammar, &self.table).recoverer(recovery);
        let (value, errors) = parser.parse_map(tokens, &|_| (), &|_, _| ());
        let starts = errors.iter().map(|error| match error {
            LexParseError::LexError(error) => error.span().start(),
            LexParseError::ParseError(error) => error.lexeme().span().start(),
        });
        (value.is_some(), starts.collect())
    }
}
