//! Faults of a whole grammar that no single rule shows, and that no driver could cope with.

use crate::collections::{CollectVec, SliceToVec, empty_lists, sort_by_key, sorted_set};
use crate::diagnostic::Diagnostic;
use crate::lower::Origin;
use crate::theory::lr::{Action, Automaton, State, StateId};
use crate::theory::{
    BitSet, Grammar, NonterminalId, ProductionId, Sets, Symbol, Table, TerminalId, components,
    deriving_themselves, productive,
};

/// Rules that derive no text or derive themselves. Each error stands on a production.
pub fn barren_or_cyclic(
    grammar: &Grammar,
    sets: &Sets,
    origins: &[Origin],
) -> Vec<Diagnostic<ProductionId>> {
    let mut errors = barren(grammar, origins);
    for cycle in deriving_themselves(grammar, sets) {
        let is_in_cycle =
            |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(id) if cycle.contains(id));
        let closes = |id: &ProductionId| {
            let body = &grammar[*id].body;
            (0..body.len()).any(|at| {
                is_in_cycle(&body[at])
                    && sets.all_nullable(&body[..at])
                    && sets.all_nullable(&body[at + 1..])
            })
        };
        let Some(production) = grammar[cycle[0]].productions.iter().copied().find(closes) else {
            continue;
        };
        let name = &grammar[cycle[0]].name;
        errors.push(if origins[cycle[0].index()] == Origin::Generated {
            Diagnostic::error(
                production,
                "this repeats what can be empty, so it could go on forever",
            )
            .help("make each round take at least one token")
        } else {
            let through = list(grammar, &cycle[1..])
                .map_or(String::new(), |others| format!(", through {others},"));
            Diagnostic::error(
                production,
                format!("`{name}` derives itself{through} with no text added"),
            )
            .help("add a terminal on the way round, or remove an alternative that leads back")
        });
    }
    errors
}

fn list(grammar: &Grammar, nonterminals: &[NonterminalId]) -> Option<String> {
    let mut names =
        nonterminals.iter().take(6).map(|&it| format!("`{}`", grammar[it].name)).collect_vec();
    names.dedup();
    Some(names.join(", ")).filter(|names| !names.is_empty())
}

/// A rule is barren if it derives no text. Only those that are so of themselves are named, not all those that use them.
fn barren(grammar: &Grammar, origins: &[Origin]) -> Vec<Diagnostic<ProductionId>> {
    let productive = productive(grammar);
    let mut needs = empty_lists(grammar.nonterminals.len());
    for production in &grammar.productions {
        let head = production.head.index();
        for symbol in &production.body {
            if let Symbol::Nonterminal(id) = symbol
                && !productive.contains(head)
                && !productive.contains(id.index())
            {
                needs[head].push(id.0);
            }
        }
    }
    let mut errors = Vec::new();
    for mut group in components(&needs) {
        sort_by_key(&mut group, |&it| (origins[it as usize] != Origin::Rule, it));
        let needs_only_members = |&it: &u32| needs[it as usize].iter().all(|it| group.contains(it));
        let members = group.map_each(|&it| NonterminalId(it));
        if !productive.contains(members[0].index())
            && group.iter().all(needs_only_members)
            && let Some(&first) = grammar[members[0]].productions.first()
        {
            let name = &grammar[members[0]].name;
            let names = list(grammar, &members).unwrap_or_default();
            let which = if members.len() > 1 { "one of " } else { "" };
            let message = format!(
                "`{name}` derives no text: each of its alternatives needs {which}{names} again"
            );
            errors.push(
                Diagnostic::error(first, message)
                    .help("add an alternative that ends the recursion"),
            );
        }
    }
    errors
}

/// The warning for an alternative that the parser can never complete.
pub fn never_matches<P>(place: P) -> Diagnostic<P> {
    let message = "this alternative can never match, because of how conflicts are settled";
    Diagnostic::warning(place, message).help(
        "take out `$shift`, precedence or the expected count to see the conflicts, and mend the rules instead",
    )
}

