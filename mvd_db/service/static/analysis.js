// Keeps the result and the cut up to date: the catalog answers at once, and the solver proves what it
// lacks or only trusts.

import { latestOnly, post, settings } from "./api.js";
import { hasEdge, isEmpty } from "./graph.js";
import { offer } from "./options.js";
import { COLORING, edit, question, report, shownColoring, state, update, watch } from "./state.js";

const FIRST_SEARCH_SECONDS = 2;
const CHECKING_SECONDS = 10;

const nextAnalysis = latestOnly();
const nextCut = latestOnly();
let analyzed = null;

export function isProven(result) {
  return result.value !== null && !result.trusted;
}

function withResult(result) {
  return { result, separation: null, litBlock: null };
}

async function analyze() {
  const request = question();
  const text = JSON.stringify(request);
  if (text === analyzed) return; // vertices only moved
  analyzed = text;
  const signal = nextAnalysis();
  update({ searching: false, painted: null, verdict: null, optima: null, optimum: 0, ...withResult(null) });
  if (isEmpty(state.graph)) return;
  try {
    update(withResult(await post("lookup", request, signal)));
    if (!isProven(state.result)) await search(Math.min(FIRST_SEARCH_SECONDS, settings.time_limit), signal);
  } catch (error) {
    if (!signal.aborted) analyzed = null;
    if (error.choices?.length) offer(error, (repeats) => edit({ ...state.graph, repeats }));
    else report(error);
  }
}

export async function search(seconds, signal = nextAnalysis()) {
  update({ searching: true });
  try {
    update(withResult(await post("solve", question({ time_limit: seconds }), signal)));
  } finally {
    if (!signal.aborted) update({ searching: false });
  }
}

/** A request about the coloring that is shown. Where that means a search, the result's cuts shorten it. */
export function aboutColoring(fields = {}) {
  const search = { cuts: state.result.cuts, time_limit: Math.min(CHECKING_SECONDS, settings.time_limit) };
  return question({ coloring: shownColoring(), ...search, ...fields });
}

export function areInseparable(x, y) {
  return !state.invariant.elements.partsNeighbors && hasEdge(state.graph, x, y);
}

async function findCut() {
  const signal = nextCut();
  const { result, chosen } = state;
  update({ separation: null });
  if (!result || chosen.length < 2 || areInseparable(...chosen)) return;
  const [x, y] = chosen;
  update({ separation: await post("cut", aboutColoring({ x, y }), signal) });
}

export function startAnalysis() {
  watch(["graph", "invariant"], analyze);
  watch([...COLORING, "chosen"], () => findCut().catch(report));
}
