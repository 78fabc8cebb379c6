//! The LL(1) array, and the productions as instructions.

use super::matrix::Row;
use super::{Cells, Encoder, States};
use crate::collections::{CollectVec, SliceToVec, sort_by_key};
use crate::theory::{Symbol, TerminalId, ll};
use parsegen_runtime::private::{Instruction, Outlook, Prediction};

pub(super) fn encode(encoder: &Encoder<'_>, table: &ll::Table) -> (Cells, States) {
    let Encoder { grammar, sets, facts, .. } = *encoder;
    // A list's `Rest` is not called from inside the list. It repeats in the code that called the list,
    // so that its rounds find the list's entry on top of the stack.
    let mut rests = vec![None; grammar.nonterminals.len()];
    for production in &grammar.productions {
        if let Some(&tail @ Symbol::Nonterminal(rest)) = production.body.last()
            && facts.is_repeat(tail)
        {
            rests[production.head.index()] = Some(rest);
        }
    }
    let mut code = Vec::new();
    let mut addresses = Vec::new();
    let mut states = States::default();
    for id in grammar.production_ids() {
        addresses.push(code.len() as u32);
        let mut add = |instruction: Instruction, dot: usize| {
            code.push(instruction.encode());
            states.items.push(vec![id.0, dot as u32]);
            states.described.push(facts.productions[id.index()].described_at(dot).collect_vec());
        };
        let symbols = facts.entries_of(&grammar[id].body);
        for (dot, &symbol) in symbols.iter().enumerate() {
            match symbol {
                Symbol::Terminal(terminal) => add(Instruction::Match(terminal.0), dot),
                Symbol::Nonterminal(called) => {
                    add(Instruction::Call(called.0), dot);
                    rests[called.index()].inspect(|rest| add(Instruction::Repeat(rest.0), dot + 1));
                }
            }
        }
        let accept = grammar.is_start(id).then_some(Instruction::Match(TerminalId::END.0));
        add(accept.unwrap_or(Instruction::Reduce(id.0)), symbols.len());
    }
    states.starts = grammar.starts.map_each(|start| addresses[start.index()]);

    let firsts = grammar.productions.map_each(|it| sets.first_of(grammar, &it.body));
    let mut rows = Vec::new();
    for head in grammar.nonterminal_ids() {
        let predict = |(terminal, cell): &ll::Cell| {
            let id = cell[0];
            let body = &grammar[cell[0]].body;
            let outlook = match body.first() {
                Some(Symbol::Terminal(_)) => Outlook::Matches,
                None if rests[head.index()].is_some() => Outlook::EndsList,
                _ if firsts[id.index()].contains(terminal.index()) => Outlook::WillMatch,
                _ => Outlook::Unknown,
            };
            let prediction = Prediction::new(addresses[id.index()], outlook);
            (terminal.0, prediction.0)
        };
        let mut row = if grammar.is_added(head) {
            Row::new()
        } else {
            table.rows[head.index()].map_each(predict)
        };
        sort_by_key(&mut row, |&(_, entry)| entry);
        rows.push(row);
    }
    (Cells::Predictive { predictions: rows, code }, states)
}
