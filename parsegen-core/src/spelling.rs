//! Near misses among names, and how to write a literal.

use crate::collections::CollectVec;

/// The number of letters to insert, delete, change or swap with a neighbour to turn `a` into `b`.
pub(crate) fn distance(a: &str, b: &str) -> usize {
    let a = a.chars().collect_vec();
    let b = b.chars().collect_vec();
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect_vec()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let changed = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = changed.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// The one of `names` that `word` is most likely a slip for.
pub(crate) fn nearest<'n>(word: &str, names: &[&'n str]) -> Option<&'n str> {
    let slips = word.chars().count().max(3) / 3;
    let word = word.to_lowercase();
    let mut nearest = None;
    let mut bound = (slips + 1).min(word.chars().count());
    for &name in names {
        if name.len().abs_diff(word.len()) <= slips {
            let distance = distance(&word, &name.to_lowercase());
            if distance < bound {
                nearest = Some(name);
                bound = distance;
            }
        }
    }
    nearest
}

/// Whether an undeclared `word` is a keyword, and not a name that was forgotten.
pub(crate) fn is_keyword(word: &str) -> bool {
    !word.chars().find(|letter| letter.is_alphabetic()).is_some_and(char::is_uppercase)
}

/// A literal as a rule would have it: bare where that is allowed, else quoted.
pub(crate) fn spell_literal(text: &str) -> String {
    let is_word = text.chars().all(|c| c.is_alphanumeric() || c == '_') && is_keyword(text);
    let is_punctuation = text.chars().all(|c| "+-*/%^!&<>=@.,:#?~".contains(c))
        && !["->", "=>", "//", "/*"].iter().any(|own| text.contains(own));
    if is_word || is_punctuation { text.to_owned() } else { format!("{text:?}") }
}
