//! The Lua inputs, and what is compared of their trees.

pub mod census;
pub mod variants;

use crate::inputs::{Input, files_under, read};
use anyhow::{Context, Result, ensure};
use std::env;

pub fn files() -> Result<Vec<Input>> {
    let folders = env::var_os("PARSEGEN_LUA")
        .context("set PARSEGEN_LUA to a list of folders with Lua files: see docs/performance.md")?;
    let mut files = Vec::new();
    for folder in env::split_paths(&folders) {
        let paths = files_under(&folder, "lua")?;
        ensure!(!paths.is_empty(), "{} holds no Lua file", folder.display());
        for path in paths {
            files.push(Input::new(path.to_string_lossy(), read(&path)?));
        }
    }
    files.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(files)
}
