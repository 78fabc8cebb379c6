//! The grammar that a command works on: reading it, building its table, judging its conflicts.

use crate::arguments::Common;
use crate::commands::Failure;
use crate::console::{self, Source, with_progress};
use crate::document::{Diagnostic, Document};
use crate::names::counted;
use crate::read::text::{Decoded, decode_grammar};
use crate::read::{Syntax, bison, bnf, notation, useless};
use parsegen_core::conflicts::{self, Expected, Explanation};
use parsegen_core::diagnostic::Severity;
use parsegen_core::theory::lr::{DEFAULT_MAX_STATES, TooManyStates};
use parsegen_core::theory::{Algorithm, Grammar, Sets, Table, TerminalKind, usable};
use parsegen_core::{Options, checks};
use std::io::Read;
use std::path::Path;

pub struct Subject {
    pub source: Source,
    pub document: Document,
    pub sets: Sets,
    pub algorithm: Algorithm,
    pub max_states: usize,
}

/// Whether a table's conflicts are those that the file declares.
pub enum Verdict {
    Fine,
    Conflicts,
    Miscounted(Box<Diagnostic>),
}

impl Subject {
    /// As [`Self::read_strictly`], but goes on with what the macro refuses if there is a grammar in it.
    pub fn read(options: &Common) -> Result<Self, Failure> {
        let subject = Self::load(options)?;
        for refusal in subject.refusals() {
            let warning = Diagnostic { severity: Severity::Warning, ..refusal.clone() };
            subject.source.show(&warning.note("note: in the macro, this is an error"));
        }
        Ok(subject)
    }

    /// Reads the file, and shows its warnings or errors.
    pub fn read_strictly(options: &Common) -> Result<Self, Failure> {
        let subject = Self::load(options)?;
        match subject.refusals() {
            [] => Ok(subject),
            refusals => Err(Failure::shown(&subject.source, refusals)),
        }
    }

    fn load(options: &Common) -> Result<Self, Failure> {
        let (name, bytes) = read_file(&options.file)?;
        let Decoded { text, guessed } = decode_grammar(&bytes)
            .map_err(|fault| Failure::Message(format!("cannot read {name}: {fault}")))?;
        let subject = Self::of(Source { name, text }, options, options.algorithm);
        if subject.is_err() && !guessed.is_empty() {
            console::note("the file is not UTF-8, and was read as Windows-1252: save it as UTF-8");
        }
        let mut subject = subject?;
        let Self { source, document, .. } = &mut subject;
        document.details.warnings.extend(guessed_encoding(source, &document.grammar, &guessed));
        document.details.warnings.iter().for_each(|it| source.show(it));
        Ok(subject)
    }

    /// Reads the text again, as what a `grammar!` makes of its groups depends on the algorithm.
    pub fn under(self, algorithm: Algorithm, options: &Common) -> Result<Self, Failure> {
        Self::of(self.source, options, Some(algorithm))
    }

    fn of(source: Source, options: &Common, algorithm: Option<Algorithm>) -> Result<Self, Failure> {
        let syntax = options.from.or(Syntax::of_path(&options.file));
        let syntax = syntax.unwrap_or_else(|| Syntax::of_text(&source.text));
        if options.grammar.is_some() && syntax != Syntax::Rust {
            let message = format!("`--grammar` is for Rust files, and {} is none", source.name);
            return Err(Failure::Message(message));
        }
        let overrides = Options { algorithm, max_states: options.max_states, ..Options::default() };
        let document = match syntax {
            Syntax::Rust => notation::in_rust(&source.text, options.grammar.as_deref(), overrides),
            Syntax::Grammar => notation::body(&source.text, overrides),
            Syntax::Bison => bison::read(&source.text),
            Syntax::Bnf => bnf::read(&source.text, options.symbols),
        };
        let mut document = document.map_err(|errors| {
            let failure = Failure::shown(&source, &errors);
            let is_plain =
                Syntax::of_text(&source.text) == Syntax::Bnf && !source.text.contains(';');
            if syntax == Syntax::Grammar
                && is_plain
                && bnf::read(&source.text, options.symbols).is_ok()
            {
                console::note("this looks like BNF, which `--from bnf` reads");
            }
            failure
        })?;
        if document.compiled.is_none() {
            document.details.warnings.extend(useless::warnings(&document));
        }
        if syntax == Syntax::Bison {
            useless::drop_unproductive(&mut document);
        }
        let details = &document.details;
        Ok(Self {
            sets: Sets::new(&document.grammar),
            algorithm: algorithm.or(details.algorithm).unwrap_or_default(),
            max_states: options.max_states.or(details.max_states).unwrap_or(DEFAULT_MAX_STATES),
            source,
            document,
        })
    }

    fn refusals(&self) -> &[Diagnostic] {
        self.document.compiled.as_ref().map_or(&[], |compiled| &compiled.refusals)
    }

    pub fn grammar(&self) -> &Grammar {
        &self.document.grammar
    }

