//! From the command line's options to a [`Subject`], showing what is wrong with the file.

use super::Subject;
use crate::arguments::Common;
use crate::console::{self, Source};
use crate::document::Diagnostic;
use crate::failure::Failure;
use crate::files::read_file;
use crate::read::text::{Decoded, decode_grammar};
use crate::read::{Syntax, bison, bnf, notation, useless};
use parsegen_core::Options;
use parsegen_core::diagnostic::Severity;
use parsegen_core::theory::lr::DEFAULT_MAX_STATES;
use parsegen_core::theory::{Algorithm, Grammar, Sets};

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
