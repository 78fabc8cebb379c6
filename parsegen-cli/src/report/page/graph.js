// Draws the automaton, whole or round one state.

const LINE = 17, CAP = 20, PADDING = 8;
const MOST_ITEMS = 14, WIDEST = 36, LEAST_SCALE = 0.55;

const graph = { key: null, scale: 1, width: 0, height: 0, nodes: new Map(), edges: new Map() };

/** The text before the dot, that after it, and the lookahead. */
function itemParts({ production, dot, lookahead }, mostLookaheads) {
  const body = bodyOf(production).map(label);
  const shown = lookahead?.slice(0, mostLookaheads).map(label).join(" ");
  return [
    [label(headOf(production)), "→", ...body.slice(0, dot), ""].join(" "),
    ["", ...body.slice(dot)].join(" "),
    lookahead ? `  ${shown}${lookahead.length > mostLookaheads ? " …" : ""}` : "",
  ];
}

/** A long item takes two lines, the second from its dot on. */
function itemLines(item) {
  const [before, after, lookahead] = itemParts(item, 5), { inKernel } = item;
  if (before.length + after.length <= WIDEST) {
    return [{ before, after, remark: cut(lookahead, Math.max(4, WIDEST - before.length - after.length)), inKernel }];
  }
  const kept = before.length > WIDEST ? cut(before, WIDEST / 2) + before.slice(-WIDEST / 2) : before;
  return [{ before: kept, inKernel }, { before: "  ", after: cut(after, WIDEST - 2), inKernel }];
}

/** A neighbour with long items shows only their rules. */
function stateLines(state, isNeighbour) {
  const items = itemsOf(state).filter((item) => item.inKernel || (!isNeighbour && find("#closures").checked));
  const isShort = (item) => itemParts(item, 0).slice(0, 2).join("").length <= WIDEST / 2;
  const heads = [...new Set(items.map(({ production }) => label(headOf(production))))];
  const entries = isNeighbour && !items.every(isShort) ? heads.map((head) => [{ before: cut(head, WIDEST / 2) }]) : items.map(itemLines);
  const most = isNeighbour ? 2 : MOST_ITEMS;
  if (entries.length <= most + 1) return entries.flat();
  return [...entries.slice(0, most).flat(), { before: `… ${entries.length - most} more` }];
}

function stateBox(state, isNeighbour) {
  const lines = stateLines(state, isNeighbour);
  const accepts = entryAt(state, END)?.kind === "accept";
  const remark = conflictStates.has(state) ? "  conflict" : accepts ? "  accept" : "";
  const widths = lines.map(({ before, after = "", remark = "" }) => textWidth(`${before}•${after}${remark}`));
  const width = Math.max(textWidth(state + remark), ...widths) + 2 * PADDING;
  return { state, remark, lines, width, height: CAP + lines.length * LINE + 6 };
}

function drawState({ state, remark, lines, width, height, x, y }) {
  const line = ({ before, after, remark = "", inKernel }, at) =>
    svg("text", { x: PADDING, y: CAP + (at + 1) * LINE - 2, class: inKernel ? "" : "faint" }, before,
      after === undefined ? [] : [svg("tspan", { class: "dot" }, "•"), after, svg("tspan", { class: "faint" }, remark)]);
  const attributes = {
    class: conflictStates.has(state) ? "node conflict" : "node",
    transform: `translate(${x - width / 2} ${y - height / 2})`,
    "data-state": state,
    click: () => visit(state),
  };
  return svg("g", attributes,
    svg("rect", { class: "box", width, height, rx: 5 }),
    svg("rect", { class: "cap", width, height: CAP, rx: 5 }),
    svg("rect", { class: "outline", width, height, rx: 5 }),
    svg("text", { class: "title", x: PADDING, y: 15 }, state, svg("tspan", { class: "faint" }, remark)),
    lines.map(line));
}

function drawMore({ text, width, height, x, y }) {
  const attributes = { class: "node more", transform: `translate(${x - width / 2} ${y - height / 2})` };
  return svg("g", { ...attributes, click: () => (find("#details").open = true) },
    svg("rect", { class: "outline", width, height, rx: 5 }),
    svg("text", { class: "faint", x: PADDING, y: 16 }, text));
}

function drawEdge({ symbol, text, path, x, y }) {
  return svg("g", { class: isTerminal(symbol) ? "edge" : "edge goto" },
    svg("path", { d: path }), text ? svg("text", { x, y: y + 4 }, text) : []);
}

