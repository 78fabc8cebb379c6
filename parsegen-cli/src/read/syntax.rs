//! Tells which syntax a file is in.

use parsegen_core::notation::DECLARATIONS;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Syntax {
    /// A Rust file with `grammar!` in it
    Rust,
    /// The body of a `grammar!` alone
    Grammar,
    /// A Bison or yacc file
    Bison,
    /// BNF as in a textbook
    Bnf,
}

impl Syntax {
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "rs" => Some(Self::Rust),
            "grammar" => Some(Self::Grammar),
            "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "bison" => Some(Self::Bison),
            _ => None,
        }
    }

    /// Goes by marks that only one syntax has. Plain rules are taken for BNF.
    pub fn of_text(text: &str) -> Self {
        let lines = || text.lines().map(str::trim).filter(|line| !is_comment(line));
        let calls_macro = |line: &str| {
            let after = line.split_once("grammar!").map(|(_, after)| after.trim_start());
            after.is_some_and(|after| after.starts_with(['{', '(', '[']))
        };
        let is_bison =
            |line: &str| ["%%", "%token", "%{"].iter().any(|mark| line.starts_with(mark));
        if lines().any(is_bison) {
            Self::Bison
        } else if lines().any(calls_macro) {
            Self::Rust
        } else if text.contains("->") && lines().any(has_notation) {
            Self::Grammar
        } else {
            Self::Bnf
        }
    }
}

fn is_comment(line: &str) -> bool {
    line.starts_with("//") || line.starts_with('#')
}

fn has_notation(line: &str) -> bool {
    let declares = |statement: &str| {
        let (word, rest) = statement.trim_start().split_once(' ').unwrap_or_default();
        let starts_rule = ["->", "→", "::=", ":"].iter().any(|a| rest.trim_start().starts_with(a));
        (DECLARATIONS.contains(&word) || word == "pub" || word == "inline") && !starts_rule
    };
    let outside_quotes: String = line.split('"').step_by(2).collect();
    let binds = |rest: &str| {
        let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        after.len() < rest.len() && after.starts_with(':')
    };
    let marks = [
        "$(",
        "$prec",
        "$shift",
        "$error",
        "=> {",
        "ignore_case;",
        "backend code;",
        "backend tables;",
    ];
    marks.iter().any(|mark| outside_quotes.contains(mark))
        || outside_quotes.split('$').skip(1).any(binds)
        || line.contains([';', '{']) && declares(line)
}
