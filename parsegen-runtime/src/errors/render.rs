//! Draws an error's lines of source with marks under them.

use super::location::boundary_before;
use super::text::{is_unprintable, printable, width};
use super::{Error, ErrorKind, Locator};
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::Range;

/// How many characters of a long line are shown before a mark and from it on.
const BEFORE: usize = 60;
const AFTER: usize = 60;
const TAB: &str = "    ";

impl<E: Display> Error<E> {
    /// The message over the line of `source` that it is about, with a caret; then a final newline.
    ///
    /// ```text
    /// error: expected `+` or `)`, found end of input
    ///  --> sum.txt:1:7
    ///   |
    /// 1 | (1 + 2
    ///   | - opened here
    ///   |       ^ missing `)`
    /// ```
    ///
    /// Of a long line it shows a window, and control characters are replaced.
    pub fn render(&self, file_name: impl Display, source: &str) -> String {
        let start = boundary_before(source, self.span().start);
        let (line, column) = match self.line() {
            0 => Locator::new(source).locate(start),
            line => (line, self.column()),
        };
        // The end of the input is drawn after the last text, and not on an empty line below it.
        let is_at_end = self.kind() == ErrorKind::UnexpectedEnd && start == source.len();
        let own = if is_at_end { source.trim_end().len()..0 } else { self.span() };
        let mut marks: Vec<_> = (self.0.details.labels(own).into_iter().enumerate())
            .map(|(index, (span, words))| {
                let from = boundary_before(source, span.start);
                let span = from..boundary_before(source, span.end).max(from);
                (span, if index == 0 { "^" } else { "-" }, words)
            })
            .collect();
        marks.sort_by_key(|(span, ..)| span.start);
        let line_of = |offset: usize| {
            let between = &source.as_bytes()[offset.min(start)..offset.max(start)];
            let breaks = between.iter().filter(|&&byte| byte == b'\n').count();
            if offset < start { line.saturating_sub(breaks) } else { line + breaks }
        };
        let last_line = marks.last().map_or(line, |(span, ..)| line_of(span.start));
        let gutter = " ".repeat(last_line.to_string().len());

        let message = self.message();
        let file_name = printable(&file_name.to_string());
        let mut out =
            format!("error: {message}\n{gutter}--> {file_name}:{line}:{column}\n{gutter} |\n");
        let mut shown: Option<Window> = None;
        for (span, sign, words) in marks {
            let window = shown.take().filter(|window| span.start <= window.range.end);
            let window = window.unwrap_or_else(|| {
                let window = Window::around(source, span.start);
                let number = line_of(span.start);
                let digits = gutter.len();
                out += format!("{number:>digits$} | {}", window.text(source)).trim_end();
                out.push('\n');
                window
            });
            let (indent, length) = window.measure(source, span);
            out += format!("{gutter} | {}{} {words}", " ".repeat(indent), sign.repeat(length))
                .trim_end();
            out.push('\n');
            shown = Some(window);
        }
        out
    }
}

/// The part of one line that is shown.
struct Window {
    range: Range<usize>,
    is_cut_before: bool,
    is_cut_after: bool,
}

impl Window {
    fn around(source: &str, offset: usize) -> Self {
        let mut start = offset;
        let mut end = offset;
        let in_line = |character: &char| *character != '\n';
        let before = |start: usize| source[..start].chars().next_back().filter(in_line);
        let after = |end: usize| source[end..].chars().next().filter(in_line);
        for _ in 0..BEFORE {
            let Some(character) = before(start) else { break };
            start -= character.len_utf8();
        }
        for _ in 0..AFTER {
            let Some(character) = after(end) else { break };
            end += character.len_utf8();
        }
        Self {
            range: start..end,
            is_cut_before: before(start).is_some(),
            is_cut_after: after(end).is_some(),
        }
    }

    fn text(&self, source: &str) -> String {
        let line = &source[self.range.clone()];
        let line = self.shown(line.strip_suffix('\r').unwrap_or(line));
        if self.is_cut_after { line + "…" } else { line }
    }

    /// The look of `text`, which starts where the window does.
    fn shown(&self, text: &str) -> String {
        let mut shown = String::from(if self.is_cut_before { "…" } else { "" });
        let text = if self.range.start == 0 { text.trim_start_matches('\u{feff}') } else { text };
        for character in text.chars() {
            match character {
                '\t' => shown += TAB,
                _ if is_unprintable(character) => shown.push(char::REPLACEMENT_CHARACTER),
                _ => shown.push(character),
            }
        }
        shown
    }

    /// The columns before `span` and, at least one, under it.
    fn measure(&self, source: &str, span: Range<usize>) -> (usize, usize) {
        let columns = |end: usize| {
            let text = source[self.range.start..end.min(self.range.end)].trim_end_matches('\r');
            self.shown(text).chars().map(width).sum::<usize>()
        };
        let indent = columns(span.start);
        (indent, columns(span.end).saturating_sub(indent).max(1))
    }
}
