//! Habits that start with punctuation, a bracket or quoted text.

use super::{Habit, Site, help_for_attribute, quoted};
use crate::notation::Symbol;
use crate::notation::cursor::{Cursor, brackets as bracket_texts};
use crate::notation::flat::for_each_leaf;
use crate::notation::literal::{Text, text_of};
use crate::spelling::is_keyword;
use proc_macro2::{Delimiter, Group, TokenTree};

pub(super) fn punctuation(site: Site<'_>) -> Option<Habit> {
    let run = site.here.run();
    let next = site.here.after(run.len());
    let is_prefix = site.is_attached(run.len());
    let is_before_text = quoted(next.rest.first()).is_some();
    let (finding, remedy) = match run.as_str() {
        "#" => return attribute(site).or_else(|| label(site)),
        "<" => return selection(site),
        "@" | "<@" | ":@" if is_prefix => return location(site, &run),
        "!" if is_error_alternative(site) => {
            ("marks no place for recovery", "for what recovery skips, write `$error`")
        }
        "%" if is_prefix && ["dprec", "merge"].iter().any(|word| next.is_word(word)) => (
            "starts no directive",
            "remove it: a conflict is settled by precedence, `$shift` or `expect`",
        ),
        "!" | "&" if is_prefix && (is_before_text || is_predicate(next)) => (
            "does not look ahead",
            "a rule has no predicates; a keyword wins over a name by itself",
        ),
        "~" if is_prefix && (is_before_text || is_set(site, next)) && !site.is_attached(0) => {
            ("does not negate", "declare a token with a class, like `r\"[^a]\"`")
        }
        "^" if is_prefix && is_before_text => {
            ("does not ignore case", "declare `ignore_case;`, or a token with `r\"(?i)…\"`")
        }
        "/" if is_before_text && quoted(site.previous()).is_some() || is_row_of_choices(site) => {
            ("does not part alternatives", "put `|` between them")
        }
        "**" | "++" if is_before_text && !site.before.is_empty() => {
            ("does not repeat", "write a list with a separator as `$(Item),*` or `$(Item),+`")
        }
        "*?" | "+?" | "??" if site.is_attached(0) => ("does not repeat lazily", LAZY),
        "?" if site.is_attached(0) && matches!(site.previous(), Some(TokenTree::Punct(_))) => {
            ("does not repeat lazily", LAZY)
        }
        ".*" | ".+" | ".*?" | ".+?" if !site.is_attached(0) && next.word().is_none() => {
            ("does not match any text", "declare a token, like `token Rest = r\".+\";`")
        }
        _ => return None,
    };
    let habit =
        site.habit(run.len(), format!("`{run}` is a terminal, and {finding}"), remedy, &run);
    Some(habit.unless_declared(&run))
}

const LAZY: &str = "write `$(Item)*`, `$(Item)+` or `$(Item)?`; what follows decides where it ends";

/// `!Keyword Name` or `!("a" "b") Name`: a name or a group, with more after it.
fn is_predicate(next: Cursor<'_>) -> bool {
    let is_name = next.word().is_some_and(|word| !is_keyword(&word));
    let is_group = next.group(Delimiter::Parenthesis).is_some_and(starts_with_text);
    (is_name || is_group) && next.rest.len() > 1 && next.after(1).run() != "$"
}

fn starts_with_text(group: &Group) -> bool {
    quoted(group.stream().into_iter().next().as_ref()).is_some()
}

/// What ANTLR negates: `("a" "b")` or `[abc]`.
fn is_set(site: Site<'_>, next: Cursor<'_>) -> bool {
    next.group(Delimiter::Parenthesis).is_some_and(starts_with_text)
        || only_keyword(site, next.group(Delimiter::Bracket)).is_some()
}

/// The one keyword that stands in `brackets`.
fn only_keyword(site: Site<'_>, brackets: Option<&Group>) -> Option<String> {
    let contents = site.reader.contents(brackets?);
    let inner = contents.cursor(site.here.span());
    inner.word().filter(|word| inner.rest.len() == 1 && is_keyword(word))
}