/// The error for a table whose conflicts were settled so that it would push entries forever.
pub fn endless(grammar: &Grammar, sets: &Sets, table: &Table) -> Option<Diagnostic<ProductionId>> {
    let (production, terminal) = match table {
        Table::Lr(table) => endless_reductions(grammar, sets, table)?,
        Table::Ll(table) => endless_predictions(grammar, sets, table)?,
    };
    let message = format!(
        "before `{}`, the parser would come back here forever without taking it",
        grammar[terminal].name
    );
    let help = "a conflict was settled for this left recursion, which may hide behind empty rules; rewrite it";
    Some(Diagnostic::error(production, message).help(help))
}

fn cyclic_nodes(edges: &[Vec<u32>]) -> Vec<u32> {
    let mut nodes = Vec::new();
    for group in components(edges) {
        if group.len() > 1 || edges[group[0] as usize].contains(&group[0]) {
            nodes.extend_from_slice(&group);
        }
    }
    nodes
}

/// By state: where the parser can go with no token.
fn empty_gotos(automaton: &Automaton, sets: &Sets) -> Vec<Vec<u32>> {
    let targets = |state: &State| {
        let gotos = state.gotos.iter().filter(|goto| sets.nullable.contains(goto.0.index()));
        gotos.map(|goto| goto.1.0).collect_vec()
    };
    automaton.states.map_each(targets)
}

/// The states that the parser passes in a recursion behind empty rules. Only a refused token may end that.
pub(crate) fn in_empty_recursion(automaton: &Automaton, sets: &Sets) -> BitSet {
    let edges = empty_gotos(automaton, sets);
    let mut states = BitSet::new(edges.len());
    let mut pending = cyclic_nodes(&edges);
    while let Some(state) = pending.pop() {
        if states.insert(state as usize) {
            pending.extend_from_slice(&edges[state as usize]);
        }
    }
    states
}

fn endless_reductions(
    grammar: &Grammar,
    sets: &Sets,
    table: &crate::theory::lr::Table,
) -> Option<(ProductionId, TerminalId)> {
    let automaton = &table.automaton;
    let loops = |start: StateId, terminal| {
        let mut stack = vec![start];
        loop {
            // At a fork the parser takes only an option that leads somewhere.
            let top = *stack.last().filter(|&&top| table.fork(top, terminal).is_none())?;
            let Action::Reduce(production) = table.action(grammar, top, terminal)? else {
                return None;
            };
            stack.truncate(stack.len().checked_sub(grammar[production].body.len())?);
            let next =
                automaton[*stack.last()?].target(Symbol::Nonterminal(grammar[production].head))?;
            if stack.contains(&next) {
                return Some((production, terminal));
            }
            stack.push(next);
        }
    };
    cyclic_nodes(&empty_gotos(automaton, sets))
        .into_iter()
        .find_map(|state| grammar.terminal_ids().find_map(|it| loops(StateId(state), it)))
}

fn endless_predictions(
    grammar: &Grammar,
    sets: &Sets,
    table: &crate::theory::ll::Table,
) -> Option<(ProductionId, TerminalId)> {
    let mut edges = empty_lists(grammar.nonterminals.len());
    for production in &grammar.productions {
        for symbol in sets.leading(&production.body) {
            if let Symbol::Nonterminal(id) = symbol {
                edges[production.head.index()].push(id.0);
            }
        }
    }
    let reachable = crate::theory::reachable(grammar);
    let head = *sorted_set(cyclic_nodes(&edges))
        .iter()
        .find(|&&head| reachable.contains(head as usize))?;
    let row = &table.rows[head as usize];
    let (terminal, cell) = row.iter().find(|(_, cell)| !grammar[cell[0]].body.is_empty())?;
    Some((cell[0], *terminal))
}
