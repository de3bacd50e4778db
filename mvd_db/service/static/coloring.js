// Colorings other than the result's: one that the user paints, with its verdict, and the optimal ones in turn.

import { aboutColoring, isProven } from "./analysis.js";
import { latestOnly, post, settings } from "./api.js";
import { byId, html, say } from "./dom.js";
import { coloringNoun, keyOf } from "./invariants.js";
import { paint } from "./palette.js";
import { question, report, shownColors, state, update, watch } from "./state.js";
import { count, names } from "./wording.js";

const LISTING_SECONDS = 3;
const MOST_LISTED = 1000;
const MOST_BRUSHES = 30;

const nextVerdict = latestOnly();
const nextListing = latestOnly();

function repaint(newColor) {
  const items = shownColors().map(({ element, color }) => [...element, newColor(element, color)]);
  update({ painted: state.invariant.elements.coloring(items), verdict: null });
}

/** A vertex as [name], or an edge. Nothing happens to the kind that is not colored. */
export function paintElement(clicked) {
  if (!state.result || clicked.length !== state.invariant.elements.arity) return;
  repaint((element, color) => (keyOf(element) === keyOf(clicked) ? state.brush : color));
}

async function judge() {
  const signal = nextVerdict();
  if (!state.painted) return;
  try {
    update({ verdict: await post("verify", aboutColoring(), signal) });
  } catch (error) {
    if (!signal.aborted) say("verdict-words", `No verdict: ${error.message}`);
  }
}

/** What is known of the painted coloring, or null while the service is asked. */
export function verdictInWords() {
  const { invariant, verdict, result } = state;
  if (!verdict) return null;
  const noun = coloringNoun(invariant);
  if (!verdict.valid) return `Not an ${noun}: no ${invariant.cut} separates ${verdict.pair.join(" from ")}.`;
  const isBest = isProven(result) && verdict.colors === result.value;
  return `An ${noun} with ${count(verdict.colors, "color")}${isBest ? `, which is the ${invariant.best}` : ""}.`;
}

function showVerdict() {
  const { painted, verdict } = state;
  byId("verdict").hidden = !painted;
  byId("verdict").classList.toggle("invalid", verdict?.valid === false);
  say("verdict-words", verdictInWords() ?? "Checking…");
  say("verdict-why", verdict?.paths?.length && `No color is ${state.invariant.elements.onPaths} all of these paths:`);
  const paths = [...(verdict?.paths ?? []).map(names), ...(verdict?.more_paths ? ["…"] : [])];
  byId("verdict-paths").replaceChildren(...paths.map((path) => html("li", {}, path)));
}

function brushButton(color) {
  const pressed = color === state.brush;
  const button = html("button", { class: "chip", "aria-label": `Color ${color}`, "aria-pressed": pressed }, `${color}`);
  Object.assign(button.style, { background: paint(color).fill, color: paint(color).text });
  button.onclick = () => update({ brush: color });
  return button;
}

function showBrushes() {
  byId("painting").hidden = state.tool !== "color" || !state.result;
  if (byId("painting").hidden) return;
  const used = shownColors().reduce((most, { color }) => Math.max(most, color), state.brush);
  const offered = Array.from({ length: Math.min(used, MOST_BRUSHES) }, (_, index) => index + 1);
  const hadFocus = byId("brushes").contains(document.activeElement);
  byId("brushes").replaceChildren(...[...new Set([...offered, state.brush, used + 1])].map(brushButton));
  if (hadFocus) byId("brushes").querySelector("[aria-pressed=true]").focus();
}

async function step(by) {
  if (!state.optima) {
    const options = {
      up_to_symmetry: byId("up-to-symmetry").checked,
      limit: MOST_LISTED,
      time_limit: Math.min(LISTING_SECONDS, settings.time_limit),
    };
    say("optimum", "Searching…");
    const optima = await post("colorings", question(options), nextListing());
    update({ optima, optimum: 0, painted: null, verdict: null });
  } else if (state.optima.colorings.length) {
    const { length } = state.optima.colorings;
    update({ optimum: (state.optimum + by + length) % length, painted: null, verdict: null });
  }
}

function placeInWords() {
  if (!state.optima) return "";
  const { colorings, count: total } = state.optima;
  if (!colorings.length) return "None was found in time";
  const place = `${state.optimum + 1} of `;
  if (total === null) return `${place}at least ${colorings.length.toLocaleString("en")}`;
  const listed = total > colorings.length ? `the first ${colorings.length.toLocaleString("en")} of ` : "";
  return place + listed + total.toLocaleString("en");
}

function showOptima() {
  byId("optima").hidden = !state.result || !isProven(state.result) || !state.graph.vertices.length;
  say("optimum", placeInWords());
}

function stepBy(by) {
  return step(by).catch((error) => {
    showOptima();
    report(error);
  });
}

export function startColoring() {
  byId("one-color").onclick = () => repaint(() => 1);
  byId("unpaint").onclick = () => update({ painted: null, verdict: null });
  byId("previous-optimum").onclick = () => stepBy(-1);
  byId("next-optimum").onclick = () => stepBy(1);
  byId("up-to-symmetry").onchange = () => {
    update({ optima: null, optimum: 0 });
    stepBy(0);
  };
  watch(["result"], nextListing); // A list that is on its way belongs to an earlier graph.
  watch(["painted"], judge);
  watch(["painted", "verdict", "result"], showVerdict);
  watch(["tool", "brush", "result", "painted", "optima", "optimum"], showBrushes);
  watch(["result", "optima", "optimum"], showOptima);
}
