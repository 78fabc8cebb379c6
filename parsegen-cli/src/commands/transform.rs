//! `parsegen transform`

use super::{Outcome, Status, check_format};
use crate::arguments::{Format, Transform};
use crate::console::{self, Out, with_progress};
use crate::document::start_symbol;
use crate::failure::Failure;
use crate::names::Names;
use crate::subject::Subject;
use crate::transform::{Naming, Refusal, transform};
use crate::view::table::production_json;
use crate::write;
use serde_json::{Value, json};
use std::io::Write;

pub fn run(options: &Transform, out: &mut Out) -> Outcome {
    check_format(&options.common, &[])?;
    let subject = Subject::read(&options.common)?;
    let grammar = subject.grammar();
    let start = grammar.name(start_symbol(grammar));
    let declarations = subject.document.compiled.as_ref().map(|it| it.lexer_declarations.as_str());
    let naming = if declarations.is_some() { Naming::Numbers } else { Naming::Primes };
    let limit = options.max_rules;
    let result = with_progress("transforming", || transform(grammar, options.to, naming, limit));
    let result = result.map_err(|refusal| {
        Failure::Message(match refusal {
            Refusal::EmptyLanguage => {
                format!("the language is empty: `{start}` derives no sentence, so no rule is left")
            }
            Refusal::TooLarge => format!(
                "the result would be too large: it exceeds the limit of {limit} productions; \
                 raise it with `--max-rules N`"
            ),
        })
    })?;
    if grammar.starts.len() > 1 {
        console::note(format!("of the entry points, only `{start}` is kept"));
    }
    if grammar.productions.iter().any(|p| p.precedence.is_some() || p.prefers_shift) {
        console::note("precedence is left out: the result has the language of the rules alone");
    }
    if options.common.format == Format::Json {
        let names = Names::new(&result);
        let rules = result.production_ids().skip(1).map(|id| production_json(&names, id));
        let start = names.key(start_symbol(&result));
        out.json(&json!({ "start": start, "rules": rules.collect::<Value>() }))?;
    } else if let Some(declarations) = declarations {
        write!(out, "{}", write::notation::with_declarations(&result, declarations))?;
    } else {
        write!(out, "{}", write::bnf::write(&result))?;
    }
    Ok(Status::Fine)
}
