//! The automaton as nested loops and blocks, for the generated lexer.
//!
//! A state's code stands inside that of the state which dominates it (Ramsey, "Beyond Relooper", 2022).
//! Whatever does not fit that shape, or the budget, is left to the tables.

use super::Lexer;
use crate::collections::{CollectVec, Map, PushAll, SliceToVec, defaults, empty_lists};
use parsegen_runtime::private::SKIPPED;
pub use parsegen_runtime::private::byte_set;

/// More states than this, or deeper ones, would slow the build for tokens that are rare anyway.
const MOST_STATES: usize = 160;
const DEEPEST_STATE: usize = 24;
/// Each range costs a scan two or three instructions.
const MOST_SCANNED_RANGES: usize = 6;

pub type ByteRanges = Vec<(u8, u8)>;

/// The bytes that lead from a state to each other one, in order; `None` where that is left to the tables.
type Edges = Vec<(Option<u32>, ByteRanges)>;

/// The code of one mode.
#[derive(Clone)]
pub struct Plan {
    /// Bytes of white space that are passed before each token, with no jump of their own.
    pub space: Option<Space>,
    pub start: Block,
}

#[derive(Clone)]
pub struct Space {
    pub ranges: ByteRanges,
    /// Whether some characters beyond ASCII would go on with it.
    pub has_wide: bool,
}

/// The code of one state.
#[derive(Clone)]
pub struct Block {
    pub state: u32,
    /// Whether a jump comes back to it.
    pub is_loop: bool,
    /// First pass the bytes in these ranges or, if `true`, those not in them.
    pub scan: Option<(ByteRanges, bool)>,
    /// Then go by the next byte. One beyond ASCII stands for its whole character.
    pub arms: Vec<(ByteRanges, Jump)>,
    /// With any other byte, or none.
    pub end: End,
    /// The states that several arms inside this one lead to, innermost first.
    pub joins: Vec<Block>,
}

#[derive(Clone)]
pub enum Jump {
    Into(Box<Block>),
    Back(u32),
    Forward(u32),
    Retry,
}

#[derive(Clone, Copy)]
pub enum End {
    /// A terminal or `SKIPPED`, unless the text is one of this host pattern's keywords.
    Token {
        outcome: u32,
        host: Option<u32>,
    },
    Retry,
}

impl Lexer {
    pub fn plan(&self) -> Vec<Plan> {
        let budget = MOST_STATES.div_ceil(self.dfa.starts.len().isqrt());
        let plan = |&state: &u32| {
            let mut start = Planner::new(self, state, budget).block(state, true);
            let mut space = None;
            for at in 0..start.arms.len() {
                space = as_space(&start.arms[at]);
                if space.is_some() {
                    start.arms.remove(at);
                    break;
                }
            }
            Plan { space, start }
        };
        self.dfa.starts.map_each(plan)
    }

    fn edges(&self, state: u32) -> Edges {
        let mode = self.dfa.starts.iter().position(|&start| start == state);
        let widest = mode.map_or(state, |mode| self.dfa.widest_start(mode as u32));
        let own = &self.dfa.states[state as usize].moves;
        let anchored = &self.dfa.states[widest as usize].moves;
        // Only the tables know whether a token stands at an anchor.
        let target =
            |class: u32| Some(own[class as usize]).filter(|&it| it == anchored[class as usize]);
        let mut edges: Map<_, ByteRanges> = Map::default();
        let wide = self.alphabet.wide_ranges();
        let narrow = &self.alphabet.ranges[..=self.alphabet.ranges.len() - wide.len()];
        for pair in narrow.windows(2) {
            let low = pair[0].0 as u8;
            let high = (pair[1].0 - 1) as u8;
            let ranges = edges.get_or_insert(target(pair[0].1), Vec::new());
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == low => last.1 = high,
                _ => ranges.push((low, high)),
            }
        }
        let is_uniform =
            self.alphabet.wide_classes.iter().all(|&class| target(class) == target(wide[0].1));
        edges
            .get_or_insert(target(wide[0].1).filter(|_| is_uniform), Vec::new())
            .push((0x80, 0xff));
        let order = edges.order().copy_where(|&index| edges.keys()[index] != Some(0));
        order.map_each(|&index| (edges.keys()[index], edges.values()[index].clone()))
    }
}

struct Planner<'a> {
    lexer: &'a Lexer,
    /// By state: its edges, if it gets code. A state with no edge is copied wherever it is needed.
    edges: Vec<Option<Edges>>,
    /// Those states in reverse postorder; below, they go by their place in it.
    order: Vec<u32>,
    places: Vec<Option<usize>>,
    dominators: Vec<usize>,
    /// The earlier states with an edge to each.
    entrances: Vec<Vec<usize>>,
}

impl<'a> Planner<'a> {
    fn new(lexer: &'a Lexer, start: u32, budget: usize) -> Self {
        let count = lexer.dfa.states.len();
        let mut edges: Vec<Option<Edges>> = defaults(count);
        let mut coded = 0;
        // Breadth first, so that the budget goes to the states of short tokens.
        let mut queue = vec![(start, 0)];
        let mut next = 0;
        while let Some(&(state, depth)) = queue.get(next) {
            next += 1;
            if coded < budget && depth < DEEPEST_STATE && edges[state as usize].is_none() {
                let own = lexer.edges(state);
                for (target, _) in &own {
                    queue.push_all(target.map(|target| (target, depth + 1)));
                }
                if !own.is_empty() || state == start {
                    edges[state as usize] = Some(own);
                    coded += 1;
                }
            }
        }
        let mut planner = Self {
            lexer,
            edges,
            order: Vec::new(),
            places: defaults(count),
            dominators: Vec::new(),
            entrances: Vec::new(),
        };
        planner.visit(start, &mut Vec::new());
        planner.order.reverse();
        for (place, &state) in planner.order.iter().enumerate() {
            planner.places[state as usize] = Some(place);
        }
        planner.find_dominators();
        planner
    }

