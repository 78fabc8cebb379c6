//! The texts to parse. They are leaked, so that a result may borrow from them in any type.

use anyhow::{Context, Result, ensure};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub text: &'static str,
}

impl Input {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into().leak() }
    }
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn folder(variable: &str, contents: &str) -> Result<PathBuf> {
    let path = env::var_os(variable).with_context(|| format!("set {variable} to {contents}"))?;
    fs::canonicalize(&path).with_context(|| format!("{variable} is {}", path.display()))
}

fn json_folder() -> Result<PathBuf> {
    folder("PARSEGEN_JSON", "the folder with `bench` and `conformance`: see docs/performance.md")
}

/// The files with this extension at any depth, in order.
pub fn files_under(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?
    {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            files.extend(files_under(&entry.path(), extension)?);
        } else if entry.path().extension().is_some_and(|found| found == extension) {
            files.push(entry.path());
        }
    }
    files.sort();
    Ok(files)
}

pub fn json_files() -> Result<Vec<Input>> {
    let folder = json_folder()?.join("bench");
    let file = |name| Ok(Input::new(name, read(&folder.join(format!("{name}.json")))?));
    ["canada", "citm_catalog", "twitter"].into_iter().map(file).collect()
}

/// The valid and invalid texts of JSONTestSuite, which show that no contestant checks less.
pub fn json_edge_cases() -> Result<Vec<Input>> {
    /// Longer cases nest deeply enough to overflow the stack of a recursive parser.
    const LONGEST: usize = 2000;
    let folder = json_folder()?.join("conformance");
    let mut cases = Vec::new();
    for path in files_under(&folder, "json")? {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let text = String::from_utf8(fs::read(&path)?).ok().filter(|text| text.len() <= LONGEST);
        cases.extend(text.filter(|_| !name.starts_with("i_")).map(|text| Input::new(name, text)));
    }
    ensure!(!cases.is_empty(), "{} holds no JSON file", folder.display());
    Ok(cases)
}

/// 4 MB: numbers of one to four digits, the four operators alike, and a group for one operand in five.
pub fn arithmetic() -> Input {
    let mut random = fastrand::Rng::with_seed(1);
    let mut text = String::new();
    write_operand(&mut random, &mut text, 0);
    while text.len() < 4_000_000 {
        write_operation(&mut random, &mut text, 0);
    }
    Input::new("arithmetic", text)
}

fn write_operation(random: &mut fastrand::Rng, text: &mut String, depth: usize) {
    text.push_str([" + ", " - ", " * ", " / "][random.usize(..4)]);
    write_operand(random, text, depth);
}

fn write_operand(random: &mut fastrand::Rng, text: &mut String, depth: usize) {
    if depth < 12 && random.u32(..5) == 0 {
        text.push('(');
        write_operand(random, text, depth + 1);
        for _ in 0..random.u32(1..=3) {
            write_operation(random, text, depth + 1);
        }
        text.push(')');
    } else {
        let limit = 10_u32.pow(random.u32(1..=4));
        write!(text, "{}", random.u32(1..limit)).expect("a string takes any text");
    }
}

pub fn arithmetic_edge_cases() -> Vec<Input> {
    let cases =
        ["", " 7\t", "8-4-2", "8/4/2", "1/0", "\n( 1 )\r", "1+", "(1", "1)", "1 2", "-1", "x"];
    cases.map(|text| Input::new(format!("{text:?}"), text)).into()
}
