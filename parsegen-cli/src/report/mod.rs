//! One HTML page with all that is known of a grammar. It loads nothing.
//!
//! What never changes is written here. The script in `page/` draws what does, from [`data`].

mod data;
mod diagrams;
mod lexer;

use crate::console::Source;
use crate::names::{Names, counted};
use crate::running::Runner;
use crate::subject::{Subject, Verdict};
use crate::tables::{conflicts_in_words, state_count, title};
use annotate_snippets::Renderer;
use parsegen_core::theory::{BitSet, Sets, Table};
use serde_json::{Value, json};

const SCRIPT: &str = concat!(
    include_str!("page/dom.js"),
    include_str!("page/model.js"),
    include_str!("page/lexer.js"),
    include_str!("page/parser.js"),
    include_str!("page/layout.js"),
    include_str!("page/graph.js"),
    include_str!("page/table.js"),
    include_str!("page/tree.js"),
    include_str!("page/main.js"),
);

const DAGRE: &str = concat!(
    "/* dagre\n",
    include_str!("../../vendor/dagre.LICENSE"),
    "*/\n",
    include_str!("../../vendor/dagre.min.js"),
);

/// The page opens with `text` in its input box.
pub fn page(subject: &Subject, table: &Table, runner: &Runner, text: &str) -> String {
    let names = Names::new(subject.grammar());
    let mut data = data::of(subject, &names, table);
    data["lexer"] = lexer::data(&runner.lexer);
    let first_row =
        if matches!(table, Table::Ll(_)) { subject.grammar().terminals.len() } else { 0 };
    let avoided =
        runner.avoided.iter().map(|it| json!([first_row + it.row, it.terminal.0, it.production.0]));
    data["avoided"] = avoided.collect();
    data["text"] = text.into();
    let name = std::path::Path::new(&subject.source.name).file_name().unwrap_or_default();
    // A page is passed on, and the folders of its author are nobody's business.
    let source = Source { name: name.to_string_lossy().into(), text: subject.source.text.clone() };
    let slot = |slot: &str| match slot {
        "name" => escaped(&source.name),
        "algorithm" => title(subject.algorithm).into(),
        "summary" => summary(subject, table),
        "conflicts" => conflicts(subject, &source, table),
        "diagrams" => diagrams::html(&names),
        "sets" => sets(&names, &subject.sets),
        "data" => in_script(&data),
        "style" => include_str!("page/page.css").into(),
        "dagre" => DAGRE.into(),
        "script" => SCRIPT.into(),
        _ => unreachable!("the page has no slot `{slot}`"),
    };
    // In one pass, so that a `{{data}}` in the grammar is no slot.
    let fill =
        |part: &str| part.split_once("}}").map_or(part.into(), |(name, rest)| slot(name) + rest);
    include_str!("page/page.html").split("{{").map(fill).collect()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// With no `<` in it, no text can end the script element.
fn in_script(value: &Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

fn summary(subject: &Subject, table: &Table) -> String {
    let mut parts = vec![format!("<b>{}</b>", title(subject.algorithm))];
    parts.extend(subject.sizes().map(|(count, noun)| counted(count, noun)));
    parts.extend(state_count(table).map(|count| counted(count, "state")));
    let class = if matches!(subject.verdict(table), Verdict::Fine) { "good" } else { "bad" };
    parts.push(format!("<a class={class} href=#conflicts>{}</a>", conflicts_in_words(table)));
    parts.join(" · ")
}

fn conflicts(subject: &Subject, source: &Source, table: &Table) -> String {
    let settled = match table {
        Table::Lr(lr) if !lr.settled.is_empty() => {
            format!(" Precedence settles {}.", counted(lr.settled.len(), "cell"))
        }
        _ => String::new(),
    };
    let meant = match subject.verdict(table) {
        Verdict::Fine if table.conflicting_cells() > 0 => ", as the grammar expects",
        _ => "",
    };
    let algorithm = title(subject.algorithm);
    let found = conflicts_in_words(table);
    let mut html = format!("<p>The {algorithm} table has {found}{meant}.{settled}</p>");
    for explanation in subject.explanations(table) {
        let text = source.render(&subject.placed(&explanation), &Renderer::plain());
        let (headline, rest) = text.split_once('\n').unwrap_or((&text, ""));
        let headline = escaped(headline.trim_start_matches("error: "));
        let rest = escaped(rest);
        html += &format!("<pre class=panel><b class=bad>{headline}</b>\n{rest}</pre>");
    }
    html
}

fn sets(names: &Names<'_>, sets: &Sets) -> String {
    let members = |set: &BitSet| escaped(&names.labels(names.ordered(set)).join(" "));
    let mut html = "<table><thead><tr><th>Rule<th>Nullable<th>FIRST<th>FOLLOW<tbody>".to_owned();
    for rule in &names.nonterminals {
        let at = rule.index();
        html += &format!(
            "<tr><th><a href=#rule-{at}>{}</a><td>{}<td>{}<td>{}",
            escaped(names.label(rule)),
            if sets.nullable.contains(at) { "yes" } else { "no" },
            members(&sets.first[at]),
            members(&sets.follow[at]),
        );
    }
    html + "</table>"
}
