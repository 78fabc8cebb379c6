//! The Python example, and `indentation`, against Python's own `ast` and `tokenize`.
//!
//! `PARSEGEN_PYTHON` is the folder of Debian's libpython3.11-stdlib and libpython3.11-testsuite.

#[path = "support/changes.rs"]
mod changes;
#[path = "../examples/languages/python/parser/mod.rs"]
mod parser;

use fastrand::Rng;
use parsegen::Kind;
use parser::SyntaxKind;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

const SPARE: &str = "False None and as assert async await break class continue def del elif else except finally \
    for from global if import in is lambda nonlocal not or pass raise return try while with yield match case _ \
    + - * ** / // % @ << & | ^ ~ := < == != ( ) [ ] { } , : . ; = -> += ... x 1 1.5 2j 's' b's' f's' \\ ?";

struct Python(Child);

impl Python {
    fn start() -> Self {
        let mut command = Command::new("python3.11");
        command.args(["-c", include_str!("support/reference.py")]);
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        Self(child.expect("python3.11 is not installed"))
    }

    fn ask(&mut self, task: &str, text: &str) -> String {
        write!(self.0.stdin.as_ref().unwrap(), "{task} {}\n{text}", text.len()).unwrap();
        let mut answer = BufReader::new(self.0.stdout.as_mut().unwrap()).lines();
        answer.next().expect("Python has stopped").unwrap()
    }

    /// The message of `ast.parse`, if it refuses `text`.
    fn error(&mut self, text: &str) -> Option<String> {
        Some(self.ask("parse", text)).filter(|message| !message.is_empty())
    }
}

impl Drop for Python {
    fn drop(&mut self) {
        self.0.wait().unwrap();
    }
}

/// Those in UTF-8, each with whether it belongs to the test suite.
fn files() -> Vec<(PathBuf, String, bool)> {
    let root =
        PathBuf::from(std::env::var_os("PARSEGEN_PYTHON").expect("PARSEGEN_PYTHON is not set"));
    let mut pending = vec![root.clone()];
    let mut files = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "py")
            && let Ok(text) = std::fs::read_to_string(&path)
        {
            let is_test =
                path.strip_prefix(&root).unwrap().iter().any(|it| it == "test" || it == "tests");
            files.push((path, text, is_test));
        }
    }
    files.sort();
    let tests = files.iter().filter(|file| file.2).count();
    assert!(tests > 700 && files.len() - tests > 500, "{tests} of {}", files.len());
    files
}

#[test]
#[ignore = "needs Python 3.11 with its test suite"]
fn it_accepts_every_file_that_python_does() {
    let mut python = Python::start();
    let files = files();
    for (path, text, _) in &files {
        if let Err(error) = parser::parse(text) {
            assert!(python.error(text).is_some(), "{}", error.render(path.display(), text));
        }
    }
    println!("{} files", files.len());
}

#[test]
#[ignore = "needs Python 3.11 with its test suite"]
fn layout_is_that_of_tokenize() {
    let letter = |(kind, _)| match kind {
        SyntaxKind::Newline => 'N',
        SyntaxKind::Indent => 'I',
        SyntaxKind::Dedent => 'D',
        _ => '.',
    };
    let mut python = Python::start();
    for (path, text, _) in files().iter().filter(|file| !file.2) {
        let ours: String =
            parser::parser().tokens(text).filter(|it| !it.0.is_skipped()).map(letter).collect();
        assert!(ours == python.ask("layout", text), "{}", path.display());
    }
}

#[test]
#[ignore = "needs Python 3.11 with its test suite"]
fn it_agrees_with_python_on_changes_of_one_token() {
    let spare: Vec<_> = SPARE.split_whitespace().collect();
    let mut python = Python::start();
    let mut files = files();
    files
        .retain(|(_, text, _)| (200..12_000).contains(&text.len()) && python.error(text).is_none());
    let mut rng = Rng::with_seed(0);
    let mut tried = 0;
    let mut valid = 0;
    let mut differences = 0;
    while tried < changes::rounds(3000) {
        let (_, text, _) = rng.choice(&files).unwrap();
        let tokens = parser::parser()
            .tokens(text)
            .filter(|(kind, span)| !kind.is_skipped() && !span.is_empty());
        let tokens: Vec<_> = tokens.map(|(_, span)| span).collect();
        if tokens.is_empty() {
            continue;
        }
        let (changed, line) = changes::one_token(text, &tokens, &spare, &mut rng);
        let ours = parser::parse(&changed).err();
        let theirs = python.error(&changed);
        tried += 1;
        valid += usize::from(theirs.is_none());
        if ours.is_some() != theirs.is_some() {
            differences += 1;
            println!("{line}\n    here: {ours:?}\n    Python: {theirs:?}");
        }
    }
    println!("{differences} of {tried} differ; Python accepts {valid}");
    assert!(differences * 100 <= tried && (tried / 10..tried / 2).contains(&valid));
}