    /// How many of what there are, without what is added to every grammar.
    pub fn sizes(&self) -> [(usize, &'static str); 3] {
        let Grammar { terminals, nonterminals, productions, starts } = self.grammar();
        let is_written = |kind| matches!(kind, TerminalKind::Literal | TerminalKind::Named);
        [
            (productions.len() - starts.len(), "rule"),
            (nonterminals.len() - starts.len(), "nonterminal"),
            (terminals.iter().filter(|terminal| is_written(terminal.kind)).count(), "terminal"),
        ]
    }

    pub fn table_by(&self, algorithm: Algorithm) -> Result<Table, TooManyStates> {
        with_progress(&format!("building the {} table", title(algorithm)), || {
            Table::build(self.grammar(), &self.sets, algorithm, self.max_states)
        })
    }

    pub fn table(&self) -> Result<Table, Failure> {
        self.table_by(self.algorithm).map_err(|TooManyStates { limit }| {
            let smaller = match self.algorithm {
                Algorithm::Lr1 => ", or use `--algorithm ielr`, which takes the same grammars",
                _ => "",
            };
            Failure::Message(format!(
                "the {} automaton of {} exceeds the limit of {limit} states: raise it with \
                 `--max-states N`{smaller}",
                title(self.algorithm),
                self.source.name,
            ))
        })
    }

    pub fn verdict(&self, table: &Table) -> Verdict {
        let Document { details, provenance, .. } = &self.document;
        // The file's count is no promise about another algorithm than the file's.
        let is_promised = self.algorithm == details.algorithm.unwrap_or_default();
        if let Some((expected, place)) = details.expect.clone() {
            match conflicts::check_expected(table, expected, provenance.notation, place) {
                None => return Verdict::Fine,
                Some(error) if is_promised => return Verdict::Miscounted(error.into()),
                Some(_) => {}
            }
        }
        if table.conflicting_cells() == 0 { Verdict::Fine } else { Verdict::Conflicts }
    }

    pub fn explanations(&self, table: &Table) -> Vec<Explanation> {
        let Document { grammar, provenance, .. } = &self.document;
        with_progress("looking for examples of the conflicts", || {
            conflicts::explain(grammar, &self.sets, table, self.algorithm, provenance)
        })
    }

    pub fn placed(&self, explanation: &Explanation) -> Diagnostic {
        let places = &self.document.places.productions;
        explanation.diagnostic.clone().map_places(|id| places[id.index()].clone())
    }

    /// For a `grammar!`, the compiler has done this already.
    pub fn warn_of_unusable(&mut self, table: &Table) {
        let Document { grammar, places, details, compiled: None, .. } = &mut self.document else {
            return;
        };
        for production in usable::unusable(grammar, table, usable::Conflicts::Settled) {
            let warning = checks::never_matches(places.productions[production.index()].clone());
            self.source.show(&warning);
            details.warnings.push(warning);
        }
    }

    /// For a command that goes on despite conflicts. Returns whether there are none to mind.
    pub fn warn_of_conflicts(&self, table: &Table) -> bool {
        match self.verdict(table) {
            Verdict::Fine => return true,
            Verdict::Miscounted(error) => self.source.show(&error),
            Verdict::Conflicts => console::warning(format!(
                "the {} table has {}; `parsegen check` explains them",
                title(self.algorithm),
                conflicts_in_words(table),
            )),
        }
        false
    }
}

/// The name to show, and the content. `-` is standard input.
pub fn read_file(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let (name, bytes) = if path == Path::new("-") {
        let mut bytes = Vec::new();
        ("<stdin>".into(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (path.display().to_string(), std::fs::read(path))
    };
    let bytes = bytes.map_err(|error| Failure::Message(format!("cannot read {name}: {error}")))?;
    Ok((name, bytes))
}

/// A guess matters only where it reached a symbol.
fn guessed_encoding(source: &Source, grammar: &Grammar, guessed: &[char]) -> Option<Diagnostic> {
    let terminals = grammar.terminals.iter().map(|terminal| &terminal.name);
    let names = terminals.chain(grammar.nonterminals.iter().map(|rule| &rule.name));
    let character = names.flat_map(|name| name.chars()).find(|c| guessed.contains(c))?;
    let at = source.text.find(character)?;
    let message = format!("the file is not UTF-8; read as Windows-1252, this is `{character}`");
    let warning = Diagnostic::warning(at..at + character.len_utf8(), message);
    Some(warning.help("if another character is meant, save the file as UTF-8"))
}

pub fn title(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Lr0 => "LR(0)",
        Algorithm::Slr => "SLR(1)",
        Algorithm::Lalr => "LALR(1)",
        Algorithm::Ielr => "IELR(1)",
        Algorithm::Lr1 => "LR(1)",
        Algorithm::Ll1 => "LL(1)",
    }
}

pub fn state_count(table: &Table) -> Option<usize> {
    match table {
        Table::Lr(table) => Some(table.rows.len()),
        Table::Ll(_) => None,
    }
}

/// An LL(1) table has neither kind.
pub fn lr_conflicts(table: &Table) -> Expected {
    match table {
        Table::Lr(lr) => {
            Expected { shift_reduce: lr.shift_reduce(), reduce_reduce: lr.reduce_reduce() }
        }
        Table::Ll(_) => Expected::default(),
    }
}

/// `no conflicts`, `1 shift/reduce and 2 reduce/reduce conflicts`
pub fn conflicts_in_words(table: &Table) -> String {
    match table {
        _ if table.conflicting_cells() == 0 => "no conflicts".into(),
        Table::Ll(table) => counted(table.conflicts.len(), "conflict"),
        Table::Lr(table) => match (table.shift_reduce(), table.reduce_reduce()) {
            (shift, 0) => counted(shift, "shift/reduce conflict"),
            (0, reduce) => counted(reduce, "reduce/reduce conflict"),
            (shift, reduce) => format!("{shift} shift/reduce and {reduce} reduce/reduce conflicts"),
        },
    }
}
