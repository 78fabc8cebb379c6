//! Rules, and the instances of templates.

use super::{Entry, Instance, Resolver, Rule, Term, TermId, Type, Want};
use crate::collections::{SliceToVec, sort};
use crate::diagnostic::Diagnostic;
use crate::limits::Limit;
use crate::notation::{self, Place};
use proc_macro2::TokenStream;

/// A template's arguments that are larger or deeper than this are taken to grow without end.
const LARGEST_ARGUMENTS: usize = 2_000;
const DEEPEST_ARGUMENTS: usize = 64;

impl Resolver<'_> {
    pub(super) fn declare_rules(&mut self) {
        // The start rule is number 0, though the rules of a set may stand before it.
        let start = self.spec.start_rule().map(|start| &start.name.text);
        let first = self.spec.rules.iter().find(|rule| Some(&rule.name.text) == start);
        first.inspect(|first| _ = self.number_of_rule(&first.name));
        for (part, written) in self.spec.rules.iter().enumerate() {
            let name = &written.name;
            if let Some(token) = self.names.tokens.get(&name.text) {
                let error = Diagnostic::error(
                    name.span.into(),
                    format!("`{}` is a token already", name.text),
                );
                let declared = self.model.terminals[token.index()].place;
                self.diagnostics
                    .push(error.help("rename one of them").related(declared, "the token"));
            }
            let index = self.number_of_rule(name);
            if !self.model.rules[index].parts.is_empty() && !self.agrees(index, written) {
                continue;
            }
            let rule = &mut self.model.rules[index];
            rule.parts.push(part);
            rule.is_pub |= written.is_pub;
            rule.is_inline |= written.is_inline;
            rule.description = rule.description.take().or(written.description.clone());
            rule.ty = rule.ty.take().or(written.ty.clone());
            rule.docs.extend(written.attributes.docs.clone());
        }
    }

    fn number_of_rule(&mut self, name: &notation::Name) -> usize {
        let fresh = self.model.rules.len();
        let index = *self.names.rules.get_or_insert(name.text.clone(), fresh);
        if index == fresh {
            self.model.rules.push(Rule {
                name: name.clone(),
                parts: Vec::new(),
                is_pub: false,
                is_inline: false,
                description: None,
                ty: None,
                docs: TokenStream::new(),
            });
        }
        index
    }

    /// Whether a further rule of a name has the parameters and type of the earlier ones.
    fn agrees(&mut self, index: usize, written: &notation::Rule) -> bool {
        let names = |params: &[notation::Name]| params.map_each(|it| it.text.clone());
        let rule = &self.model.rules[index];
        let terms = &mut self.model.terms;
        let mut spelled = |ty| {
            let id = terms.written_type(ty, &[]);
            terms.spell_type(id)
        };
        let types = rule.ty.as_ref().zip(written.ty.as_ref());
        let what = if names(&self.spec.rules[rule.parts[0]].params) != names(&written.params) {
            "other parameters"
        } else if types.is_some_and(|(earlier, own)| spelled(earlier) != spelled(own)) {
            "another type"
        } else {
            return true;
        };
        let message = format!("an earlier rule gives `{}` {what}", rule.name.text);
        let error = Diagnostic::error(written.name.span.into(), message)
            .help("rules of one name add up, so make them agree or rename one");
        self.diagnostics.push(error.related(rule.name.span.into(), "the earlier rule"));
        false
    }

    pub(super) fn params(&self, rule: usize) -> &[notation::Name] {
        &self.spec.rules[self.model.rules[rule].parts[0]].params
    }

    pub(super) fn instantiate_all(&mut self) {
        for index in 0..self.model.rules.len() {
            let is_template = !self.params(index).is_empty();
            let place = self.model.rules[index].name.span;
            let instance = self.model.instances.len();
            if !is_template {
                self.instance(index, Vec::new(), place.into());
            }
            let Rule { is_pub, is_inline, .. } = self.model.rules[index];
            if (index == 0 || is_pub) && (is_template || is_inline) {
                let what = if is_template { "a template" } else { "an `inline` rule" };
                match is_pub {
                    true => self.error(
                        place,
                        format!("{what} cannot be `pub`"),
                        "make a `pub` rule that uses it",
                    ),
                    false => self.error(
                        place,
                        format!("the first rule is the start rule, so it cannot be {what}"),
                        "put the start rule first",
                    ),
                }
            }
            if (self.model.entries.is_empty() || is_pub) && !is_template {
                self.model.entries.push(Entry {
                    rule: index,
                    instance,
                    ty: self.model.instances[instance].ty,
                });
            }
        }
        // Plain rules go in written order, which numbers the literals; instances follow as they are found.
        let mut parts = Vec::new();
        for (index, instance) in self.model.instances.iter().enumerate() {
            for &part in &self.model.rules[instance.rule].parts {
                parts.push((part, index));
            }
        }
        sort(&mut parts);
        let mut next = self.model.instances.len();
        for (part, instance) in parts {
            self.add_alternatives(instance, part);
        }
        while next < self.model.instances.len() {
            let parts = self.model.rules[self.model.instances[next].rule].parts.clone();
            for part in parts {
                self.add_alternatives(next, part);
            }
            next += 1;
        }
    }

    /// The term for `rule` with `arguments`. Its alternatives are filled in later.
    pub(super) fn instance(&mut self, rule: usize, arguments: Vec<TermId>, place: Place) -> TermId {
        let key = (rule, arguments);
        if let Some(&term) = self.names.instances.get(&key) {
            return term;
        }
        let arguments = &key.1;
        if !arguments.is_empty() && self.is_beyond_limits(rule, arguments, place) {
            return self.model.terms.add(Term::Unknown);
        }
        for part in self.model.rules[rule].parts.clone() {
            let written = &self.spec.rules[part];
            if let Some(fault) = &written.type_fault {
                self.report(written, fault.clone());
            }
        }
        let mut name = self.model.rules[rule].name.text.clone();
        if !arguments.is_empty() {
            let spelled = arguments.map_each(|&argument| self.model.spell(argument));
            name += &format!("({})", spelled.join(", "));
        }
        let mut types = Vec::new();
        for (index, &argument) in arguments.iter().enumerate() {
            let terms = &mut self.model.terms;
            let ty = terms.value_type(argument, Want::Direct);
            let ty = ty.unwrap_or_else(|mismatch| {
                // That matters only if the template's type or an action asks for the value.
                mismatch.0.or(mismatch.1)
            });
            let ty = ty.unwrap_or_else(|| terms.add_type(Type::Unknown));
            types.push((self.params(rule)[index].text.clone(), ty));
        }
        let ty =
            self.model.rules[rule].ty.as_ref().map(|ty| self.model.terms.written_type(ty, &types));
        let term =
            self.model.terms.add_made_of(Term::Rule(self.model.instances.len(), ty), arguments);
        self.model.instances.push(Instance {
            rule,
            name,
            arguments: arguments.clone(),
            ty,
            alternatives: Vec::new(),
        });
        self.names.instances.insert(key, term);
        term
    }

    fn is_beyond_limits(&mut self, rule: usize, arguments: &[TermId], place: Place) -> bool {
        let name = &self.model.rules[rule].name.text;
        let extent = self.model.terms.extent(arguments);
        let instances = self.model.instances.len().saturating_sub(self.model.rules.len());
        let remedy = "where a template uses itself, pass its parameters on unchanged";
        let error = if self.names.has_met_template_limit {
            return true;
        } else if extent.size > LARGEST_ARGUMENTS || extent.depth > DEEPEST_ARGUMENTS {
            let message = format!(
                "the arguments of `{name}` grow past the limit of {LARGEST_ARGUMENTS} symbols, \
                 {DEEPEST_ARGUMENTS} levels deep"
            );
            Diagnostic::error(place, message)
                .help(format!("{remedy}; else move the argument to a rule"))
        } else if instances >= self.spec.limits.get(Limit::Templates) {
            self.spec.limits.exceeded(Limit::Templates, place, &format!("`{name}`"), remedy)
        } else {
            return false;
        };
        self.diagnostics.push(error);
        self.names.has_met_template_limit = true;
        true
    }
}
