// What the editor shows, its history, and who is told when it changes.

import { wasOvertaken } from "./api.js";
import { EMPTY, hasVertex, toRequest } from "./graph.js";
import { INVARIANTS } from "./invariants.js";

const LONGEST_HISTORY = 200;

export const state = {
  invariant: INVARIANTS[0],
  graph: EMPTY,
  past: [], // changes with each edit, undo and redo, but not during a drag
  future: [],
  tool: "draw",
  chosen: [], // the names of at most two vertices
  result: null, // always of the graph and the invariant as they are now
  searching: false,
  brush: 1,
  painted: null, // the user's own coloring
  verdict: null, // the service's, on `painted`
  optima: null, // the listed optimal colorings
  optimum: 0, // the place of the one that is shown
  separation: null, // the cut between the two chosen vertices
  litBlock: null, // one of the result's blocks
  notice: null,
};

/** The fields on which `shownColoring` depends. */
export const COLORING = ["result", "painted", "optima", "optimum"];

const watchers = [];

export function shownColoring() {
  return state.painted ?? state.optima?.colorings[state.optimum] ?? state.result?.coloring;
}

/** The same as a list of {element, color}. */
export function shownColors() {
  const coloring = shownColoring();
  const items = coloring ? state.invariant.elements.items(coloring) : [];
  return items.map((item) => ({ element: item.slice(0, -1), color: item.at(-1) }));
}

/** A request about the graph and the invariant, with these further fields. */
export function question(fields = {}) {
  return { ...toRequest(state.graph), invariant: state.invariant.name, ...fields };
}

/** Call `react` after each update of one of these fields. */
export function watch(fields, react) {
  watchers.push({ fields, react });
}

export function update(changes) {
  const changed = Object.keys(changes).filter((field) => state[field] !== changes[field]);
  Object.assign(state, changes);
  for (const { fields, react } of watchers) {
    if (fields.some((field) => changed.includes(field))) react();
  }
}

export function report(error) {
  if (!wasOvertaken(error)) update({ notice: error.message });
}

function show(graph, past, future) {
  const chosen = state.chosen.filter((name) => hasVertex(graph, name));
  update({ graph, past, future, chosen, notice: null });
}

/** Replace the graph, as one step that can be undone. */
export function edit(graph, before = state.graph) {
  show(graph, [...state.past, before].slice(-LONGEST_HISTORY), []);
}

export function undo() {
  if (state.past.length) show(state.past.at(-1), state.past.slice(0, -1), [state.graph, ...state.future]);
}

export function redo() {
  if (state.future.length) show(state.future[0], [...state.past, state.graph], state.future.slice(1));
}
