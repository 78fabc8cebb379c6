// Runs the table on a text and keeps every step. A stack is a linked list, so a step's costs nothing.

const MOST_STEPS = 5000;

/** What the table says to do. A stack's `row` is its top state, or in LL(1) its top symbol. */
function actionOn(stack, terminal) {
  if (data.states || !isTerminal(stack.row)) return entryAt(stack.row, terminal) ?? { kind: "error" };
  return { kind: stack.row !== terminal ? "error" : terminal === END ? "accept" : "match" };
}

/** The stack after `action`. `grow(symbol, children, parent)` makes a node of the tree. */
function after(stack, action, terminal, grow = () => null) {
  if (action.kind === "match") return stack.below;
  if (action.kind === "shift") return { row: action.target, symbol: terminal, node: grow(terminal, []), below: stack };
  const head = headOf(action.production), body = bodyOf(action.production);
  const children = [];
  if (action.kind === "predict") {
    const parent = stack.node;
    children.push(...body.map((symbol) => grow(symbol, [], parent)));
    if (!body.length) grow(null, [], parent);
    const push = (below, symbol, at) => ({ row: symbol, symbol, node: children[at], below });
    return body.reduceRight(push, stack.below);
  }
  for (; children.length < body.length; stack = stack.below) children.unshift(stack.node);
  const node = grow(head, body.length ? children : [grow(null, [])]);
  return { row: entryAt(stack.row, head).target, symbol: head, node, below: stack };
}

/** The stack once `terminal` is taken, or nothing if it cannot be. */
function afterTaking(stack, terminal) {
  for (let count = 0; count < MOST_STEPS; count++) {
    const action = actionOn(stack, terminal);
    if (action.kind === "error") return null;
    if (action.kind === "accept") return stack;
    stack = after(stack, action, terminal);
    if (action.kind === "shift" || action.kind === "match") return stack;
  }
  return null;
}

/** Gives `{tokens, steps, nodes}`. Each step has the stack and the token's position before its action. */
function parse(text) {
  const tokens = [], steps = [], nodes = [];
  const grow = (symbol, children, parent) => {
    const node = { symbol, children, parent, born: steps.length - 1 };
    if (data.states && symbol !== null && isTerminal(symbol)) node.token = tokens.at(-1);
    for (const child of children) child.parent = node;
    parent?.children.push(node);
    nodes.push(node);
    return node;
  };
  const [start] = bodyOf(0);
  let stack = data.states ? { row: 0 } : { row: start, symbol: start, node: grow(start, []), below: { row: END, symbol: END } };
  tokens.push(nextToken(text, null, stack));
  let settled = stack;
  for (;;) {
    const token = tokens.at(-1);
    const action = steps.length < MOST_STEPS ? actionOn(stack, token.terminal) : { kind: "stop" };
    steps.push({ stack, settled, position: tokens.length - 1, ...action });
    if (["accept", "error", "stop"].includes(action.kind)) break;
    if (action.kind === "match") stack.node.token = token;
    stack = after(stack, action, token.terminal, grow);
    if (action.kind === "shift" || action.kind === "match") {
      settled = stack;
      tokens.push(nextToken(text, token, stack));
    }
  }
  while (tokens.at(-1).terminal > END && tokens.length < MOST_STEPS) tokens.push(nextToken(text, tokens.at(-1), null));
  return { tokens, steps, nodes };
}
