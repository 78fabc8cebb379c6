//! The whole way from the tokens of a `grammar!` to its tables.

use crate::checks;
use crate::code::Program;
use crate::collections::{PushAll, Set, SliceToVec, sorted_set};
use crate::conflicts::{self, Explanation, Notation, Setting};
use crate::diagnostic::Diagnostic;
use crate::encode::{Encoder, Facts, too_many_fields};
use crate::lexer::{self, Lexer};
use crate::limits::Limit;
use crate::lower::{Lowered, Lowerer, forks};
use crate::notation::{self, Backend, Place, Source, Spec};
use crate::resolve::{self, Model};
use crate::theory::{Algorithm, Sets, Table, TerminalId, TerminalKind, reachable, usable};
use parsegen_runtime::private::Effects;
use proc_macro2::{Span, TokenStream};

/// Writing optionals out stops after this many rounds or added productions: by then the conflict is real.
const MOST_ROUNDS: usize = 64;
const MOST_ADDED_PRODUCTIONS: usize = 512;

/// What the command's flags put in place of the grammar's own declarations.
#[derive(Clone, Copy, Default)]
pub struct Options {
    pub algorithm: Option<Algorithm>,
    pub max_states: Option<usize>,
    /// Conflicts are left in the table with no diagnostic, which saves the search for examples.
    pub skips_explanations: bool,
}

/// Each part is there if nothing that it depends on has an error.
pub struct Compilation {
    pub spec: Spec,
    pub model: Model,
    /// Never there with `extern` tokens.
    pub lexer: Option<Lexer>,
    /// There with conflicts too.
    pub parser: Option<Parser>,
    /// There with `backend code;`.
    pub program: Option<Program>,
    pub diagnostics: Vec<Diagnostic<Place>>,
}

pub struct Parser {
    pub algorithm: Algorithm,
    pub lowered: Lowered,
    pub sets: Sets,
    pub table: Table,
    /// Of the conflicts that `expect` does not cover. They are among the diagnostics too.
    pub explanations: Vec<Explanation>,
}

