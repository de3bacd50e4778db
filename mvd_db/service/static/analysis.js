// Keeps the result and the cut up to date: the catalog answers at once, and the solver fills its gaps.

import { latestOnly, post, settings } from "./api.js";
import { hasEdge, isEmpty, toRequest } from "./graph.js";
import { report, state, update, watch } from "./state.js";

const FIRST_SEARCH_SECONDS = 2;

const nextAnalysis = latestOnly();
const nextCut = latestOnly();
let analyzed = null;

async function analyze() {
  const request = toRequest(state.graph);
  if (JSON.stringify(request) === analyzed) return; // vertices only moved
  analyzed = JSON.stringify(request);
  const signal = nextAnalysis();
  update({ result: null, separation: null, litBlock: null, searching: false });
  if (isEmpty(state.graph)) return;
  try {
    update({ result: await post("lookup", request, signal) });
    if (state.result.mvd === null) await search(Math.min(FIRST_SEARCH_SECONDS, settings.time_limit), signal);
  } catch (error) {
    if (!signal.aborted) analyzed = null;
    report(error);
  }
}

export async function search(seconds, signal = nextAnalysis()) {
  update({ searching: true });
  try {
    update({ result: await post("solve", { ...toRequest(state.graph), time_limit: seconds }, signal) });
  } finally {
    if (!signal.aborted) update({ searching: false });
  }
}

async function findCut() {
  const signal = nextCut();
  const { graph, result, chosen } = state;
  update({ separation: null });
  if (!result || chosen.length < 2 || hasEdge(graph, ...chosen)) return;
  const [x, y] = chosen;
  update({ separation: await post("cut", { ...toRequest(graph), coloring: result.coloring, x, y }, signal) });
}

export function startAnalysis() {
  watch(["graph"], analyze);
  watch(["result", "chosen"], () => findCut().catch(report));
}
