//! Strongly connected components (Tarjan, 1972) and set equations over them, without recursion.

use super::BitSet;

/// A node on the path of the depth-first search.
struct Visit {
    node: usize,
    /// Its height on the stack of the nodes that have no component yet.
    height: usize,
    /// How many of its edges have been followed.
    done: usize,
}

/// The components of a graph, each after all those that it reaches.
pub fn components(edges: &[Vec<u32>]) -> Vec<Vec<u32>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    let mut low = vec![UNSEEN; edges.len()];
    let mut found = Vec::new();
    let mut open = Vec::new();
    let mut path: Vec<Visit> = Vec::new();
    for root in 0..edges.len() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node as u32);
                low[node] = open.len();
                path.push(Visit { node, height: open.len(), done: 0 });
            }
            let Some(Visit { node, height, done }) = path.last_mut() else { break };
            if *done < edges[*node].len() {
                let target = edges[*node][*done] as usize;
                if low[target] == UNSEEN {
                    entering = Some(target);
                } else {
                    low[*node] = low[*node].min(low[target]);
                    *done += 1;
                }
                continue;
            }
            if low[*node] == *height {
                let component = open.split_off(*height - 1);
                for &member in &component {
                    low[member as usize] = DONE;
                }
                found.push(component);
            }
            path.pop();
        }
    }
    found
}

/// Adds to each node's set the sets of all nodes that it reaches.
pub fn propagate(edges: &[Vec<u32>], sets: &mut [BitSet]) {
    for component in components(edges) {
        let first = component[0] as usize;
        let mut total = std::mem::take(&mut sets[first]);
        // In a cycle every member is the target of some edge, so the targets cover the members.
        for &member in &component {
            for &target in &edges[member as usize] {
                if target as usize != first {
                    total.union_with(&sets[target as usize]);
                }
            }
        }
        for &member in &component[1..] {
            sets[member as usize].clone_from(&total);
        }
        sets[first] = total;
    }
}