/// The first sign of `A / B / C / D`. Between fewer rules it is more likely an operator, or parts a date.
fn is_row_of_choices(site: Site<'_>) -> bool {
    let names = [site.before.word(), site.here.after(1).word(), site.here.after(3).word()];
    let [Some(first), Some(second), Some(third)] = names else { return false };
    site.before.rest.len() == 1
        && site.here.after(2).run() == "/"
        && site.here.after(4).run() == "/"
        && [&first, &second, &third].iter().all(|name| !is_keyword(name))
        && first != second
}

/// LALRPOP's `! => { errors.push(…) }`. Without such an action, the sign is more likely an operator.
fn is_error_alternative(site: Site<'_>) -> bool {
    let mut speaks_of_errors = false;
    if let Some(action) = &site.alternative.action {
        for_each_leaf(action.stream(), &mut |token| {
            speaks_of_errors |= matches!(token, TokenTree::Ident(word)
                if word.to_string().to_lowercase().starts_with("err"));
        });
    }
    let is_before_operand = site.here.after(1).word().is_some() || site.here.after(1).run() == "$";
    speaks_of_errors && site.alternative.elements.is_empty() && !is_before_operand
}

/// `#[cfg(…)]`, `#[precedence(level = "0")]`.
fn attribute(site: Site<'_>) -> Option<Habit> {
    let contents = site.reader.contents(site.here.after(1).group(Delimiter::Bracket)?);
    let word = contents.cursor(site.here.span()).word().filter(|word| is_keyword(word))?;
    let message = format!("`#[{word}…]` is a run of terminals, and no attribute");
    site.is_attached(1).then(|| site.habit(2, message, help_for_attribute(&word), "#"))
}

/// ANTLR's `# label` at the end of an alternative.
fn label(site: Site<'_>) -> Option<Habit> {
    let word = site.here.after(1).word()?;
    if site.here.rest.len() > 2 || site.before.is_empty() {
        return None;
    }
    let message = format!("`# {word}` is two symbols, and no label");
    let habit = site.habit(2, message, "remove it: an action tells alternatives apart", "#");
    Some(match is_keyword(&word) {
        true => habit.unless_declared(&word),
        false => habit.in_place_of_unknown(&word),
    })
}

/// LALRPOP's `@L` and `@R`.
fn location(site: Site<'_>, run: &str) -> Option<Habit> {
    let word = site.here.after(run.len()).word().filter(|word| word == "L" || word == "R")?;
    let remedy = match word.as_str() {
        "L" => "write `$l:$start` for where the next token starts",
        _ => "write `$r:$end` for where the last token ended",
    };
    let habit = site.habit(run.len() + 1, format!("there is no `@{word}`"), remedy, run);
    Some(habit.in_place_of_unknown(&word))
}

/// LALRPOP's `<Expr>`, and ANTLR's `<assoc=right>`. In `Name<Type>` the signs are meant.
fn selection(site: Site<'_>) -> Option<Habit> {
    if site.is_attached(0) && matches!(site.previous(), Some(TokenTree::Ident(_))) {
        return None;
    }
    let inner = site.here.after(1);
    if inner.is_word("assoc") && inner.after(1).run() == "=" {
        let message = "`<assoc=…>` is a run of terminals, and no option".to_owned();
        return Some(site.habit(3, message, help_for_attribute("assoc"), "<"));
    }
    let symbol = inner.rest.first().filter(|token| !matches!(token, TokenTree::Punct(_)))?;
    let suffix = ['?', '*', '+'].into_iter().find(|&sign| site.here.is_sign_at(2, sign));
    let close = 2 + usize::from(suffix.is_some());
    let is_enclosed =
        site.here.is_sign_at(close, '>') && (1..=close).all(|it| site.is_attached(it));
    let suffix = suffix.map(String::from).unwrap_or_default();
    let ours = match symbol {
        TokenTree::Group(_) => format!("${symbol}{suffix}"),
        _ if suffix.is_empty() => symbol.to_string(),
        _ => format!("$({symbol}){suffix}"),
    };
    let message = format!("`<{symbol}{suffix}>` is a run of symbols, and selects no value");
    let remedy = format!("write `{ours}`, whose value is passed on by itself, or `$x:{ours}`");
    is_enclosed.then(|| site.habit(close + 1, message, &remedy, "<"))
}

