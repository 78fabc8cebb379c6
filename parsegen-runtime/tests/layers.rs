//! The runtime's modules use each other in one direction.

use std::fs;
use std::path::Path;

/// A module may use those of the layers before its own.
const LAYERS: [&[&str]; 6] = [
    &["encoding", "hints"],
    &["errors"],
    &["drivers"],
    &["sources", "builders", "race"],
    &["recovery", "code"],
    &["parser"],
];

fn code_under(path: &Path) -> String {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return entries.map(|entry| code_under(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
}

#[test]
fn each_module_uses_only_the_layers_before_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut uses = 0;
    for entry in fs::read_dir(&source).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module == "lib" {
            continue;
        }
        let layer = LAYERS.iter().position(|layer| layer.contains(&module)).expect(module);
        for rest in code_under(&path).split("crate::").skip(1) {
            let used = rest.split("::").next().unwrap();
            let is_earlier = LAYERS[..layer].iter().any(|layer| layer.contains(&used));
            assert!(used == module || is_earlier, "`{module}` uses `{used}`");
            uses += 1;
        }
    }
    assert!(uses > 50);
}