    fn edges(&self, state: u32) -> &[(Option<u32>, ByteRanges)] {
        self.edges[state as usize].as_deref().unwrap_or_default()
    }

    /// Those that get code.
    fn successors(&self, state: u32) -> Vec<u32> {
        let targets = self.edges(state).iter().filter_map(|edge| edge.0);
        targets.filter(|&target| self.edges[target as usize].is_some()).collect_vec()
    }

    fn visit(&mut self, state: u32, seen: &mut Vec<u32>) {
        if !seen.contains(&state) {
            seen.push(state);
            self.successors(state).into_iter().for_each(|next| self.visit(next, seen));
            self.order.push(state);
        }
    }

    /// Only forward edges count: one that goes back either goes to a dominator or is left to the tables.
    fn find_dominators(&mut self) {
        self.entrances = empty_lists(self.order.len());
        for (place, &state) in self.order.iter().enumerate() {
            let common = |mut a: usize, mut b: usize| {
                while a != b {
                    if a > b { a = self.dominators[a] } else { b = self.dominators[b] }
                }
                a
            };
            self.dominators.push(self.entrances[place].iter().copied().reduce(common).unwrap_or(0));
            for next in self.successors(state) {
                if let Some(next) = self.places[next as usize].filter(|&next| next > place) {
                    self.entrances[next].push(place);
                }
            }
        }
    }

    fn dominates(&self, earlier: usize, mut place: usize) -> bool {
        while place > earlier {
            place = self.dominators[place];
        }
        place == earlier
    }

    fn end(&self, state: u32) -> End {
        let contenders = self.lexer.dfa.states[state as usize].contenders(&self.lexer.patterns);
        let [pattern] = contenders[..] else { return End::Retry };
        if self.lexer.patterns[pattern].has_effects() || !self.lexer.patterns[pattern].is_plain() {
            return End::Retry;
        }
        let host =
            self.lexer.keywords.iter().any(|it| it.host == pattern).then_some(pattern as u32 + 1);
        End::Token { outcome: self.lexer.patterns[pattern].outcome(), host }
    }

    fn block(&self, state: u32, is_start: bool) -> Block {
        let end = self.end(state);
        let mut block =
            Block { state, is_loop: false, scan: None, arms: Vec::new(), end, joins: Vec::new() };
        let Some(place) = self.places[state as usize] else { return block };
        for &(target, ref ranges) in self.edges(state) {
            let scan = (target == Some(state) && !is_start).then(|| scan_of(ranges)).flatten();
            match scan {
                Some(scan) => block.scan = Some(scan),
                None => block
                    .arms
                    .push((ranges.clone(), target.map_or(Jump::Retry, |it| self.jump(place, it)))),
            }
        }
        let returns = |from: usize| {
            let is_scanned = from == place && block.scan.is_some();
            !is_scanned
                && self.dominates(place, from)
                && self.edges(self.order[from]).iter().any(|edge| edge.0 == Some(state))
        };
        block.is_loop = (place..self.order.len()).any(returns);
        for later in place + 1..self.order.len() {
            if self.dominators[later] == place && self.entrances[later].len() > 1 {
                block.joins.push(self.block(self.order[later], false));
            }
        }
        block
    }

    fn jump(&self, from: usize, target: u32) -> Jump {
        match self.places[target as usize] {
            None if self.lexer.dfa.states[target as usize].moves.iter().any(|&next| next != 0) => {
                Jump::Retry
            }
            Some(place) if place <= from && self.dominates(place, from) => Jump::Back(target),
            Some(place) if place <= from => Jump::Retry,
            Some(place) if self.entrances[place].len() > 1 => Jump::Forward(target),
            _ => Jump::Into(Box::new(self.block(target, false))),
        }
    }
}

/// An arm that leads to a skip of just the same bytes, and to nothing else.
fn as_space((ranges, jump): &(ByteRanges, Jump)) -> Option<Space> {
    let Jump::Into(block) = jump else { return None };
    let is_space = matches!(block.end, End::Token { outcome: SKIPPED, host: None })
        && block.scan.as_ref() == Some(&(ranges.clone(), false))
        && ranges.iter().all(|&(_, high)| high < 0x80)
        && block
            .arms
            .iter()
            .all(|(others, jump)| others[0].0 == 0x80 && matches!(jump, Jump::Retry));
    is_space.then(|| Space { ranges: ranges.clone(), has_wide: !block.arms.is_empty() })
}

/// The shorter of `ranges` and their complement, if it is short enough.
fn scan_of(ranges: &[(u8, u8)]) -> Option<(ByteRanges, bool)> {
    let mut others = Vec::new();
    let mut next = Some(0);
    for &(low, high) in ranges {
        others.push_all(next.filter(|&next| next < low).map(|next| (next, low - 1)));
        next = high.checked_add(1);
    }
    others.push_all(next.map(|next| (next, 0xff)));
    let shorter =
        if others.len() < ranges.len() { (others, true) } else { (ranges.to_vec(), false) };
    Some(shorter).filter(|(ranges, _)| ranges.len() <= MOST_SCANNED_RANGES)
}
