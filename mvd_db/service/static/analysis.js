// Keeps the result and the cut up to date: the catalog answers at once, and the solver proves what it
// lacks or only trusts.

import { latestOnly, post, settings } from "./api.js";
import { hasEdge, isEmpty, toRequest } from "./graph.js";
import { COLORING, report, shownColoring, state, update, watch } from "./state.js";

const FIRST_SEARCH_SECONDS = 2;

const nextAnalysis = latestOnly();
const nextCut = latestOnly();
let analyzed = null;

export function isProven(result) {
  return result.mvd !== null && !result.trusted;
}

function withResult(result) {
  return { result, separation: null, litBlock: null };
}

async function analyze() {
  const request = toRequest(state.graph);
  const question = JSON.stringify(request);
  if (question === analyzed) return; // vertices only moved
  analyzed = question;
  const signal = nextAnalysis();
  update({ searching: false, painted: null, verdict: null, optima: null, optimum: 0, ...withResult(null) });
  if (isEmpty(state.graph)) return;
  try {
    update(withResult(await post("lookup", request, signal)));
    if (!isProven(state.result)) await search(Math.min(FIRST_SEARCH_SECONDS, settings.time_limit), signal);
  } catch (error) {
    if (!signal.aborted) analyzed = null;
    report(error);
  }
}

export async function search(seconds, signal = nextAnalysis()) {
  update({ searching: true });
  try {
    update(withResult(await post("solve", { ...toRequest(state.graph), time_limit: seconds }, signal)));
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
  update({ separation: await post("cut", { ...toRequest(graph), coloring: shownColoring(), x, y }, signal) });
}

export function startAnalysis() {
  watch(["graph"], analyze);
  watch([...COLORING, "chosen"], () => findCut().catch(report));
}
