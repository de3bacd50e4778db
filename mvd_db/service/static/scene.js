// Draws the state on the canvas.

import { settings } from "./api.js";
import { byId, svg } from "./dom.js";
import { placeLabels } from "./labels.js";
import { paint } from "./palette.js";
import { COLORING, shownColoring, state, watch } from "./state.js";

const GRIP_RADIUS = 19;
const MARK = { x: -17, y: -17, width: 34, height: 34 };

function classes(flags) {
  return Object.keys(flags).filter((name) => flags[name]).join(" ");
}

function drawEdge(from, to, marks) {
  const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
  const lit = marks.lit.has(from.name) && marks.lit.has(to.name);
  const severed = marks.inCut.has(from.name) || marks.inCut.has(to.name);
  return svg(
    "g",
    { class: classes({ edge: true, lit, severed }), "data-from": from.name, "data-to": to.name },
    svg("line", { class: "grip", ...ends }),
    svg("line", { class: "stroke", ...ends }),
  );
}

function drawVertex({ name, x, y }, marks) {
  const color = shownColoring()?.[name];
  const { fill, text } = paint(color);
  const chosen = state.chosen.includes(name);
  return svg(
    "g",
    {
      class: classes({ vertex: true, chosen, "in-cut": marks.inCut.has(name) }),
      transform: `translate(${x} ${y})`,
      tabindex: 0,
      role: "button",
      "aria-pressed": chosen,
      "data-name": name,
    },
    svg("title", {}, color ? `${name}, color ${color}` : name),
    svg("circle", { class: "grip", r: GRIP_RADIUS }),
    marks.uncut.has(name) ? svg("rect", { class: "uncut", ...MARK }) : null,
    marks.cutVertices.has(name) ? svg("circle", { class: "ring", r: settings.ring_radius }) : null,
    svg("circle", { class: "disc", r: settings.radius, fill }),
    svg("text", { class: "number", y: 4.2, fill: text }, `${color ?? ""}`),
  );
}

function outerRadius(name, marks) {
  if (state.chosen.includes(name) || marks.inCut.has(name) || marks.uncut.has(name)) return GRIP_RADIUS;
  return marks.cutVertices.has(name) ? settings.ring_radius : settings.radius;
}

function draw() {
  const { vertices, edges } = state.graph;
  const marks = {
    cutVertices: new Set(state.result?.cut_vertices),
    inCut: new Set(state.separation?.cut),
    uncut: new Set(state.verdict?.pair),
    lit: new Set(state.litBlock?.vertices),
  };
  const discs = vertices.map((vertex) => ({ ...vertex, radius: outerRadius(vertex.name, marks), neighbors: [] }));
  const named = new Map(discs.map((disc) => [disc.name, disc]));
  for (const [u, v] of edges) {
    named.get(u).neighbors.push(named.get(v));
    named.get(v).neighbors.push(named.get(u));
  }
  const focused = document.activeElement?.dataset.name;
  const drawn = vertices.map((vertex) => drawVertex(vertex, marks));
  byId("scene").replaceChildren(
    ...edges.map(([u, v]) => drawEdge(named.get(u), named.get(v), marks)),
    ...placeLabels(discs).map(({ x, y, text }) => svg("text", { class: "label", x, y: y + 4.5 }, text)),
    ...drawn,
  );
  drawn.find((element) => element.dataset.name === focused)?.focus({ preventScroll: true });
}

export function startScene() {
  watch(["graph", "chosen", ...COLORING, "verdict", "separation", "litBlock"], draw);
}
