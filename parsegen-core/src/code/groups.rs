//! Orders the targets of a state so that each jump is a `break` or a `continue`.

use crate::collections::{CollectVec, sort_by_key};
use crate::theory::BitSet;

/// Each group nests the code one level deeper, and the compiler recurses on that.
const MOST_GROUPS: usize = 48;

/// Targets that share a loop, as those must that lead to each other. A jump leads to its own group or to a later one.
pub struct Group {
    pub members: Vec<usize>,
    /// Whether a jump leads from the group to itself.
    pub is_loop: bool,
}

/// The nodes that one or more edges lead to from `start`.
pub(super) fn reachable(edges: &[Vec<usize>], start: usize) -> BitSet {
    let mut seen = BitSet::new(edges.len());
    let mut pending = vec![start];
    while let Some(node) = pending.pop() {
        for &next in &edges[node] {
            if seen.insert(next) {
                pending.push(next);
            }
        }
    }
    seen
}

/// `edges` says by target which others it jumps to.
pub(super) fn groups(edges: &[Vec<usize>]) -> Vec<Group> {
    let reach = (0..edges.len()).map(|target| reachable(edges, target)).collect_vec();
    let is_with = |a: usize, b: usize| a == b || reach[a].contains(b) && reach[b].contains(a);
    let mut groups: Vec<Group> = Vec::new();
    for (target, reached) in reach.iter().enumerate() {
        match groups.iter_mut().find(|group| is_with(group.members[0], target)) {
            Some(group) => group.members.push(target),
            None => groups.push(Group { members: vec![target], is_loop: reached.contains(target) }),
        }
    }
    // With itself counted, a group reaches more than any that it leads to.
    sort_by_key(&mut groups, |group| {
        usize::MAX - reach[group.members[0]].len() - usize::from(!group.is_loop)
    });
    groups
}

/// Too many groups become one, in whose loop any order will do.
pub(super) fn few(groups: Vec<Group>) -> Vec<Group> {
    if groups.len() <= MOST_GROUPS {
        return groups;
    }
    let mut members = Vec::new();
    for group in &groups {
        members.extend_from_slice(&group.members);
    }
    vec![Group { members, is_loop: true }]
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_cycle_is_one_group_between_what_enters_it_and_what_it_leads_to() {
        let groups = super::groups(&[vec![0], vec![2], vec![1, 0], vec![2]]);
        let shapes: Vec<_> = groups.iter().map(|it| (&it.members[..], it.is_loop)).collect();
        assert_eq!(shapes, [(&[3][..], false), (&[1, 2], true), (&[0], true)]);
    }
}
