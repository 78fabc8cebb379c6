//! Habits that start with a word, which is a keyword here.

use super::{Habit, Site, quoted};
use crate::notation::cursor::Cursor;
use crate::notation::lookalikes::is_variable_of_action;
use crate::spelling::is_keyword;
use proc_macro2::{Delimiter, TokenTree};

pub(super) fn habit(site: Site<'_>) -> Option<Habit> {
    let word = site.here.word().filter(|word| is_keyword(word))?;
    let is_alone = site.alternative.elements.is_empty() && site.here.rest.len() == 1;
    let is_call = site.here.after(1).group(Delimiter::Parenthesis).is_some() && site.is_attached(1);
    let (finding, remedy) = match word.as_str() {
        "error" if !is_among_keywords(site) => {
            ("marks no place for recovery", "for what recovery skips, write `$error`".into())
        }
        "empty" | "epsilon" | "eps" | "λ" | "ϵ" | "ɛ" if is_alone => {
            ("is not the empty text", "write an empty alternative as `\"\"`".into())
        }
        "eof" if site.here.rest.len() == 1 && !is_alone => {
            ("is not the end of the input", "remove it: `parse` always reads to the end".into())
        }
        "if" if is_condition(site.here.after(1)) => (
            "starts no condition",
            "a template has no conditions: write a rule for each case".into(),
        ),
        _ if is_call && combinator(&word).is_some() => {
            ("is no template", format!("write `{}`", combinator(&word)?))
        }
        _ if is_label(site, &word) => ("binds nothing", format!("write `${word}:Symbol`")),
        _ => return None,
    };
    let message = format!("`{word}` is a keyword, and {finding}");
    Some(site.habit(1, message, &remedy, &word).unless_declared(&word))
}

/// LALRPOP's `if G != "no"`, at the end of an alternative.
fn is_condition(cursor: Cursor<'_>) -> bool {
    cursor.word().is_some()
        && ["==", "!=", "~~", "!~"].contains(&cursor.after(1).run().as_str())
        && cursor.rest.len() == 4
        && quoted(cursor.rest.last()).is_some()
}

/// ANTLR's `left=Expr` and `items+=Item`, and Menhir's `e = Expr`.
fn is_label(site: Site<'_>, word: &str) -> bool {
    let sign = site.here.after(1).run();
    let is_tight = site.is_attached(1) && site.is_attached(1 + sign.len());
    // In `name = $name:Value`, the action means the binding.
    let binds_it = |index| {
        let rest = site.here.after(index);
        rest.is_sign_at(0, '$') && rest.after(1).is_word(word) && rest.is_sign_at(2, ':')
    };
    (sign == "=" || sign == "+=")
        && !(0..site.here.rest.len()).any(binds_it)
        && (is_tight || is_variable_of_action(word, site.alternative))
}

/// `on error goto Label` is a phrase of a language.
fn is_among_keywords(site: Site<'_>) -> bool {
    let follows_keyword =
        matches!(site.previous(), Some(TokenTree::Ident(word)) if is_keyword(&word.to_string()));
    follows_keyword && site.here.after(1).word().is_some_and(|word| is_keyword(&word))
}

/// Our spelling for a function of Menhir's library, of tree-sitter or of the combinator crates.
fn combinator(name: &str) -> Option<&'static str> {
    Some(match name {
        "option" | "ioption" | "boption" | "loption" | "optional" | "opt" => "$(Item)?",
        "list" | "many" | "many0" | "repeat" => "$(Item)*",
        "nonempty_list" | "many1" | "repeat1" => "$(Item)+",
        "separated_list" | "separated_list0" | "sep_by" => "$(Item),*",
        "separated_nonempty_list" | "separated_list1" | "sep_by1" => "$(Item),+",
        "delimited" | "preceded" | "terminated" | "pair" | "separated_pair" | "seq" => "$(a b)",
        "choice" | "alt" => "$(a | b)",
        _ => return None,
    })
}

/// What to write in place of the attribute `#[word…]`.
pub(in crate::notation) fn help_for_attribute(word: &str) -> &'static str {
    match word {
        "inline" => "write `inline` before the rule's name",
        "precedence" | "assoc" => {
            "rank operators with lines like `left + -;` and `right ^;`, loosest first"
        }
        "cfg" => "in an alternative, write `$cfg(…)`",
        "LALR" => "write `algorithm lalr;`",
        "table_driven" | "recursive_ascent" | "cache" => "remove it",
        _ => "put the attribute on a module round the macro",
    }
}

/// What to write in place of another tool's statement, which is `word` and then `rest`.
pub(in crate::notation) fn help_for_statement(
    word: &str,
    rest: Cursor<'_>,
) -> Option<&'static str> {
    let has_block = rest.group(Delimiter::Brace).is_some();
    Some(match word {
        "include" | "import" if !rest.run().starts_with([':', '=']) => {
            "put the rules in `parsegen::rules! { name; … }`, and write `include path::to::name;`"
        }
        "grammar" if rest.run() != ":" => {
            "remove it; what it declares is written `generics <T>;` and `param name: Type;`"
        }
        "fragment" if rest.word().is_some() => {
            "write `pattern name = r\"…\";`, and `(?&name)` in each pattern that uses it"
        }
        "match" if has_block => "declare each with `token Name = r\"…\";` or `skip r\"…\";`",
        "WHITESPACE" | "COMMENT" if rest.run() == "=" => "write `skip r\"pattern\";`",
        _ => return None,
    })
}
