// Colorings other than the result's: one that the user paints, with its verdict, and the optimal ones in turn.

import { isProven } from "./analysis.js";
import { latestOnly, post, settings } from "./api.js";
import { byId, html, say } from "./dom.js";
import { toRequest } from "./graph.js";
import { paint } from "./palette.js";
import { report, shownColoring, state, update, watch } from "./state.js";
import { count, names } from "./wording.js";

const LISTING_SECONDS = 3;
const MOST_LISTED = 1000;
const MOST_BRUSHES = 30;

const nextVerdict = latestOnly();
const nextListing = latestOnly();

export function paintVertex(name) {
  if (state.result) update({ painted: { ...shownColoring(), [name]: state.brush }, verdict: null });
}

async function judge() {
  const signal = nextVerdict();
  if (!state.painted) return;
  update({ verdict: await post("verify", { ...toRequest(state.graph), coloring: state.painted }, signal) });
}

/** What is known of the painted coloring, or null while the service is asked. */
export function verdictInWords() {
  const { verdict, result } = state;
  if (!verdict) return null;
  if (!verdict.valid) return `Not an MVD-coloring: no one-colored cut separates ${verdict.pair.join(" from ")}.`;
  const isMost = isProven(result) && verdict.colors === result.mvd;
  return `An MVD-coloring with ${count(verdict.colors, "color")}${isMost ? ", which is the most" : ""}.`;
}

function showVerdict() {
  const { painted, verdict } = state;
  byId("verdict").hidden = !painted;
  byId("verdict").classList.toggle("invalid", verdict?.valid === false);
  say("verdict-words", verdictInWords() ?? "Checking…");
  say("verdict-why", verdict?.paths && "No color is inside all of these paths:");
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
  const used = Object.values(shownColoring()).reduce((most, color) => Math.max(most, color), state.brush);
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
    const optima = await post("colorings", { ...toRequest(state.graph), ...options }, nextListing());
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
  byId("one-color").onclick = () =>
    update({ painted: Object.fromEntries(Object.keys(shownColoring()).map((name) => [name, 1])), verdict: null });
  byId("unpaint").onclick = () => update({ painted: null, verdict: null });
  byId("previous-optimum").onclick = () => stepBy(-1);
  byId("next-optimum").onclick = () => stepBy(1);
  byId("up-to-symmetry").onchange = () => {
    update({ optima: null, optimum: 0 });
    stepBy(0);
  };
  watch(["result"], nextListing); // A list that is on its way belongs to an earlier graph.
  watch(["painted"], () => judge().catch(report));
  watch(["painted", "verdict", "result"], showVerdict);
  watch(["tool", "brush", "result", "painted", "optima", "optimum"], showBrushes);
  watch(["result", "optima", "optimum"], showOptima);
}
