//! Finds what the `$` signs of an action stand for, and whether it may fail. All else in it is opaque.

use super::{Action, AlternativeId, Argument, Body, Code, Fragment};
use crate::collections::{CollectVec, PushAll, SliceToVec};
use crate::diagnostic::Diagnostic;
use crate::notation::Place;
use crate::spelling::nearest;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenTree};

/// Whether an action may have `$dropped`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dropped {
    Known,
    NeedsExtern,
    NeedsError,
}

/// The action whose block is `group`, with no type or place yet, and the mistakes in it.
pub(super) fn scan(
    group: &Group,
    arguments: Vec<Argument>,
    dropped: Dropped,
) -> (Action, Vec<Diagnostic<Place>>) {
    let mut scanner = Scanner {
        arguments: &arguments,
        dropped,
        spans: Vec::new(),
        may_fail: false,
        has_remarks: false,
        takes_dropped: false,
        errors: Vec::new(),
    };
    let body = Body::Block(scanner.code(group));
    let may_fail = scanner.may_fail || scanner.has_remarks;
    let Scanner { spans, has_remarks, takes_dropped, errors, .. } = scanner;
    (Action { spans, may_fail, has_remarks, takes_dropped, ..Action::new(body, arguments) }, errors)
}

impl Action {
    pub(super) fn new(body: Body, arguments: Vec<Argument>) -> Self {
        Self {
            body,
            arguments,
            spans: Vec::new(),
            may_fail: false,
            has_remarks: false,
            takes_dropped: false,
            result: None,
            written_result: None,
            written: AlternativeId::default(),
        }
    }
}

pub(super) fn names(arguments: &[Argument]) -> impl Iterator<Item = &Ident> {
    arguments.iter().filter_map(|argument| Some(&argument.binding.as_ref()?.name))
}

/// Whether `tokens` start with something that can leave the action early. Any macro may hide a `return`.
fn starts_with_exit(tokens: &[TokenTree]) -> bool {
    match tokens {
        [TokenTree::Punct(sign), TokenTree::Group(_), ..] if sign.as_char() == '!' => true,
        [TokenTree::Punct(sign), ..] => sign.as_char() == '?',
        [TokenTree::Ident(word), ..] => word == "return",
        _ => false,
    }
}

struct Scanner<'a> {
    arguments: &'a [Argument],
    dropped: Dropped,
    spans: Vec<Option<usize>>,
    may_fail: bool,
    has_remarks: bool,
    takes_dropped: bool,
    errors: Vec<Diagnostic<Place>>,
}

