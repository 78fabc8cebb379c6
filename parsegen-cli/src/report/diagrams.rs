//! A railroad diagram for each rule.

use super::escaped;
use crate::names::Names;
use parsegen_core::theory::{NonterminalId, ProductionId, Symbol};
use railroad::{
    Choice, Comment, Diagram, Link, Node, NonTerminal, Sequence, SimpleEnd, SimpleStart, Terminal,
};

pub fn html(names: &Names<'_>) -> String {
    names.nonterminals.iter().map(|&rule| figure(names, rule)).collect()
}

fn figure(names: &Names<'_>, rule: NonterminalId) -> String {
    let tracks = names.grammar[rule].productions.iter().map(|&id| track(names, id));
    let parts: Vec<Box<dyn Node>> =
        vec![Box::new(SimpleStart), Box::new(Choice::new(tracks.collect())), Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(parts));
    let width = diagram.width().to_string();
    diagram.attr("width".into()).or_insert(width);
    let name = escaped(names.label(rule));
    format!(
        "<figure class=panel id=rule-{}><figcaption>{name}</figcaption>{diagram}</figure>",
        rule.0
    )
}

/// The production's number, then its symbols.
fn track(names: &Names<'_>, id: ProductionId) -> Sequence<Box<dyn Node>> {
    let mut track = Sequence::<Box<dyn Node>>::new(vec![Box::new(Comment::new(id.0.to_string()))]);
    for &symbol in &names.grammar[id].body {
        let label = names.label(symbol).to_owned();
        track.push(match symbol {
            Symbol::Terminal(_) => Box::new(Terminal::new(label)),
            Symbol::Nonterminal(rule) => {
                Box::new(Link::new(NonTerminal::new(label), format!("#rule-{}", rule.0)))
            }
        });
    }
    track
}
