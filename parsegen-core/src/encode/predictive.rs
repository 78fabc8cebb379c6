//! The LL(1) array, and the productions as instructions.

use super::matrix::{self, Empty, Row};
use super::{Encoder, States};
use crate::theory::{Symbol, TerminalId, ll};
use parsegen_runtime::private::{Instruction, Numbers, Prediction};

pub(super) fn encode(encoder: &Encoder<'_>, table: &ll::Table) -> ([Vec<u8>; 2], States) {
    let Encoder { grammar, sets, facts, .. } = *encoder;
    let (mut code, mut addresses, mut states) = (Vec::new(), Vec::new(), States::default());
    for id in grammar.production_ids() {
        let production = &grammar[id];
        addresses.push(code.len() as u32);
        // A repetition goes on through the state of the entry under it, and not by calling itself.
        let is_round = facts.repeats.contains(production.head.index());
        let symbols =
            &production.body[..production.body.len().saturating_sub(usize::from(is_round))];
        let instructions = symbols.iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => Instruction::Match(terminal.0),
            Symbol::Nonterminal(id) if facts.is_repeat(symbol) => Instruction::Repeat(id.0),
            Symbol::Nonterminal(id) => Instruction::Call(id.0),
        });
        let last = if grammar.is_start(id) {
            Instruction::Match(TerminalId::END.0)
        } else {
            Instruction::Reduce(id.0)
        };
        for (dot, instruction) in instructions.chain([last]).enumerate() {
            code.push(instruction.encode());
            states.items.push(vec![id.0, dot as u32]);
            states.described.push(facts.productions[id.index()].described_at(dot).collect());
        }
    }
    states.starts = grammar.starts.iter().map(|start| addresses[start.index()]).collect();

    let firsts: Vec<_> =
        grammar.productions.iter().map(|it| sets.first_of(grammar, &it.body)).collect();
    let mut rows = Vec::new();
    for head in grammar.nonterminal_ids() {
        let predict = |(terminal, cell): (&TerminalId, &Vec<crate::theory::ProductionId>)| {
            let id = cell[0];
            let prediction =
                match grammar[id].body.is_empty() && facts.repeats.contains(head.index()) {
                    true => Prediction::LEAVE,
                    false => Prediction::new(
                        addresses[id.index()],
                        firsts[id.index()].contains(terminal.index()),
                    ),
                };
            (terminal.0, prediction.0)
        };
        let mut row: Row = table.rows[head.index()]
            .iter()
            .filter(|_| !grammar.is_added(head))
            .map(predict)
            .collect();
        row.sort_by_key(|&(_, entry)| entry);
        rows.push(row);
    }
    ([matrix::encode(&rows, encoder.columns(), Empty::IsRead), Numbers::encode(&code)], states)
}
