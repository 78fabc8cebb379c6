// Uses a report as a person would, through its controls, and writes down what it shows.
// `texts` is defined by the test.

const seen = { errors: [], runs: [] };
addEventListener("error", (event) => seen.errors.push(event.message));
const one = (selector) => document.querySelector(selector);
const contents = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);

const shown = () => ({
  action: one("#action b").textContent,
  stack: contents("#stack .rule, #stack .token"),
  states: contents("#stack .state").map(Number),
  remaining: contents("#remaining .chip").length,
  production: one("#productions .lit")?.value ?? null,
  cell: one("#table td.lit")?.textContent ?? null,
  state: Number(one("#graph .node.lit")?.dataset.state ?? NaN),
  nodes: contents("#tree g.rule:not(.unborn)").length,
});

for (const text of texts) {
  one("#input").value = text;
  one("#input").dispatchEvent(new Event("input"));
  const forwards = [shown()];
  while (!one("#forward").disabled) one("#forward").click(), forwards.push(shown());
  const backwards = [shown()];
  while (!one("#back").disabled) one("#back").click(), backwards.unshift(shown());
  seen.runs.push({ forwards, backwards });
}

const link = one("#table td a.shift");
link?.click();
seen.link = link && [link.textContent, "s" + one("#graph .node.lit").dataset.state];
seen.drawnStates = contents("#graph .node").length;
seen.diagrams = contents("svg.railroad").length;
seen.requests = performance.getEntriesByType("resource").length;
document.documentElement.textContent = "BEGIN" + JSON.stringify(seen) + "END";