/** A transition from a state to itself arches over its box. */
function loop({ x, y, width, height }, symbol) {
  const right = x + width / 2 - 8, top = y - height / 2, text = cut(label(symbol), 12);
  const path = `M${right} ${top}c4 -24 -26 -24 -22 0`;
  return { symbol, text, path, x: right - 28 - textWidth(text) / 2, y: top - 10 };
}

function fittingScale({ width, height }) {
  const pane = find("#graph");
  return Math.min(1.15, (pane.clientWidth - 2) / width, (pane.clientHeight - 2) / height);
}

function drawGraph(focus, whole, wanted) {
  const { layout, loops } = layOut(focus, whole, wanted);
  const draw = (id) => [id, (layout.node(id).lines ? drawState : drawMore)(layout.node(id))];
  graph.nodes = new Map(layout.nodes().map(draw));
  graph.edges = new Map([
    ...layout.edges().map((edge) => [edge.name, drawEdge(layout.edge(edge))]),
    ...loops.map(([state, symbol]) => [`${state} ${state}`, drawEdge(loop(layout.node(String(state)), symbol))]),
  ]);
  ({ width: graph.width, height: graph.height } = layout.graph());
  const arrow = (id, size) =>
    svg("marker", { id, viewBox: "0 0 10 10", refX: 9, refY: 5, orient: "auto", markerUnits: "userSpaceOnUse", markerWidth: size, markerHeight: size },
      svg("path", { d: "M0 1L10 5L0 9z" }));
  const picture = svg("svg", { viewBox: `0 0 ${graph.width} ${graph.height}`, role: "img", "aria-label": "The automaton" },
    svg("defs", {}, arrow("arrow", 9), arrow("lit-arrow", 14)), [...graph.edges.values()], [...graph.nodes.values()]);
  replace(find("#graph"), picture);
  zoom(Math.max(LEAST_SCALE, fittingScale(graph)));
}

function zoom(scale) {
  graph.scale = scale;
  filled(find("#graph svg"), { width: graph.width * scale, height: graph.height * scale }, []);
  reveal(find("#graph"), find("#graph .node.lit"), 8);
}

/** Lights up `state`, and the transition `[from, to]` if there is one. `origin` is where it came from. */
function showState(state, transition = [], origin = null) {
  const whole = find("#whole").checked;
  const key = [find("#closures").checked, whole || [state, transition, origin]].join();
  if (key !== graph.key) drawGraph(state, whole, [origin, ...transition]);
  graph.key = key;
  mark(find("#graph"), "lit", graph.nodes.get(String(state)), graph.edges.get(transition.join(" ")));
  mark(find("#graph"), "leaving", ...transitionsOf(state).map(([, to]) => graph.edges.get(`${state} ${to}`)));
  reveal(find("#graph"), graph.nodes.get(String(state)), 8);
  find("#state").value = state;
  showDetails(state);
}

function showDetails(state) {
  find("#details summary").textContent = `All items and transitions of state ${state}`;
  const item = (item) => {
    const [before, after, lookahead] = itemParts(item, Infinity);
    return html("div", {}, html(item.inKernel ? "b" : "span", {}, before, "•", after), html("span", { class: "faint" }, lookahead));
  };
  const links = (title, all, text) => {
    const link = ([symbol, other]) => html("a", { click: () => visit(other) }, text(symbol, other));
    return all.length ? html("p", {}, title, all.map(link)) : [];
  };
  replace(find("#details .scroll"), itemsOf(state).map(item),
    links("To: ", transitionsOf(state), (symbol, to) => `${label(symbol)} → ${to}`),
    links("From: ", predecessors[state], (_, from) => from));
}

function setUpGraph() {
  const pane = find("#graph"), redraw = () => showState(Number(find("#state").value));
  find("#whole").disabled = !canDrawWhole;
  // Start with as much as can be read without scrolling.
  const fitsWhole = () => transitionCount <= 60 && fittingScale(layOut(0, true).layout.graph()) >= LEAST_SCALE;
  find("#closures").checked = data.productions.length <= 20;
  find("#whole").checked = fitsWhole();
  find("#state").max = data.states.length - 1;
  filled(find("#whole"), { change: redraw, title: canDrawWhole ? "" : "Too many states to draw at once" }, []);
  find("#closures").onchange = redraw;
  find("#state").onchange = ({ target }) => visit(Math.max(0, Math.min(Math.trunc(target.value), data.states.length - 1)));
  find("#zoom-in").onclick = () => zoom(graph.scale * 1.25);
  find("#zoom-out").onclick = () => zoom(graph.scale / 1.25);
  find("#fit").onclick = () => zoom(fittingScale(graph));
  pane.onpointermove = (event) => {
    if (event.pointerType === "mouse" && event.buttons === 1) pane.scrollBy(-event.movementX, -event.movementY);
  };
}