impl Scanner<'_> {
    fn code(&mut self, group: &Group) -> Code {
        let tokens = group.stream().into_iter().collect_vec();
        let mut rest = tokens.as_slice();
        let mut fragments = Vec::new();
        let mut has_dollar = false;
        while let Some(token) = rest.first() {
            let mut length = 1;
            self.may_fail |= starts_with_exit(rest);
            match rest {
                // The `$` of a macro that the action defines is that macro's own.
                [TokenTree::Ident(word), _, _, _, ..] if word == "macro_rules" => {
                    length = 4;
                    fragments.push_all(rest[..length].iter().cloned().map(Fragment::Token));
                }
                [TokenTree::Punct(dollar), after @ ..] if dollar.as_char() == '$' => {
                    let (taken, fragment) = self.dollar(token.span(), after);
                    length += taken;
                    has_dollar = true;
                    fragments.push(fragment);
                }
                [TokenTree::Group(inner), ..] => {
                    let inner = self.code(inner);
                    has_dollar |= inner.fragments.is_some();
                    fragments.push(Fragment::Group(inner));
                }
                _ => fragments.push(Fragment::Token(token.clone())),
            }
            rest = &rest[length..];
        }
        Code { group: group.clone(), fragments: has_dollar.then_some(fragments) }
    }

    /// How many tokens after a `$` belong to it, and what stands for all of them.
    fn dollar(&mut self, dollar: Span, after: &[TokenTree]) -> (usize, Fragment) {
        let place = Place::from(dollar).to(after.first().map_or(dollar, TokenTree::span));
        let (message, help) = match after {
            [TokenTree::Ident(word), TokenTree::Group(group), ..]
                if word == "span" && group.delimiter() == Delimiter::Parenthesis =>
            {
                let argument = self.argument(group);
                return (2, self.span(argument, word.span()));
            }
            [TokenTree::Ident(word), ..] if word == "span" => {
                return (1, self.span(None, word.span()));
            }
            [TokenTree::Ident(word), ..] if names(self.arguments).any(|bound| bound == word) => {
                let error = Diagnostic::error(place, "in an action, a binding is a plain variable");
                self.errors.push(error.help(format!("write `{word}`")));
                return (1, Fragment::Token(word.clone().into()));
            }
            [TokenTree::Ident(word), rest @ ..] if word == "fail" || word == "report" => {
                return self.remark(word, rest.first(), place);
            }
            [TokenTree::Ident(word), ..] if word == "dropped" => match self.dropped {
                Dropped::Known => {
                    self.has_remarks = true;
                    self.takes_dropped = true;
                    return (1, Fragment::Dropped(word.span()));
                }
                Dropped::NeedsExtern => (
                    "`$dropped` is for `extern` tokens".to_owned(),
                    "bind `$e:$error`: then `$span(e)` is the text that it took",
                ),
                Dropped::NeedsError => (
                    "nothing is dropped here".to_owned(),
                    "`$dropped` stands in the action of an alternative with `$error`",
                ),
            },
            [token, ..] => (
                format!("`${token}` is not how values are named"),
                "bind the symbol, like `$left:Expr`, and write `left`; the action's last expression is its value",
            ),
            [] => ("a `$` ends this action".to_owned(), "write `$span`, or remove it"),
        };
        self.errors.push(Diagnostic::error(place, message).help(help));
        (after.len().min(1), Fragment::Faulty)
    }

    /// `$fail` or `$report`, with the token after it.
    fn remark(
        &mut self,
        word: &Ident,
        next: Option<&TokenTree>,
        place: Place,
    ) -> (usize, Fragment) {
        let parentheses = match next {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                Some(group)
            }
            _ => None,
        };
        let is_comma =
            |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ',');
        let has_two =
            |group: &&Group| group.stream().into_iter().skip_while(|it| !is_comma(it)).count() > 1;
        let Some(arguments) = parentheses.filter(has_two) else {
            let error = Diagnostic::error(place, format!("`${word}` takes a range and an error"));
            self.errors.push(error.help(format!("write `${word}($span, \"what is wrong\")`")));
            return (1 + usize::from(parentheses.is_some()), Fragment::Faulty);
        };
        self.has_remarks = true;
        let arguments = self.code(arguments);
        (2, if word == "fail" { Fragment::Fail(arguments) } else { Fragment::Report(arguments) })
    }

    /// The argument that `$span(…)` names.
    fn argument(&mut self, parentheses: &Group) -> Option<usize> {
        let name = parentheses.stream().to_string();
        let names = names(self.arguments).map(Ident::to_string).collect_vec();
        let argument = names.iter().position(|bound| *bound == name);
        if argument.is_none() {
            let help = match nearest(&name, &names.map_each(String::as_str)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "bind the symbol, like `$x:Expr`, and write `$span(x)`".to_owned(),
            };
            let message = format!("this alternative binds no `{name}`");
            self.errors.push(Diagnostic::error(parentheses.span().into(), message).help(help));
        }
        argument
    }

    fn span(&mut self, argument: Option<usize>, written: Span) -> Fragment {
        let index = self.spans.iter().position(|known| *known == argument).unwrap_or_else(|| {
            self.spans.push(argument);
            self.spans.len() - 1
        });
        Fragment::Span(index, written)
    }
}
