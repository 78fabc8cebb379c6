//! The type of a term's value. Rust types are only compared as text; the Rust compiler does the rest.

use super::written_type::{mark_parameters, words};
use super::{Branch, Term, TermId, Terms};
use crate::collections::{CollectVec, Map, SliceToVec, indices_where};
use crate::notation::RustType;
use crate::numbering::Numbering;
use crate::theory::index_type;
use proc_macro2::TokenStream;

index_type!(TypeId);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Type {
    /// `&'input str`
    Text,
    /// `usize`
    Offset,
    /// `parsegen::Error`
    Error,
    /// The user's tokens, as text, and the type for each template parameter in them, which is marked `$X`.
    Written(String, Vec<(String, TypeId)>),
    Option(TypeId),
    List(TypeId),
    Tuple(Vec<TypeId>),
    /// A mistake is reported where it comes from.
    Unknown,
}

/// How much is asked of a term's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Want {
    Nothing,
    /// Outside a binding: literals have no value.
    Plain,
    /// Inside a binding: a group of literals alone gives its text.
    Nested,
    /// Bound: a literal gives its text, and what has no value gives `()`.
    Direct,
}

/// The types of two choices of one group that differ.
pub struct Mismatch(pub Option<TypeId>, pub Option<TypeId>);

/// How one branch of a group makes the group's value.
pub enum Making {
    /// Of its terms at these positions: one value, or a tuple.
    Picked(Vec<usize>),
    Text,
}

#[derive(Default)]
pub(super) struct Types {
    types: Numbering<Type>,
    tokens: Map<String, TokenStream>,
}

impl Terms {
    pub fn ty(&self, id: TypeId) -> &Type {
        &self.types.types.values[id.index()]
    }

    pub fn add_type(&mut self, ty: Type) -> TypeId {
        TypeId(self.types.types.number(&ty))
    }

    /// The tokens of the first type that was written as `text`.
    pub fn tokens_of(&self, text: &str) -> &TokenStream {
        self.types.tokens.get(text).expect("a written type keeps its tokens")
    }

    /// `params` are those of the template in which `ty` stands, each with the type of its argument.
    pub(super) fn written_type(&mut self, ty: &RustType, params: &[(String, TypeId)]) -> TypeId {
        let RustType::Read(ty) = ty else { return self.add_type(Type::Unknown) };
        let tokens = mark_parameters(ty, params.map_each(|(name, _)| name.as_str()));
        let words = words(tokens.clone());
        let is_used = |(name, _): &&(String, TypeId)| words.contains(&format!("${name}"));
        let used = params.iter().filter(is_used).cloned().collect_vec();
        let text = words.join(" ");
        match used[..] {
            [(_, argument)] if words.len() == 1 => argument,
            _ if text == "& ' input str" => self.add_type(Type::Text),
            _ => {
                self.types.tokens.get_or_insert(text.clone(), tokens);
                self.add_type(Type::Written(text, used))
            }
        }
    }

    /// A type for messages, and for telling whether two are the same.
    pub fn spell_type(&self, id: TypeId) -> String {
        match self.ty(id) {
            Type::Text => "&'input str".to_owned(),
            Type::Offset => "usize".to_owned(),
            Type::Error => "parsegen::Error".to_owned(),
            Type::Unknown => "_".to_owned(),
            Type::Option(inner) => format!("Option<{}>", self.spell_type(*inner)),
            Type::List(inner) => format!("Vec<{}>", self.spell_type(*inner)),
            Type::Tuple(parts) => {
                format!("({})", parts.map_each(|&it| self.spell_type(it)).join(", "))
            }
            Type::Written(text, params) => {
                let mut spelled = String::new();
                for word in text.split(' ') {
                    // A set's `crate` has become this.
                    let word = if word == "$crate" { "crate" } else { word };
                    let param =
                        params.iter().find(|(name, _)| word.strip_prefix('$') == Some(name));
                    let word = param.map_or(word.to_owned(), |&(_, ty)| self.spell_type(ty));
                    let is_name = |c: char| c.is_alphanumeric() || c == '_';
                    if spelled.ends_with(',')
                        || spelled.ends_with(is_name) && word.starts_with(is_name)
                    {
                        spelled.push(' ');
                    }
                    spelled += &word;
                }
                spelled
            }
        }
    }

    /// `None` if the term has no value.
    pub fn value_type(&mut self, id: TermId, want: Want) -> Result<Option<TypeId>, Mismatch> {
        let ty = match (self.get(id), want) {
            (_, Want::Nothing) => return Ok(None),
            (Term::Literal(_) | Term::Homonyms(_), Want::Direct) => Some(self.add_type(Type::Text)),
            (Term::Literal(_) | Term::Homonyms(_) | Term::Dropped(_), _) => None,
            (Term::Token(_, ty) | Term::Rule(_, ty), _) => *ty,
            (Term::Mark(_), _) => Some(self.add_type(Type::Offset)),
            (Term::Unknown, _) => Some(self.add_type(Type::Unknown)),
            (&Term::Optional(inner), _) => {
                self.value_type(inner, want)?.map(|it| self.add_type(Type::Option(it)))
            }
            (&Term::List { item, .. }, _) => {
                self.value_type(item, want)?.map(|it| self.add_type(Type::List(it)))
            }
            (Term::Group(branches), _) => self.group(&branches.clone(), want)?.0,
        };
        Ok(ty.or_else(|| (want == Want::Direct).then(|| self.add_type(Type::Tuple(Vec::new())))))
    }

    /// The type of a group's value, and how each branch makes it.
    pub fn group(
        &mut self,
        branches: &[Branch],
        want: Want,
    ) -> Result<(Option<TypeId>, Vec<Making>), Mismatch> {
        let want = want.min(Want::Nested);
        let mut types = Vec::new();
        let mut makings = Vec::new();
        for branch in branches {
            let mut positions = Vec::new();
            let mut parts = Vec::new();
            for (position, &term) in branch.terms.iter().enumerate() {
                if let Some(ty) = self.value_type(term, want)? {
                    positions.push(position);
                    parts.push(ty);
                }
            }
            types.push(if parts.len() > 1 {
                Some(self.add_type(Type::Tuple(parts)))
            } else {
                parts.pop()
            });
            makings.push(Making::Picked(positions));
        }
        let text = self.add_type(Type::Text);
        let is_literal = |branch: &Branch| {
            branch
                .terms
                .iter()
                .all(|&it| matches!(self.get(it), Term::Literal(_) | Term::Homonyms(_)))
        };
        let is_textual = |index: usize| types[index] == Some(text) || is_literal(&branches[index]);
        if want == Want::Nested && (0..branches.len()).all(is_textual) {
            for index in indices_where(types.len(), |index| types[index].is_none()) {
                makings[index] = Making::Text;
            }
            return Ok((Some(text), makings));
        }
        let unknown = Some(self.add_type(Type::Unknown));
        let first =
            if types.contains(&unknown) { unknown } else { types.first().copied().flatten() };
        let spelled = |ty: Option<TypeId>| ty.map(|ty| self.spell_type(ty));
        match types
            .iter()
            .find(|&&ty| first != unknown && ty != first && spelled(ty) != spelled(first))
        {
            Some(&other) => Err(Mismatch(first, other)),
            None => Ok((first, makings)),
        }
    }
}
