//! Rows and columns of text, for a terminal, a spreadsheet or Markdown.

use crate::console::{HEADING, Out, PLAIN};
use anstyle::Style;
use std::borrow::Cow;
use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    pub style: Style,
}

impl<T: ToString> From<T> for Cell {
    fn from(text: T) -> Self {
        Self { text: text.to_string(), style: PLAIN }
    }
}

#[derive(Default)]
pub struct Grid {
    /// The first is the header.
    pub rows: Vec<Vec<Cell>>,
    /// The columns before which a terminal gets a vertical line.
    pub dividers: Vec<usize>,
    pub right_aligned: Vec<usize>,
}

impl Grid {
    pub fn with_header(header: impl IntoIterator<Item = impl ToString>) -> Self {
        let heading = |text: String| Cell { text, style: HEADING };
        let header = header.into_iter().map(|text| heading(text.to_string())).collect();
        Self { rows: vec![header], ..Self::default() }
    }

    pub fn text(&self, out: &mut Out) -> io::Result<()> {
        let mut widths = vec![0; self.rows[0].len()];
        for row in &self.rows {
            widths
                .iter_mut()
                .zip(row)
                .for_each(|(most, cell)| *most = cell.text.width().max(*most));
        }
        for row in &self.rows {
            let mut line = String::new();
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                line.push_str(match column {
                    0 => "",
                    _ if self.dividers.contains(&column) => " │ ",
                    _ => "  ",
                });
                let padding = width - cell.text.width();
                let before = if self.right_aligned.contains(&column) { padding } else { 0 };
                line.extend(std::iter::repeat_n(' ', before));
                if !cell.text.is_empty() {
                    line.push_str(&out.paint(cell.style, &cell.text));
                }
                line.extend(std::iter::repeat_n(' ', padding - before));
            }
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }

    pub fn csv(&self, out: &mut Out) -> io::Result<()> {
        // Through a buffer, as the csv crate would hide the kind of an output error.
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in &self.rows {
            writer.write_record(row.iter().map(|cell| no_formula(&cell.text).into_owned()))?;
        }
        out.write_all(&writer.into_inner().map_err(csv::IntoInnerError::into_error)?)
    }

    pub fn markdown(&self, out: &mut Out) -> io::Result<()> {
        for (index, row) in self.rows.iter().enumerate() {
            let cells: Vec<_> = row.iter().map(|cell| no_markup(&cell.text)).collect();
            writeln!(out, "| {} |", cells.join(" | "))?;
            if index == 0 {
                writeln!(out, "|{}", " --- |".repeat(row.len()))?;
            }
        }
        Ok(())
    }
}

/// A spreadsheet would compute `=1+1` or `+=`, but shows a lone sign as it is.
fn no_formula(text: &str) -> Cow<'_, str> {
    let is_formula = text.len() > 1 && text.starts_with(['=', '+', '-', '@', '\t', '\r']);
    if is_formula { format!("'{text}").into() } else { text.into() }
}

fn no_markup(text: &str) -> String {
    let mut escaped = String::new();
    for (at, character) in text.char_indices() {
        let in_word = character == '_' && text[..at].ends_with(char::is_alphanumeric);
        if "\\|*_`[]<>&~".contains(character) && !in_word {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
