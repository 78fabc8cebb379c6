//! The driver for every LR table.

use super::stack::Entry;
use super::{Head, Host, Outcome};
use crate::encoding::{Matrix, Move, Op};
use crate::hints::seldom;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn step<H: Host>(
    action: &Matrix,
    goto: &Matrix,
    host: &mut H,
    mut state: u32,
    terminal: u32,
) -> Result<Outcome, H::Stop> {
    let can_wait = |cell| {
        !Op(cell).starts_with(Move::Shift)
            && (Op(cell).reduces() || Op(cell).starts_with(Move::Open))
    };
    let mut op = Op(host.look_up(action, state, terminal, can_wait)?);
    // The most common step has a way of its own, so that nothing is saved for the reductions below.
    if H::IS_HOT && op.only_shifts() {
        host.shift(state)?;
        host.enter(op.operand());
        return Ok(Outcome::Shifted(op.operand()));
    }
    loop {
        let shifts = op.starts_with(Move::Shift);
        if shifts {
            host.shift(state)?;
        } else if op.starts_with(Move::Open) {
            host.open(state, Entry::COMPLETE)?;
        } else if !op.reduces() {
            if let Some(fork) = op.fork().filter(|_| H::MAY_FORK) {
                op = host.fork(fork)?;
                continue;
            }
            return Ok(if op == Op::ACCEPT { Outcome::Accepted } else { Outcome::Refused });
        }
        state = finish(goto, host, op)?;
        if shifts {
            return Ok(Outcome::Shifted(state));
        }
        // The optimiser takes any loop to go round many times, and would leave no registers for the lexer.
        seldom();
        op = Op(host.look_up(action, state, terminal, can_wait)?);
        if op == Op::ERROR {
            return Ok(Outcome::Overran);
        }
    }
}

/// Makes the reductions that `op` leads to, and enters the state after them.
#[inline(always)]
pub(crate) fn finish<H: Host>(goto: &Matrix, host: &mut H, mut op: Op) -> Result<u32, H::Stop> {
    while op.reduces() {
        let head = host.reduce(op.operand())?;
        let Head { nonterminal: row, state_under: column, .. } = head;
        op = Op(if H::IS_HOT { goto.get(row, column) } else { goto.get_by_call(row, column) });
    }
    host.enter(op.operand());
    Ok(op.operand())
}

#[inline(always)]
pub(super) fn glance(action: &Matrix, state: u32, terminal: u32) -> Option<bool> {
    let op = Op(action.get(state, terminal));
    if op.starts_with(Move::Shift) { Some(true) } else { (op == Op::ERROR).then_some(false) }
}
