//! `parsegen convert`

use super::{Failure, Outcome, check_format};
use crate::arguments::{Common, Format};
use crate::console::{self, Out};
use crate::names::counted;
use crate::read::useless;
use crate::subject::{Subject, conflicts_in_words, lr_conflicts};
use crate::write::notation::{Conversion, convert};
use parsegen_core::conflicts::{Expected, Notation};
use parsegen_core::theory::{Sets, productive};
use serde_json::json;
use std::io::Write;

pub fn run(options: &Common, out: &mut Out) -> Outcome {
    check_format(options, &[])?;
    let mut subject = Subject::read(options)?;
    let Conversion { body, notes } = from_other_syntax(options, &mut subject)?;
    notes.iter().for_each(console::note);
    match options.format {
        Format::Json => out.json(&json!({ "grammar": body, "notes": notes }))?,
        _ => write!(out, "{body}")?,
    }
    Ok(true)
}

fn from_other_syntax(options: &Common, subject: &mut Subject) -> Result<Conversion, Failure> {
    if !productive(subject.grammar()).contains(0) {
        return Err(Failure::Message("the start rule derives no sentence".into()));
    }
    let dropped = useless::drop_unproductive(&mut subject.document);
    subject.sets = Sets::new(subject.grammar());
    let table = subject.table()?;
    let found = lr_conflicts(&table);
    let mut details = subject.document.details.clone();
    details.algorithm = options.algorithm.or(details.algorithm);
    details.max_states = options.max_states;
    details.expect = (found != Expected::default()).then_some((found, 0..0));
    let textbook = subject.document.provenance.notation == Notation::Bnf;
    let mut conversion = convert(subject.grammar(), &details, textbook);
    if dropped > 0 {
        let rules = counted(dropped, "rule");
        conversion.notes.push(format!("left out: {rules} from which no sentence can be derived"));
    }
    if details.expect.is_some() {
        let conflicts = conflicts_in_words(&table);
        conversion.notes.push(format!("`expect` accepts {conflicts}, settled as Bison does"));
    }
    Ok(conversion)
}
