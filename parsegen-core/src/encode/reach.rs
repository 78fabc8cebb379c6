//! Which productions a driver can reduce while it deals with each terminal.

use super::matrix::Row;
use crate::theory::{Grammar, ProductionId};
use parsegen_runtime::private::{Instruction, Move, Op, Outlook, Prediction};
use std::collections::BTreeSet;

/// Each production that a copy of the driver knows is code once more, which takes time to compile.
const MOST_COPIES: u32 = 96;

/// The reductions before a terminal is taken and after, each as the two sets of the runtime's `Among`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reach {
    pub before: [u64; 2],
    pub after: [u64; 2],
}

fn if_small(grammar: &Grammar, reach: impl Fn(u32) -> Reach) -> Option<Vec<Reach>> {
    let terminals =
        (grammar.productions.len() < u64::BITS as usize).then(|| grammar.terminal_ids())?;
    let reaches: Vec<_> = terminals.map(|terminal| reach(terminal.0)).collect();
    let copies = reaches.iter().collect::<BTreeSet<_>>().into_iter();
    let copies: u32 =
        copies.flat_map(|it| [it.before, it.after]).flatten().map(u64::count_ones).sum();
    (copies <= MOST_COPIES).then_some(reaches)
}

pub(super) fn of_shift_reduce(
    grammar: &Grammar,
    actions: &[Row],
    gotos: &[Row],
) -> Option<Vec<Reach>> {
    let reduced =
        |&(_, cell): &(u32, u32)| if Op(cell).reduces() { 1 << Op(cell).operand() } else { 0 };
    let row_from = |terminal, shifts: bool| {
        let column = actions.iter().flatten().filter(|cell| cell.0 == terminal);
        let own = column.filter(|cell| Op(cell.1).starts_with(Move::Shift) == shifts);
        let (first, mut then) = (own.map(reduced).fold(0u64, |all, one| all | one), 0);
        loop {
            let known = then;
            for id in grammar.production_ids().filter(|id| (first | known) >> id.0 & 1 != 0) {
                gotos[grammar[id].head.index()].iter().for_each(|cell| then |= reduced(cell));
            }
            if then == known {
                return [first, then];
            }
        }
    };
    if_small(grammar, |terminal| Reach {
        before: row_from(terminal, false),
        after: row_from(terminal, true),
    })
}

pub(super) fn of_predictive(grammar: &Grammar, rows: &[Row], code: &[u32]) -> Option<Vec<Reach>> {
    let instructions = || (0..).zip(code.iter().map(|&word| Instruction::decode(word)));
    let returns = |production: u32| {
        let head = grammar[ProductionId(production)].head.0;
        instructions().flat_map(move |(at, instruction)| match instruction {
            Instruction::Repeat(own) if own == head => vec![at],
            Instruction::Call(own) if own == head => {
                match Instruction::decode(code[at as usize + 1]) {
                    Instruction::Repeat(_) if grammar[ProductionId(production)].body.is_empty() => {
                        vec![at + 2]
                    }
                    _ => vec![at + 1],
                }
            }
            _ => Vec::new(),
        })
    };
    if_small(grammar, |terminal| {
        let predict = |own: u32| {
            rows[own as usize].iter().find(|cell| cell.0 == terminal).map(|it| Prediction(it.1))
        };
        // Each address that the step can come to, whether the terminal is matched by then, and whether
        // a reduction led there.
        let resting = instructions().filter(|(_, it)| !matches!(it, Instruction::Reduce(_)));
        let mut pending: Vec<_> = resting.map(|(at, _)| (at, false, false)).collect();
        let (mut seen, mut reach) = (BTreeSet::new(), Reach::default());
        while let Some(visit @ (at, is_matched, is_return)) = pending.pop() {
            let next = match Instruction::decode(code[at as usize]) {
                _ if !seen.insert(visit) => None,
                Instruction::Reduce(production) => {
                    let row = if is_matched { &mut reach.after } else { &mut reach.before };
                    row[usize::from(is_return)] |= 1 << production;
                    pending.extend(returns(production).map(|next| (next, is_matched, true)));
                    None
                }
                _ if is_matched => None,
                Instruction::Match(own) => (own == terminal && own != 0).then_some((at + 1, true)),
                Instruction::Call(own) => predict(own).map(|it| (it.address(), false)),
                Instruction::Repeat(own) => predict(own).map(|it| {
                    (if it.is(Outlook::EndsList) { at + 1 } else { it.address() }, false)
                }),
            };
            pending.extend(next.map(|(at, is_matched)| (at, is_matched, false)));
        }
        reach
    })
}
