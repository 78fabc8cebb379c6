//! The driver for every LR table.

use super::stack::Entry;
use super::{Host, Outcome, cell};
use crate::encoding::{Matrix, Move, Op};

#[inline(always)]
pub(super) fn step<H: Host>(
    action: &Matrix,
    goto: &Matrix,
    host: &mut H,
    mut state: u32,
    terminal: u32,
) -> Result<Outcome, H::Stop> {
    loop {
        let op = Op(cell::<H>(action, state, terminal));
        let shifts = op.starts_with(Move::Shift);
        if shifts {
            host.shift(state)?;
            // The most common step leaves at once, so that nothing is saved for the reductions below.
            if !op.reduces() {
                host.enter(op.operand());
                return Ok(Outcome::Shifted);
            }
        } else if op.starts_with(Move::Open) {
            host.open(state, Entry::COMPLETE)?;
        } else if !op.reduces() {
            return Ok(if op == Op::ACCEPT { Outcome::Accepted } else { Outcome::Refused });
        }
        state = finish(goto, host, op)?;
        if shifts {
            return Ok(Outcome::Shifted);
        }
    }
}

/// Makes the reductions that `op` leads to, and enters the state after them.
#[inline(always)]
pub(crate) fn finish<H: Host>(goto: &Matrix, host: &mut H, mut op: Op) -> Result<u32, H::Stop> {
    while op.reduces() {
        let head = host.reduce(op.operand())?;
        op = Op(cell::<H>(goto, head.nonterminal, head.state_under));
    }
    host.enter(op.operand());
    Ok(op.operand())
}

#[inline(always)]
pub(super) fn glance(action: &Matrix, state: u32, terminal: u32) -> Option<bool> {
    let op = Op(action.get(state, terminal));
    if op.starts_with(Move::Shift) { Some(true) } else { (op == Op::ERROR).then_some(false) }
}
