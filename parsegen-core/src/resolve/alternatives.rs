//! From written symbols to terms, and from an alternative to the source of its value.

use super::types::Mismatch;
use super::{
    Alternative, AlternativeId, Branch, Element, Outcome, Resolver, Role, Term, TermId, Type,
    TypeId, Want, alphabetical,
};
use crate::collections::{CollectVec, PushAll, SliceToVec};
use crate::diagnostic::Diagnostic;
use crate::notation::{self, Place, Repetition, Symbol};
use crate::spelling::{is_keyword, nearest};

impl Resolver<'_> {
    /// Adds the alternatives of the `Spec`'s rule number `part` to `instance`.
    pub(super) fn add_alternatives(&mut self, instance: usize, part: usize) {
        for (index, written) in self.spec.rules[part].alternatives.iter().enumerate() {
            let to_element = |element: &notation::Element| Element {
                term: self.term(instance, element),
                want: match (&element.binding, &written.action) {
                    (Some(_), Some(_)) => Want::Direct,
                    _ => Want::Nothing,
                },
                role: Role::default(),
                place: element.place,
            };
            let mut alternative = Alternative {
                elements: written.elements.map_each(to_element),
                outcome: Outcome::Nothing,
                prec: written.prec.as_ref().and_then(|name| self.prec(name)),
                prefers_shift: written.prefers_shift,
                try_mark: written.try_mark,
                place: written.place,
                written: AlternativeId { rule: part, position: index },
            };
            alternative.outcome = match &written.action {
                Some(body) => self.call(instance, &alternative, written, body),
                None => self.default_action(instance, &mut alternative, written),
            };
            self.model.instances[instance].alternatives.push(alternative);
        }
    }

    fn default_action(
        &mut self,
        instance: usize,
        alternative: &mut Alternative,
        written: &notation::Alternative,
    ) -> Outcome {
        if let Some(binding) = written.elements.iter().find_map(|element| element.binding.as_ref())
            && self.spec.nodes.is_none()
        {
            let message = format!("`${}` is bound, but there is no action to use it", binding.name);
            let help =
                "add one, `=> { … }`, or remove the binding: a single value is passed on by itself";
            return self.refuse(
                written,
                Diagnostic::error(binding.name.span().into(), message).help(help),
            );
        }
        let Some(ty) = self.model.instances[instance].ty else { return Outcome::Nothing };
        let mut valued = Vec::new();
        for (position, element) in alternative.elements.iter().enumerate() {
            valued
                .push_all(self.value_type(written, element, Want::Plain).map(|ty| (position, ty)));
        }
        let unknown = self.model.terms.add_type(Type::Unknown);
        let terms = &self.model.terms;
        let wanted = terms.spell_type(ty);
        let (problem, help) = match valued[..] {
            [(position, own)] => {
                alternative.elements[position].want = Want::Plain;
                return match own == ty {
                    true => Outcome::Pass(position),
                    false => self.conversion(instance, alternative, position, own),
                };
            }
            _ if valued.iter().any(|&(_, own)| own == unknown) => return Outcome::Nothing,
            [] if wanted == "()" => return Outcome::Nothing,
            _ if written.ends_in_braces => (
                "its braces are terminals".to_owned(),
                "if they hold the action, put `=>` before them",
            ),
            [] => ("none of its symbols has a value".to_owned(), "add one: `=> { … }`"),
            _ => (
                format!("{} of its symbols have a value", valued.len()),
                "bind those that you need, like `$left:Expr`, and add one: `=> { … }`; \
                 or drop all values but one, like `$_:Newline`",
            ),
        };
        let message = format!("this alternative needs an action to make its `{wanted}`: {problem}");
        self.refuse(written, Diagnostic::error(written.place, message).help(help))
    }

    fn refuse(&mut self, written: &notation::Alternative, error: Diagnostic<Place>) -> Outcome {
        if !written.is_faulty {
            self.report(written, error);
        }
        Outcome::Nothing
    }

    pub(super) fn value_type(
        &mut self,
        written: &notation::Alternative,
        element: &Element,
        want: Want,
    ) -> Option<TypeId> {
        self.model.terms.value_type(element.term, want).unwrap_or_else(|Mismatch(first, other)| {
            let spell = |ty: Option<TypeId>| {
                ty.map_or("no value".to_owned(), |ty| format!("`{}`", self.model.terms.spell_type(ty)))
            };
            let message = format!("the choices of a group give {} and {}", spell(first), spell(other));
            let help = "make them the alternatives of a rule, whose actions give one type; it may be `inline`";
            self.refuse(written, Diagnostic::error(element.place, message).help(help));
            Some(self.model.terms.add_type(Type::Unknown))
        })
    }

    fn term(&mut self, instance: usize, element: &notation::Element) -> TermId {
        let term = self.symbol_term(instance, element);
        if element.is_dropped { self.model.terms.add(Term::Dropped(term)) } else { term }
    }

    fn symbol_term(&mut self, instance: usize, element: &notation::Element) -> TermId {
        let term = match &element.symbol {
            Symbol::Word(word) => return self.word(instance, word, element),
            Symbol::Literal(text) => return self.literal_term(text, element.place),
            Symbol::Apply { template, arguments } => {
                let arguments = arguments.map_each(|it| self.argument(instance, it));
                return self.apply(template, arguments, element);
            }
            Symbol::Mark(side) => Term::Mark(*side),
            Symbol::Faulty => Term::Unknown,
            Symbol::Error => {
                let terminal = self.error_terminal(element.place);
                Term::Token(terminal, self.model.terminals[terminal.index()].ty)
            }
            Symbol::Group { choices, repetition } => {
                let group = Term::Group(choices.map_each(|it| self.branch(instance, it)));
                match repetition {
                    None => group,
                    Some(Repetition::Optional) => Term::Optional(self.model.terms.add(group)),
                    Some(Repetition::List { at_least_one, separator }) => Term::List {
                        item: self.model.terms.add(group),
                        separator: separator.as_ref().map(|it| self.term(instance, it)),
                        at_least_one: *at_least_one,
                    },
                }
            }
        };
        self.model.terms.add(term)
    }

    fn branch(&mut self, instance: usize, written: &notation::Alternative) -> Branch {
        Branch {
            terms: written.elements.map_each(|element| self.term(instance, element)),
            prec: written.prec.as_ref().and_then(|name| self.prec(name)),
            prefers_shift: written.prefers_shift,
            try_mark: written.try_mark,
        }
    }

    /// Several symbols are passed as a group.
    fn argument(&mut self, instance: usize, written: &notation::Alternative) -> TermId {
        match self.branch(instance, written) {
            Branch { terms, prec: None, prefers_shift: false, try_mark: None }
                if terms.len() == 1 =>
            {
                terms[0]
            }
            branch => self.model.terms.add(Term::Group(vec![branch])),
        }
    }

    fn literal_term(&mut self, text: &str, place: Place) -> TermId {
        let terminals = self.literal(text, place);
        let terms = &mut self.model.terms;
        let literals = terminals.into_iter().map(|it| terms.add(Term::Literal(it))).collect_vec();
        match literals[..] {
            [only] => only,
            _ => {
                let group =
                    Term::Group(literals.into_iter().map(|it| Branch::of(vec![it])).collect_vec());
                let group = terms.add(group);
                terms.add(Term::Homonyms(group))
            }
        }
    }

    fn word(&mut self, instance: usize, word: &str, element: &notation::Element) -> TermId {
        let own = &self.model.instances[instance];
        if let Some(position) = self.params(own.rule).iter().position(|param| param.text == word) {
            return own.arguments[position];
        }
        if let Some(&terminal) = self.names.tokens.get(word) {
            return self
                .model
                .terms
                .add(Term::Token(terminal, self.model.terminals[terminal.index()].ty));
        }
        if self.names.rules.contains_key(word) {
            return self.apply(word, Vec::new(), element);
        }
        if self.model.skips.iter().any(|skip| skip.text == word) {
            let error = Diagnostic::error(
                element.place,
                format!("`{word}` is skipped, so no rule can have it"),
            );
            self.report(
                element,
                error.help(
                    "declare it with `token`, or remove it here; to match the word, quote it",
                ),
            );
            return self.model.terms.add(Term::Unknown);
        }
        if is_keyword(word) {
            return self.literal_term(word, element.place);
        }
        if !self.spec.unread_words.iter().any(|unread| unread == word) {
            let params = self.params(own.rule).iter().map(|param| param.text.as_str());
            let mut known = params.collect_vec();
            known.append(&mut alphabetical(self.names.rules.keys()));
            known.append(&mut alphabetical(self.names.tokens.keys()));
            let help = match nearest(word, &known) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None if ["EOF", "EOI", "Eof"].contains(&word) => {
                    format!(
                        "remove it: `parse` always reads to the end; to match the word, quote it: `\"{word}\"`"
                    )
                }
                None if word == "SOI" => "remove it: `parse` always starts at the start".to_owned(),
                None => format!(
                    "add a rule, `{word} -> …;`, or a token, `token {word} = …;`; to match the word, quote it: `\"{word}\"`"
                ),
            };
            let error =
                Diagnostic::error(element.place, format!("there is no rule or token `{word}`"));
            self.report(element, error.help(help));
        }
        self.model.terms.add(Term::Unknown)
    }

    fn apply(&mut self, name: &str, arguments: Vec<TermId>, element: &notation::Element) -> TermId {
        // A template whose header could not be read is reported already.
        let Some(&rule) = self.names.rules.get(name) else {
            return self.model.terms.add(Term::Unknown);
        };
        let params = self.params(rule).map_each(|param| param.text.as_str());
        if params.len() == arguments.len() {
            return self.instance(rule, arguments, element.place);
        }
        let plural = if params.len() == 1 { "" } else { "s" };
        let message =
            format!("`{name}` takes {} argument{plural}, not {}", params.len(), arguments.len());
        let help = format!("write `{name}({})`", params.join(", "));
        self.report(element, Diagnostic::error(element.place, message).help(help));
        self.model.terms.add(Term::Unknown)
    }
}
