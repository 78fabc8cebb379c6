//! The top-level modules import one way.

use std::fs;
use std::path::{Path, PathBuf};

/// A module may import only those before it.
const LAYERS: &[&str] = &[
    "numbering",
    "collections",
    "diagnostic",
    "spelling",
    "theory",
    "limits",
    "notation",
    "lexer",
    "resolve",
    "lower",
    "checks",
    "conflicts",
    "encode",
    "code",
    "load",
    "compile",
];

fn files_under(path: &Path) -> Vec<PathBuf> {
    if path.is_file() {
        return vec![path.to_owned()];
    }
    fs::read_dir(path).unwrap().flat_map(|entry| files_under(&entry.unwrap().path())).collect()
}

/// The word after each `crate::` outside comments. For `crate::{…}` it is empty, which is no layer.
fn imports(source: &str) -> Vec<&str> {
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    paths.filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next()).collect()
}

#[test]
fn modules_import_only_earlier_layers() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in fs::read_dir(root).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module == "lib" || module.starts_with('.') {
            continue;
        }
        let Some(layer) = LAYERS.iter().position(|&name| name == module) else {
            panic!("give `{module}` a place in `LAYERS`");
        };
        for file in files_under(&path) {
            for import in imports(&fs::read_to_string(&file).unwrap()) {
                assert!(
                    LAYERS[..=layer].contains(&import),
                    "{} uses `crate::{import}`, which is not a layer before `{module}`",
                    file.display()
                );
            }
        }
    }
}
