//! The driver for every LR table.

use super::specialise::Reductions;
use super::{Host, Outcome};
use crate::encoding::arrays::Matrix;
use crate::encoding::ops::{Move, Op};

#[inline(always)]
pub(super) fn step<Before: Reductions, After: Reductions, H: Host>(
    action: &Matrix,
    goto: &Matrix,
    host: &mut H,
    mut state: u32,
    terminal: u32,
) -> Result<Outcome, H::Stop> {
    loop {
        let op = Op(action.get(state, terminal));
        let shifts = op.starts_with(Move::Shift);
        if shifts {
            host.shift(state)?;
        } else if op.starts_with(Move::Open) {
            host.open(state, false)?;
        } else if !op.reduces() {
            return Ok(if op == Op::ACCEPT { Outcome::Accepted } else { Outcome::Refused });
        }
        // Where nothing is known, both kinds of step share one copy of all the reductions.
        state = if const { After::IS_KNOWN } && shifts {
            finish::<After, H>(goto, host, op)?
        } else {
            finish::<Before, H>(goto, host, op)?
        };
        if shifts {
            return Ok(Outcome::Shifted);
        }
    }
}

/// Makes the reductions that `op` leads to, and enters the state after them.
#[inline(always)]
pub(crate) fn finish<R: Reductions, H: Host>(
    goto: &Matrix,
    host: &mut H,
    mut op: Op,
) -> Result<u32, H::Stop> {
    if op.reduces() {
        if const { R::IS_KNOWN } {
            op = R::first(
                op.operand(),
                #[inline(always)]
                |production| reduce(goto, host, production),
            )?;
        }
        while op.reduces() {
            op = R::then(
                op.operand(),
                #[inline(always)]
                |production| reduce(goto, host, production),
            )?;
        }
    }
    host.enter(op.operand());
    Ok(op.operand())
}

#[inline(always)]
fn reduce<H: Host>(goto: &Matrix, host: &mut H, production: u32) -> Result<Op, H::Stop> {
    let head = host.reduce(production)?;
    Ok(Op(goto.get(head, host.second_state())))
}

#[inline(always)]
pub(super) fn glance(action: &Matrix, state: u32, terminal: u32) -> Option<bool> {
    let op = Op(action.get(state, terminal));
    if op.starts_with(Move::Shift) { Some(true) } else { (op == Op::ERROR).then_some(false) }
}