impl Compilation {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

pub fn compile(tokens: TokenStream, source: &dyn Source, options: Options) -> Compilation {
    let (mut spec, mut diagnostics) = notation::read(tokens, source);
    options.max_states.inspect(|&states| spec.limits.set(Limit::States, states));
    let mut model = resolve::resolve(&spec, &mut diagnostics);
    let is_sound = !diagnostics.iter().any(Diagnostic::is_error);
    let lexer = build_lexer(&spec, &model, &mut diagnostics);
    let algorithm = options.algorithm.or(spec.algorithm.map(|it| it.0)).unwrap_or_default();
    let mut parser =
        is_sound.then(|| build_table(&spec, &mut model, algorithm, &mut diagnostics)).flatten();
    if let Some(parser) = &mut parser {
        allow_forks(&spec, parser, &mut diagnostics);
        judge(&spec, &mut model, parser, options, &mut diagnostics);
    }
    let mut compilation = Compilation { spec, model, lexer, parser, program: None, diagnostics };
    if let Some((Backend::Code, place)) = compilation.spec.backend
        && !compilation.has_errors()
        && compilation.parser.as_ref().is_some_and(|it| {
            it.table.conflicting_cells() == 0 || compilation.spec.expect.is_some()
        })
    {
        match plan_code(&compilation, place) {
            Ok(program) => compilation.program = Some(program),
            Err(diagnostic) => compilation.diagnostics.push(*diagnostic),
        }
    }
    compilation
}

/// `place` is that of `backend code;`.
fn plan_code(compilation: &Compilation, place: Place) -> Result<Program, Box<Diagnostic<Place>>> {
    let Compilation { model, lexer, .. } = compilation;
    if !model.is_typed {
        let message = "`backend code;` has no effect on a grammar with no types or actions";
        let help = "remove it: trees are always built from the tables";
        return Err(Box::new(Diagnostic::warning(place, message).help(help)));
    }
    if let Some(soft) = model.patterns.iter().find(|pattern| pattern.effects.is_soft) {
        let message =
            "`backend code;` cannot have soft tokens: choosing one needs the stack of the tables";
        let help = "remove this line, or name the keyword in the rules that take it as a name";
        return Err(Box::new(
            Diagnostic::error(place, message).help(help).related(soft.place, "this token is soft"),
        ));
    }
    if let Some(guard) = model.guards.first() {
        let message = "`backend code;` cannot have guards: it finds an error by reading the text again with no actions";
        let error = Diagnostic::error(place, message).help("remove this line");
        return Err(Box::new(error.related(guard.place, "this token has a guard")));
    }
    let Parser { lowered, sets, table, .. } =
        compilation.parser.as_ref().expect("nothing is wrong");
    if let Some(fork) = table.forks().first() {
        let message =
            "`backend code;` cannot try several readings: that needs the stack of the tables";
        let help = "remove this line, or mend the conflicts that `$try` or `algorithm glr;` allows";
        let own = lowered.productions[fork.reductions[0].index()].place;
        let error = Diagnostic::error(place, message).help(help);
        return Err(Box::new(error.related(own, "this alternative is tried")));
    }
    let facts = &Facts::of_model(model, lowered, lexer.as_ref());
    Program::plan(&Encoder { grammar: &lowered.grammar, sets, table, facts }, place)
}

fn build_lexer(
    spec: &Spec,
    model: &Model,
    diagnostics: &mut Vec<Diagnostic<Place>>,
) -> Option<Lexer> {
    let most = Effects::MAX_INDEX as usize - 1;
    if [model.terminals.len(), model.patterns.len(), spec.modes.len()]
        .iter()
        .any(|&count| count > most)
    {
        let message =
            format!("a grammar may have at most {most} terminals, patterns and modes each");
        diagnostics.push(
            Diagnostic::error(Span::call_site().into(), message)
                .help("let one pattern match a family of them"),
        );
        return None;
    }
    if spec.extern_type.is_some() {
        return None;
    }
    let has_skip = spec.tokens.iter().any(|token| token.name.is_none() && token.mode == 0);
    let options = lexer::Options {
        modes: spec.modes.len(),
        ignores_case: spec.ignore_case.is_some(),
        skips_space: !has_skip && spec.skip_none.is_none(),
        layout: model.layout,
        limits: spec.limits,
    };
    let name = |id: TerminalId| match &model.terminals[id.index()] {
        terminal if terminal.kind == TerminalKind::Literal => {
            format!("the literal `{}`", terminal.name)
        }
        terminal => format!("token `{}`", terminal.name),
    };
    match Lexer::new(&model.patterns, options, &name) {
        Ok(lexer) => Some(lexer),
        Err(mut errors) => {
            diagnostics.append(&mut errors);
            None
        }
    }
}

fn build_table(
    spec: &Spec,
    model: &mut Model,
    algorithm: Algorithm,
    diagnostics: &mut Vec<Diagnostic<Place>>,
) -> Option<Parser> {
    let mut lowerer = Lowerer::new(model, algorithm, spec.limits);
    let mut round = 0;
    let mut first_size = None;
    loop {
        let lowered = match lowerer.lower() {
            Ok(lowered) => lowered,
            Err(error) => {
                diagnostics.push(*error);
                return None;
            }
        };
        let grammar = &lowered.grammar;
        let sets = Sets::new(&lowered.grammar);
        let errors = checks::barren_or_cyclic(grammar, &sets, &lowered.provenance.origins);
        if !errors.is_empty() {
            for error in errors {
                diagnostics.push(lowered.place(error));
            }
            return None;
        }
        let Ok(table) = Table::build(grammar, &sets, algorithm, spec.limits.get(Limit::States))
        else {
            let place = spec.algorithm.map_or(lowered.productions[0].place, |it| it.1);
            let remedy = match algorithm {
                Algorithm::Lr1 => "use `algorithm ielr;`, which takes the same grammars",
                _ => "take `inline` off some rules",
            };
            diagnostics.push(spec.limits.exceeded(Limit::States, place, "this grammar", remedy));
            return None;
        };
        let added = grammar
            .productions
            .len()
            .saturating_sub(*first_size.get_or_insert(grammar.productions.len()));
        let may_go_on = round < MOST_ROUNDS && added < MOST_ADDED_PRODUCTIONS;
        if !matches!(&table, Table::Lr(table) if may_go_on && lowerer.unfold_optionals(&lowered, table))
        {
            return Some(Parser { algorithm, lowered, sets, table, explanations: Vec::new() });
        }
        round += 1;
    }
}

/// Also reports the marks that do nothing.
fn allow_forks(spec: &Spec, parser: &mut Parser, diagnostics: &mut Vec<Diagnostic<Place>>) {
    let Parser { algorithm, lowered, table, .. } = parser;
    let needed = forks::allow(&lowered.grammar, &lowered.provenance, *algorithm, table);
    let mut needed_marks = Vec::new();
    for index in needed.iter() {
        needed_marks.extend_from_slice(&lowered.productions[index].try_marks);
    }
    let needed = sorted_set(needed_marks);
    for (mark, &place) in spec.try_marks.iter().enumerate() {
        diagnostics.push(match algorithm {
            Algorithm::Ll1 => {
                Diagnostic::error(place, "`$try` needs an LR table, but the algorithm is `ll1`")
                    .help("remove `algorithm ll1;`, or this mark")
            }
            Algorithm::Glr => {
                Diagnostic::warning(place, "this `$try` adds nothing to `algorithm glr;`")
                    .help("remove one of the two")
            }
            // A mark may be one of several that a conflict needs.
            _ if table.conflicting_cells() > 0 && spec.expect.is_none() => return,
            _ if spec.allows_unused || needed.binary_search(&mark).is_ok() => continue,
            _ => Diagnostic::warning(place, "this `$try` settles no conflict").help("remove it"),
        });
    }
}

/// Reports what is wrong with a table.
fn judge(
    spec: &Spec,
    model: &mut Model,
    parser: &mut Parser,
    options: Options,
    diagnostics: &mut Vec<Diagnostic<Place>>,
) {
    let Parser { algorithm, lowered, sets, table, explanations } = parser;
    let grammar = &lowered.grammar;
    let miscount = spec.expect.and_then(|(expected, place)| {
        conflicts::check_expected(table, expected, Notation::Parsegen, place)
    });
    let is_accepted = table.conflicting_cells() == 0 || spec.expect.is_some() && miscount.is_none();
    diagnostics.push_all(miscount);
    diagnostics.push_all(too_many_fields(spec, model, lowered));
    if is_accepted {
        diagnostics
            .push_all(checks::endless(grammar, sets, table).map(|error| lowered.place(error)));
        diagnostics.push_all(resolve::idle_precedence(spec, grammar, table));
        diagnostics.push_all(unusable_alternatives(spec, lowered, table));
    } else if !options.skips_explanations {
        let mut takes = |other| {
            build_table(spec, model, other, &mut Vec::new())
                .is_some_and(|it| it.table.conflicting_cells() == 0)
        };
        *explanations = conflicts::explain_lowered(
            grammar,
            sets,
            table,
            *algorithm,
            &lowered.provenance,
            Setting {
                takes: Some(&mut takes),
                can_fork: !matches!(spec.backend, Some((Backend::Code, _))),
            },
        );
        diagnostics.push_all(explanations.iter().map(|it| lowered.place(it.diagnostic.clone())));
    }
}

/// A warning for each alternative of which no production can be completed.
fn unusable_alternatives(spec: &Spec, lowered: &Lowered, table: &Table) -> Vec<Diagnostic<Place>> {
    let grammar = &lowered.grammar;
    let unusable = usable::unusable(grammar, table, usable::Conflicts::Settled);
    if unusable.is_empty() || spec.allows_unused {
        return Vec::new();
    }
    let mut lost = Vec::new();
    for id in &unusable {
        lost.extend_from_slice(&lowered.productions[id.index()].written);
    }
    let mut kept = Set::default();
    let reachable = reachable(grammar);
    for id in grammar.production_ids() {
        if reachable.contains(grammar[id].head.index()) && unusable.binary_search(&id).is_err() {
            for &alternative in &lowered.productions[id.index()].written {
                kept.insert(alternative);
            }
        }
    }
    let lost = sorted_set(lost)
        .copy_where(|it| !kept.contains(it) && !spec.rules[it.rule].attributes.allows_unused);
    lost.map_each(|id| checks::never_matches(id.find_in(spec).place))
}