/// `[[ … ]]`, Bison's named reference `Expr[left]`, and the counted repetition `Item{2,3}`.
pub(super) fn brackets(site: Site<'_>, group: &Group) -> Option<Habit> {
    let (open, close) = bracket_texts(group.delimiter());
    let contents = site.reader.contents(group);
    let inner = contents.cursor(group.span_open());
    if let [TokenTree::Group(only)] = inner.rest
        && only.delimiter() == group.delimiter()
        && site.reader.is_attached(inner)
    {
        let message = format!("`{open}{open}` is two terminals: brackets do not join");
        let remedy =
            format!("for one terminal at each end, write `\"{open}{open}\" … \"{close}{close}\"`");
        return Some(site.habit(1, message, &remedy, open));
    }
    if let Some(name) = only_keyword(site, site.here.group(Delimiter::Bracket))
        && site.is_attached(0)
        && matches!(site.previous(), Some(TokenTree::Ident(it)) if !is_keyword(&it.to_string()))
    {
        let message = format!("`[{name}]` is three terminals, and binds nothing");
        let habit = site.habit(1, message, &format!("write `${name}:Symbol`"), &name);
        return Some(habit.unless_declared(&name));
    }
    if group.delimiter() == Delimiter::Brace && is_pest_body(inner) {
        let message = "these braces and each `~` in them are terminals".to_owned();
        return Some(site.habit(
            1,
            message,
            "write only the symbols, with spaces between them",
            "~",
        ));
    }
    let is_count = |token: &TokenTree| match token {
        TokenTree::Literal(literal) => matches!(text_of(literal), Text::Number(_)),
        TokenTree::Punct(punct) => punct.as_char() == ',',
        _ => false,
    };
    let counts = group.delimiter() == Delimiter::Brace
        && site.is_attached(0)
        && inner.rest.iter().all(is_count)
        && inner.rest.iter().any(|token| matches!(token, TokenTree::Literal(_)));
    let message = "these braces are terminals, and do not count repetitions".to_owned();
    let remedy = "write the symbol out that often, or count a `$( … )+` in the action";
    counts.then(|| site.habit(1, message, remedy, open))
}

/// pest's `{ "a" ~ Name }`. Next to quoted text, a bare `~` is hardly an operator.
fn is_pest_body(inner: Cursor<'_>) -> bool {
    inner.find_run("~").is_some_and(|at| {
        let is_text = |index: usize| quoted(inner.rest.get(index)).is_some();
        at > 0 && at + 1 < inner.rest.len() && (is_text(at - 1) || is_text(at + 1))
    })
}

/// `"a".."z"` and `'a'-'z'`. The form `'a'..'z'` is an error.
pub(super) fn range(site: Site<'_>) -> Option<Habit> {
    let letter = |offset: usize| {
        let letter: char = quoted(site.here.rest.get(offset))?.parse().ok()?;
        letter.is_alphanumeric().then_some(letter)
    };
    let sign = site.here.after(1).run();
    let first = letter(0)?;
    let last = letter(1 + sign.len()).filter(|&last| first < last)?;
    let is_refused = sign != "-" && site.here.rest[0].to_string().starts_with('\'');
    let message = "this is three terminals, and no range of characters".to_owned();
    let remedy = format!("declare `token Name = r\"[{first}-{last}]\";` and write `Name` here");
    (["..", "..=", "-"].contains(&sign.as_str()) && !is_refused)
        .then(|| site.habit(2 + sign.len(), message, &remedy, &sign))
}

/// pest's `a ~ b ~ c`, where `~` stands between all the symbols of an alternative.
pub(super) fn sequence(site: Site<'_>) -> Option<Habit> {
    let elements = &site.alternative.elements;
    let is_tilde =
        |index: usize| matches!(&elements[index].symbol, Symbol::Literal(it) if it == "~");
    let alternates = elements.len() % 2 == 1
        && (0..elements.len()).all(|index| is_tilde(index) == (index % 2 == 1));
    let first = site.here.find_run("~").filter(|_| alternates)?;
    // Between two rules, a single one is more likely an operator.
    let is_rule = |symbol: &Symbol| matches!(symbol, Symbol::Word(word) if !is_keyword(word));
    if matches!(&elements[..], [left, _, right] if is_rule(&left.symbol) && is_rule(&right.symbol))
    {
        return None;
    }
    let site = Site { here: site.here.after(first), ..site };
    let message = "`~` is a terminal, and does not join symbols".to_owned();
    Some(site.habit(1, message, "put only spaces between them", "~").unless_declared("~"))
}
