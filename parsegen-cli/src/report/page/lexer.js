// Lexes by the grammar's own automaton, and chooses among soft tokens as the runtime does.

const INVALID = -1;
const { lexer } = data;
const ranges = pairs(lexer.ranges);
const moves = lexer.states.map((state) => new Map(pairs(state.moves)));
const keywordKey = (host, text) => `${host} ${lexer.ignoresCase ? text.replace(/[A-Z]/g, (c) => c.toLowerCase()) : text}`;
const keywords = new Map(lexer.keywords.map(([host, text, pattern]) => [keywordKey(host, text), pattern]));
const characterAt = (text, at) => String.fromCodePoint(text.codePointAt(at));

/** The matches at `start`, best first, up to the first that is not soft. `modes` is a stack. */
function candidates(text, start, modes) {
  const ends = [];
  for (let state = lexer.starts[modes.at(-1)], end = start; state && end < text.length; ) {
    const code = text.codePointAt(end);
    state = moves[state].get(ranges.findLast(([first]) => first <= code)[1]) ?? 0;
    end += characterAt(text, end).length;
    if (lexer.states[state].matches.length) ends.push([state, end]);
  }
  const found = new Map();
  for (const [state, end] of ends.reverse()) {
    for (const host of lexer.states[state].matches) {
      for (const pattern of [keywords.get(keywordKey(host, text.slice(start, end))) ?? host, host]) {
        if (!found.has(pattern)) found.set(pattern, matched(lexer.patterns[pattern], end, modes));
        if (!lexer.patterns[pattern].isSoft) return [...found.values()];
      }
    }
  }
  return [...found.values()];
}

/** Skipped text has no terminal. */
function matched({ terminal, pops, pushes }, end, modes) {
  if (pops && modes.length === 1) return { terminal: INVALID, end, modes };
  return { terminal, end, modes: [...(pops ? modes.slice(0, -1) : modes), ...(pushes === null ? [] : [pushes])] };
}

/** Whether the parser can take another token after `match`. */
function goesOn(text, match, stack) {
  stack = afterTaking(stack, match.terminal);
  while (stack && match.end < text.length) {
    const followers = candidates(text, match.end, match.modes);
    if (followers.some(({ terminal }) => terminal !== null && afterTaking(stack, terminal))) return true;
    match = followers.at(-1);
    if (match?.terminal !== null) return false;
  }
  return stack && afterTaking(stack, END);
}

function choose(text, all, stack) {
  if (all.length === 1 || !stack) return all.at(-1);
  const fitting = all.filter(({ terminal }) => terminal === null || afterTaking(stack, terminal));
  const last = fitting.pop() ?? all.at(-1);
  return fitting.find((match) => goesOn(text, match, stack)) ?? last;
}

/** The token after `previous`, for a parser with `stack`. */
function nextToken(text, previous, stack) {
  let { end: start, modes } = previous ?? { end: Number(text.startsWith("\ufeff")), modes: [0] };
  while (start < text.length) {
    const all = candidates(text, start, modes);
    if (!all.length) return { terminal: INVALID, text: text.slice(start) };
    const match = choose(text, all, stack);
    if (match.terminal !== null) return { ...match, text: text.slice(start, match.end) };
    ({ end: start, modes } = match);
  }
  return { terminal: END, text: "" };
}
