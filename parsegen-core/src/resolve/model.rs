//! A grammar whose names all have a meaning and whose values all have a type.

use super::{Nodes, Role, TermId, Terms, TypeId, Want};
use crate::collections::{CollectVec, PushAll};
use crate::lexer::Pattern;
use crate::notation::{self, Binding, Name, Place, RustType, Spec};
use crate::theory::{Precedence, TerminalId, TerminalKind};
use proc_macro2::{Group, Span, TokenStream, TokenTree};

#[derive(Default)]
pub struct Model {
    /// Whether any rule has a type or an action.
    pub is_typed: bool,
    /// By [`TerminalId`]: the declared tokens in order, then the literals as they appear.
    pub terminals: Vec<Terminal>,
    pub patterns: Vec<Pattern>,
    /// The paths of the `extend` functions.
    pub extenders: Vec<TokenStream>,
    pub extern_tokens: Vec<ExternToken>,
    /// The names of skips. As kinds of nodes they follow the rules.
    pub skips: Vec<Name>,
    /// In the order in which they are asked.
    pub guards: Vec<Guard>,
    /// The terminals of `indentation`.
    pub layout: Option<[TerminalId; 3]>,
    pub rules: Vec<Rule>,
    /// The start rule first, then the other `pub` ones.
    pub entries: Vec<Entry>,
    /// Each plain rule, in order, then each use of a template with other arguments.
    pub instances: Vec<Instance>,
    pub actions: Vec<Action>,
    pub terms: Terms,
    /// There with `nodes`.
    pub nodes: Option<Nodes>,
}

impl Model {
    /// The terminal that the lexer gives for `terminal`, which is another if that has a guard.
    pub fn lexed_as(&self, terminal: TerminalId) -> TerminalId {
        self.guards.iter().find(|guard| guard.terminal == terminal).map_or(terminal, |it| it.base)
    }

    /// Those of alternatives and those of tokens.
    pub fn all_actions(&self) -> Vec<&Action> {
        let mut actions = self.actions.iter().collect_vec();
        for token in &self.extern_tokens {
            actions.push_all(token.action.as_ref());
        }
        for terminal in &self.terminals {
            actions.push_all(terminal.stand_in.as_ref());
        }
        actions
    }
}

pub struct Terminal {
    pub name: String,
    pub kind: TerminalKind,
    /// Its text, if it has only one.
    pub text: Option<String>,
    pub description: Option<String>,
    pub precedence: Option<Precedence>,
    /// The type of its value: its text, or what an `extern` token's action makes.
    pub ty: Option<TypeId>,
    /// Whether that value lies on the stack. Text does not: it is cut from the input when needed.
    pub is_stacked: bool,
    /// The `else` of an `extern` token, which makes its value when recovery inserts it.
    pub stand_in: Option<Action>,
    /// Where it is declared or first used.
    pub place: Place,
}

impl Terminal {
    pub fn stacked_type(&self) -> Option<TypeId> {
        self.ty.filter(|_| self.is_stacked)
    }

    pub fn gives_text(&self) -> bool {
        !self.is_stacked && (self.ty.is_some() || self.kind == TerminalKind::Literal)
    }
}

/// A token of the terminal `base` is one of `terminal` where the action gives `true`.
pub struct Guard {
    pub terminal: TerminalId,
    pub base: TerminalId,
    pub action: Action,
    pub place: Place,
}

pub struct ExternToken {
    pub terminal: TerminalId,
    pub pattern: TokenStream,
    pub guard: Option<TokenStream>,
    pub action: Option<Action>,
}

/// All rules of one name.
pub struct Rule {
    pub name: Name,
    /// Their places in the `Spec`.
    pub parts: Vec<usize>,
    pub is_pub: bool,
    pub is_inline: bool,
    pub description: Option<String>,
    pub ty: Option<RustType>,
    pub docs: TokenStream,
}

pub struct Entry {
    pub rule: usize,
    pub instance: usize,
    pub ty: Option<TypeId>,
}

pub struct Instance {
    pub rule: usize,
    /// With its arguments: `List(Expr)`.
    pub name: String,
    pub arguments: Vec<TermId>,
    pub ty: Option<TypeId>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub struct Alternative {
    pub elements: Vec<Element>,
    pub outcome: Outcome,
    pub prec: Option<Precedence>,
    pub prefers_shift: bool,
    pub try_mark: Option<usize>,
    pub place: Place,
    pub written: AlternativeId,
}

/// Where an alternative stands in the `Spec`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AlternativeId {
    pub rule: usize,
    pub position: usize,
}

impl AlternativeId {
    pub fn find_in(self, spec: &Spec) -> &notation::Alternative {
        &spec.rules[self.rule].alternatives[self.position]
    }
}

#[derive(Clone, Copy)]
pub struct Element {
    pub term: TermId,
    pub want: Want,
    pub role: Role,
    pub place: Place,
}

/// Where an alternative's value comes from.
#[derive(Clone)]
pub enum Outcome {
    Nothing,
    /// The element at this position has it.
    Pass(usize),
    /// An action makes it of the elements at these positions.
    Call(usize, Vec<usize>),
}

/// A function to emit.
pub struct Action {
    pub body: Body,
    pub arguments: Vec<Argument>,
    /// For each different `$span`, the argument that it is about, if any.
    pub spans: Vec<Option<usize>>,
    /// If not, its function gives a plain value, which is much less for the compiler to check.
    pub may_fail: bool,
    /// Whether it has `$fail`, `$report` or `$dropped`.
    pub has_remarks: bool,
    pub takes_dropped: bool,
    pub result: Option<TypeId>,
    /// That type as its own rule writes it, which is where errors should point.
    pub written_result: Option<RustType>,
    pub written: AlternativeId,
}

pub struct Argument {
    /// `None` for the value that an alternative with no action passes on.
    pub binding: Option<Binding>,
    pub ty: TypeId,
}

pub enum Body {
    Block(Code),
    /// The one argument, whose symbol stands here. The Rust compiler checks that its type is the rule's.
    Argument(Span),
}

/// A group of an action's tokens.
pub struct Code {
    pub group: Group,
    /// What stands in it, if there is a `$` at any depth. Taking a group apart costs the invisible groups
    /// in it their meaning, so all others stay whole.
    pub fragments: Option<Vec<Fragment>>,
}

pub enum Fragment {
    Token(TokenTree),
    Group(Code),
    /// A `$span`, by its index in [`Action::spans`], and where it stands.
    Span(usize, Span),
    /// `$fail` with its arguments.
    Fail(Code),
    /// `$report` with its arguments.
    Report(Code),
    Dropped(Span),
    /// A mistake is reported here.
    Faulty,
}
