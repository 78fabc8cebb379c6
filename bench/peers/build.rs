//! Runs LALRPOP: on each grammar as it stands, and on those for logos again as recursive ascent.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()?;
    for language in ["json", "arithmetic"] {
        let grammar = fs::read_to_string(format!("src/{language}/tokens.lalrpop"))?;
        assert!(grammar.contains("\ngrammar"), "no place for the attribute");
        let path = out.join(language).join("ascent.lalrpop");
        fs::write(&path, grammar.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1))?;
        lalrpop::Configuration::new().set_out_dir(out.join(language)).process_file(path)?;
    }
    Ok(())
}
