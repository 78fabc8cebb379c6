//! The files that the command line names.

use crate::failure::Failure;
use std::io::Read;
use std::path::Path;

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
