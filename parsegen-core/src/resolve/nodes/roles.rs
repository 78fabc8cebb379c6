//! Which symbols a field holds.
//!
//! A field that is bound to a group holds what the group's value would: no separator, nothing after `$_:`,
//! and literals only where nothing else stands beside them. The others are *left out*:
//!
//! ```text
//! $pairs:$(Name = Expr),*        holds each Name and Expr, and leaves out `=` and `,`
//! $sign:$(+ | -)                 holds the literal
//! ```
//!
//! An alternative of an `inline` rule is such a group, but if it binds symbols, it leaves out all others.

use super::Viewer;
use crate::collections::SliceToVec;
use crate::resolve::{Term, TermId, Terms};

/// What a symbol means for the fields of the nodes that it stands for.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Role {
    pub naming: Naming,
    /// A field further out does not hold them.
    pub is_left_out: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Naming {
    /// They keep the fields that `inline` rules inside the symbol gave them.
    #[default]
    Keep,
    /// Those that are not left out inside the symbol get the field with this number, and the others none.
    Field(usize),
    /// None has a field.
    Clear,
}

impl Role {
    pub const LEFT_OUT: Self = Self { naming: Naming::Keep, is_left_out: true };

    pub fn field(self) -> Option<usize> {
        match self.naming {
            Naming::Field(number) => Some(number),
            Naming::Keep | Naming::Clear => None,
        }
    }

    /// The role of a symbol in a group or an `inline` rule that is written out where `outer` stands.
    pub fn inside(self, outer: Self) -> Self {
        let naming = match outer.naming {
            Naming::Keep => self.naming,
            _ if self.is_left_out => Naming::Clear,
            naming => naming,
        };
        Self { naming, is_left_out: self.is_left_out || outer.is_left_out }
    }
}

impl Terms {
    /// The roles of a run of terms with no binding.
    pub fn roles(&self, run: &[TermId]) -> Vec<Role> {
        let has_more_than_literals = run.iter().any(|&term| self.is_more_than_literals(term));
        let role = |&term: &TermId| {
            let is_left_out = match has_more_than_literals {
                true => !self.is_more_than_literals(term),
                false => matches!(self.get(term), Term::Dropped(_)),
            };
            Role { naming: Naming::Keep, is_left_out }
        };
        run.map_each(role)
    }

    fn is_more_than_literals(&self, id: TermId) -> bool {
        match self.get(id) {
            Term::Literal(_) | Term::Homonyms(_) | Term::Dropped(_) | Term::Mark(_) => false,
            Term::Token(..) | Term::Rule(..) | Term::Unknown => true,
            Term::Optional(inner) | Term::List { item: inner, .. } => {
                self.is_more_than_literals(*inner)
            }
            Term::Group(branches) => branches
                .iter()
                .any(|branch| branch.terms.iter().any(|&term| self.is_more_than_literals(term))),
        }
    }
}

impl Viewer<'_, '_> {
    /// Gives each element of each alternative its role, and so numbers the fields.
    pub(super) fn assign_roles(&mut self) {
        let spec = self.resolver.spec;
        let model = &mut self.resolver.model;
        for instance in &mut model.instances {
            for alternative in &mut instance.alternatives {
                let written = &alternative.written.find_in(spec).elements;
                let has_bindings = written.iter().any(|element| element.binding.is_some());
                let terms = alternative.elements.map_each(|element| element.term);
                for (position, unbound) in model.terms.roles(&terms).into_iter().enumerate() {
                    alternative.elements[position].role = match &written[position].binding {
                        Some(binding) => {
                            let number = self.field_numbers.number(&binding.word()) as usize;
                            Role { naming: Naming::Field(number), is_left_out: false }
                        }
                        None if has_bindings => Role::LEFT_OUT,
                        None => unbound,
                    };
                }
            }
        }
    }
}
