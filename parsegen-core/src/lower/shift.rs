//! Carries `$shift` from an alternative to the rules in which it can end.

use super::Origin;
use crate::theory::{Grammar, Sets, Symbol};

/// A nonterminal that only ever ends such alternatives gives way as they do: a generated one in all its
/// productions, and a user's rule where it is empty.
pub(crate) fn spread(grammar: &mut Grammar, origins: &[Origin]) {
    if !grammar.productions.iter().any(|production| production.prefers_shift) {
        return;
    }
    let sets = Sets::new(grammar);
    loop {
        // `None` until a use is seen.
        let mut only_ends: Vec<Option<bool>> = vec![None; grammar.nonterminals.len()];
        for production in &grammar.productions {
            let mut is_at_end = production.prefers_shift;
            for (from_end, &symbol) in production.body.iter().rev().enumerate() {
                if let Symbol::Nonterminal(id) = symbol
                    && id != production.head
                {
                    let ends =
                        is_at_end && (from_end == 0 || origins[id.index()] == Origin::Generated);
                    *only_ends[id.index()].get_or_insert(true) &= ends;
                }
                is_at_end &= sets.is_nullable(symbol);
            }
        }
        let mut has_changed = false;
        for production in &mut grammar.productions {
            if production.prefers_shift {
                continue;
            }
            let head = production.head.index();
            let can_end = origins[head] == Origin::Generated || sets.all_nullable(&production.body);
            production.prefers_shift = only_ends[head] == Some(true) && can_end;
            has_changed |= production.prefers_shift;
        }
        if !has_changed {
            return;
        }
    }
}
