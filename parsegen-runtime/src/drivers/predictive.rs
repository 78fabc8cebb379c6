//! The driver for LL(1) tables.
//!
//! In place of the symbols still to be matched, each stack entry holds the address that follows its
//! own symbol. So values and spans lie on the stack just as they do under the shift/reduce driver.

use super::stack::Entry;
use super::{Host, Outcome};
use crate::encoding::{END, Instruction, Matrix, Numbers, Outlook, Prediction};

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn step<H: Host>(
    predict: &Matrix,
    code: &Numbers,
    host: &mut H,
    mut address: u32,
    terminal: u32,
) -> Result<Outcome, H::Stop> {
    let can_wait = |cell| !Prediction(cell).is(Outlook::Matches);
    let mut refusal = Outcome::Refused;
    loop {
        let matched = match fetch(code, address) {
            Instruction::Match(wanted) if wanted != host.decide(terminal)? => {
                return Ok(refusal);
            }
            Instruction::Match(END) => return Ok(Outcome::Accepted),
            Instruction::Match(_) => true,
            Instruction::Call(nonterminal) => {
                let prediction =
                    Prediction(host.look_up(predict, nonterminal, terminal, can_wait)?);
                if prediction == Prediction::ERROR {
                    return Ok(refusal);
                }
                host.open(address, Entry::PENDING)?;
                host.enter(address + 1 + prediction.is(Outlook::EndsList) as u32);
                host.predict(prediction.address());
                address = prediction.address();
                prediction.is(Outlook::Matches)
            }
            Instruction::Repeat(nonterminal) => {
                let prediction =
                    Prediction(host.look_up(predict, nonterminal, terminal, can_wait)?);
                if prediction == Prediction::ERROR {
                    return Ok(refusal);
                }
                host.predict(prediction.address());
                address = if prediction.is(Outlook::EndsList) {
                    address + 1
                } else {
                    prediction.address()
                };
                prediction.is(Outlook::Matches)
            }
            Instruction::Reduce(_) => false,
        };
        if matched {
            host.shift(address)?;
            address += 1;
            host.enter(address);
        }
        while let Instruction::Reduce(production) = fetch(code, address) {
            address = host.reduce(production)?.state;
        }
        if matched {
            return Ok(Outcome::Shifted(address));
        }
        refusal = Outcome::Overran;
    }
}

#[inline(always)]
fn fetch(code: &Numbers, address: u32) -> Instruction {
    Instruction::decode(code.get(address as usize))
}

#[inline(always)]
pub(super) fn glance(
    predict: &Matrix,
    code: &Numbers,
    address: u32,
    terminal: u32,
) -> Option<bool> {
    match fetch(code, address) {
        Instruction::Match(wanted) => Some(wanted == terminal),
        Instruction::Call(nonterminal) | Instruction::Repeat(nonterminal) => {
            match Prediction(predict.get(nonterminal, terminal)) {
                Prediction::ERROR => Some(false),
                it => (it.is(Outlook::WillMatch) || it.is(Outlook::Matches)).then_some(true),
            }
        }
        Instruction::Reduce(_) => None,
    }
}
