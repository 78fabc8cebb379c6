//! Left factoring: alternatives that start alike become one, and a new rule holds their ends.

use super::rules::{Body, Refusal, Rules, followed_by};
use indexmap::IndexMap;
use std::collections::VecDeque;

pub fn left_factored(mut rules: Rules<'_>) -> Result<Rules<'_>, Refusal> {
    let mut pending: VecDeque<_> = rules.ids().collect();
    while let Some(head) = pending.pop_front() {
        let mut groups = IndexMap::<_, Vec<Body>>::new();
        for body in rules.take(head) {
            groups.entry(body.first().copied()).or_default().push(body);
        }
        for mut group in groups.into_values() {
            if group.len() == 1 {
                rules.push(head, group.remove(0))?;
                continue;
            }
            let agree = |&at: &usize| group.iter().all(|body| body.get(at) == group[0].get(at));
            let shared = (0..group[0].len()).take_while(agree).count();
            let tail = rules.add_primed(head);
            rules.push(head, followed_by(&group[0][..shared], tail))?;
            group.sort_by_key(|body| body.len() == shared);
            rules.set(tail, group.iter().map(|body| body[shared..].to_vec()))?;
            pending.push_back(tail);
        }
    }
    Ok(rules)
}
