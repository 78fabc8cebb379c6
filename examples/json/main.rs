//! Checks a JSON file and counts its values: `cargo run --example json -- FILE`.

mod parser;

use parser::Json;
use std::process::ExitCode;

fn count(json: &Json<'_>) -> usize {
    let mut pending = vec![json];
    let mut count = 0;
    while let Some(json) = pending.pop() {
        count += 1;
        match json {
            Json::Array(items) => pending.extend(items),
            Json::Object(members) => pending.extend(members.iter().map(|(_, value)| value)),
            _ => {}
        }
    }
    count
}

fn check(path: &str) -> Result<usize, String> {
    let text =
        std::fs::read_to_string(path).map_err(|error| format!("error: {path}: {error}\n"))?;
    parser::parse(&text).map(|json| count(&json)).map_err(|error| error.render(path, &text))
}

fn main() -> ExitCode {
    let path = std::env::args().nth(1).ok_or_else(|| "usage: json FILE\n".to_owned());
    match path.and_then(|path| check(&path)) {
        Ok(count) => {
            println!("{count} values");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprint!("{message}");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn builds_a_borrowed_tree() {
    let json = parser::parse(r#"{"a": [1.5e3, "x\n", true], "b": {}}"#).unwrap();
    let items = vec![Json::Number("1.5e3"), Json::String(r"x\n"), Json::Bool(true)];
    assert_eq!(json, Json::Object(vec![("a", Json::Array(items)), ("b", Json::Object(vec![]))]));
    assert_eq!(count(&json), 6);
}
