//! Seeded variants of Lua files, each with one to three tokens deleted, inserted or replaced.

use crate::inputs::Input;
use anyhow::{Result, anyhow, ensure};
use std::ops::Range;

const VARIANTS: usize = 2000;

pub struct Variant {
    /// Its name is that of the file, with the changes.
    pub input: Input,
    pub changes: usize,
}

/// The files take turns. A variant that is still valid is not kept.
pub fn invalid_variants(files: &[Input]) -> Result<Vec<Variant>> {
    let mut originals = Vec::new();
    for file in files {
        let tokens =
            ours_lua::tokens(file.text).map_err(|error| anyhow!("{}:{error}", file.name))?;
        originals.extend((!tokens.is_empty()).then_some((file, tokens)));
    }
    ensure!(!originals.is_empty(), "the Lua files hold no token");
    let mut random = fastrand::Rng::with_seed(1);
    let variants =
        originals.iter().cycle().filter_map(|(file, tokens)| variant(file, tokens, &mut random));
    Ok(variants.take(VARIANTS).collect())
}

/// A new token is a copy of one in the same file, so common tokens are also common mistakes.
fn variant(file: &Input, tokens: &[Range<usize>], random: &mut fastrand::Rng) -> Option<Variant> {
    let count = random.usize(1..=3);
    let mut places = random.choose_multiple(tokens, count);
    places.sort_by_key(|place| place.start);
    let mut name = file.name.clone();
    let mut text = String::new();
    let mut copied = 0;
    for &place in &places {
        let old = &file.text[place.clone()];
        let new = &file.text[tokens[random.usize(..tokens.len())].clone()];
        let (change, new) = match random.u32(..3) {
            0 => (format!("deleted `{old:.20}`"), String::new()),
            1 => (format!("put `{new:.20}` before `{old:.20}`"), format!("{new} {old}")),
            _ => (format!("put `{new:.20}` for `{old:.20}`"), new.to_owned()),
        };
        // The spaces keep neighbours from joining into one token.
        text += &format!("{} {new} ", &file.text[copied..place.start]);
        name +=
            &format!("; line {}: {}", text.matches('\n').count() + 1, change.replace('\n', " "));
        copied = place.end;
    }
    text += &file.text[copied..];
    let is_invalid = ours_lua::recognise(&text).is_none();
    is_invalid.then(|| Variant { input: Input::new(name, text), changes: places.len() })
}
