// Draws the state on the canvas.

import { settings } from "./api.js";
import { placeBadges } from "./badges.js";
import { byId, svg } from "./dom.js";
import { keyOf } from "./invariants.js";
import { placeLabels } from "./labels.js";
import { paint, stroke } from "./palette.js";
import { COLORING, shownColors, state, watch } from "./state.js";
import { names } from "./wording.js";

const GRIP_BEYOND_DISC = 8;

function classes(flags) {
  return Object.keys(flags).filter((name) => flags[name]).join(" ");
}

function square(radius) {
  return { x: -radius, y: -radius, width: 2 * radius, height: 2 * radius };
}

function number(color) {
  return svg("text", { class: classes({ number: true, long: color >= 100 }), fill: paint(color).text }, `${color ?? ""}`);
}

function drawEdge([from, to], marks) {
  const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
  const key = keyOf([from.name, to.name]);
  const color = marks.colors.get(key);
  const flags = {
    edge: true,
    lit: marks.lit.has(from.name) && marks.lit.has(to.name),
    severed: marks.inCut.has(keyOf(from.name)) || marks.inCut.has(keyOf(to.name)),
    "in-cut": marks.inCut.has(key),
  };
  const line = svg("line", { class: classes({ stroke: true, [stroke(color).pattern]: color }), ...ends });
  line.style.stroke = stroke(color).color;
  return svg(
    "g",
    { class: classes(flags), "data-from": from.name, "data-to": to.name },
    svg("line", { class: "grip", ...ends }),
    line,
  );
}

function drawBadge([from, to], { x, y }, marks) {
  const key = keyOf([from.name, to.name]);
  const color = marks.colors.get(key);
  return svg(
    "g",
    {
      class: classes({ badge: true, "in-cut": marks.inCut.has(key) }),
      transform: `translate(${x} ${y})`,
      ...(state.tool === "color" && { tabindex: 0, role: "button" }),
      "data-key": key,
      "data-from": from.name,
      "data-to": to.name,
    },
    svg("title", {}, `${names([[from.name, to.name]])}, color ${color}`),
    svg("rect", { ...square(settings.badge_radius), rx: 3, fill: paint(color).fill }),
    number(color),
  );
}

function drawVertex({ name, x, y }, marks) {
  const { sizes, arity } = state.invariant.elements;
  const color = marks.colors.get(keyOf(name));
  const chosen = state.chosen.includes(name);
  return svg(
    "g",
    {
      class: classes({ vertex: true, plain: arity > 1, chosen, "in-cut": marks.inCut.has(keyOf(name)) }),
      transform: `translate(${x} ${y})`,
      tabindex: 0,
      role: "button",
      "aria-pressed": chosen,
      "data-key": keyOf(name),
      "data-name": name,
    },
    svg("title", {}, color ? `${name}, color ${color}` : name),
    svg("circle", { class: "grip", r: sizes.disc + GRIP_BEYOND_DISC }),
    marks.uncut.has(name) ? svg("rect", { class: "uncut", ...square(sizes.mark) }) : null,
    marks.cutVertices.has(name) ? svg("circle", { class: "ring", r: sizes.ring }) : null,
    svg("circle", { class: "disc", r: sizes.disc, fill: paint(color).fill }),
    number(color),
  );
}

function outerRadius(name, marks) {
  const { sizes } = state.invariant.elements;
  const stressed = state.chosen.includes(name) || marks.inCut.has(keyOf(name)) || marks.uncut.has(name);
  if (stressed) return sizes.disc + GRIP_BEYOND_DISC;
  return marks.cutVertices.has(name) ? sizes.ring : sizes.disc;
}

function draw() {
  const { vertices, edges } = state.graph;
  const marks = {
    colors: new Map(shownColors().map(({ element, color }) => [keyOf(element), color])),
    cutVertices: new Set(state.result?.cut_vertices),
    inCut: new Set(state.separation?.cut?.map(keyOf)),
    uncut: new Set(state.verdict?.pair),
    lit: new Set(state.litBlock?.vertices),
  };
  const discs = vertices.map((vertex) => ({ ...vertex, radius: outerRadius(vertex.name, marks), neighbors: [] }));
  const named = new Map(discs.map((disc) => [disc.name, disc]));
  const lines = edges.map((edge) => edge.map((name) => named.get(name)));
  for (const [from, to] of lines) {
    from.neighbors.push(to);
    to.neighbors.push(from);
  }
  const colored = lines.filter(([from, to]) => marks.colors.has(keyOf([from.name, to.name])));
  const badges = placeBadges(colored).map((point) => ({ ...point, radius: settings.badge_radius }));
  const focused = document.activeElement?.dataset.key;
  const drawn = [
    ...colored.map((line, i) => drawBadge(line, badges[i], marks)),
    ...vertices.map((vertex) => drawVertex(vertex, marks)),
  ];
  byId("scene").replaceChildren(
    ...lines.map((line) => drawEdge(line, marks)),
    ...placeLabels(discs, badges).map(({ x, y, text }) => svg("text", { class: "label", x, y: y + 4.5 }, text)),
    ...drawn,
  );
  drawn.find((element) => element.dataset.key === focused)?.focus({ preventScroll: true });
}

export function startScene() {
  watch(["graph", "invariant", "tool", "chosen", ...COLORING, "verdict", "separation", "litBlock"], draw);
}
