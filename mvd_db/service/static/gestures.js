// What the pointer and the keyboard do on the canvas.

import { paintElement } from "./coloring.js";
import { byId } from "./dom.js";
import { addEdge, addVertex, hasEdge, moveVertex, removeEdge, removeVertex } from "./graph.js";
import { edit, redo, state, undo, update, watch } from "./state.js";
import { pan, pointAt } from "./viewport.js";

const DRAG_PIXELS = 5;

let press = null;

function clickVertex(name) {
  const { graph, tool, chosen } = state;
  if (tool === "erase") {
    edit(removeVertex(graph, name));
  } else if (tool === "color") {
    paintElement([name]);
  } else if (chosen.length !== 1) {
    update({ chosen: [name] });
  } else if (chosen[0] === name) {
    update({ chosen: [] });
  } else if (tool === "cut") {
    update({ chosen: [chosen[0], name] });
  } else if (hasEdge(graph, chosen[0], name)) {
    update({ chosen: [name] });
  } else {
    update({ chosen: [] });
    edit(addEdge(graph, chosen[0], name));
  }
}

function click({ name, edge, point }) {
  if (name !== undefined) clickVertex(name);
  else if (state.chosen.length) update({ chosen: [] });
  else if (state.tool === "draw") edit(addVertex(state.graph, point));
  else if (state.tool === "erase" && edge) edit(removeEdge(state.graph, edge.from, edge.to));
  else if (state.tool === "color" && edge) paintElement([edge.from, edge.to]);
}

function pointerDown(event) {
  if (event.button !== 0 || !event.isPrimary) return;
  byId("canvas").setPointerCapture(event.pointerId);
  press = {
    start: event,
    point: pointAt(event),
    name: event.target.closest(".vertex")?.dataset.name,
    edge: event.target.closest(".edge, .badge")?.dataset,
    before: state.graph,
    dragging: false,
  };
}

function pointerMove(event) {
  if (event.pointerId !== press?.start.pointerId) return;
  const { start, name, point } = press;
  press.dragging ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > DRAG_PIXELS;
  if (!press.dragging) return;
  if (name === undefined) pan(point, event);
  else update({ graph: moveVertex(state.graph, name, pointAt(event)) });
}

function pointerUp(event) {
  if (event.pointerId !== press?.start.pointerId) return;
  const ended = press;
  press = null;
  if (ended.dragging && ended.name !== undefined) edit(state.graph, ended.before);
  if (!ended.dragging && event.type === "pointerup") click(ended);
}

function keyDown(event) {
  if (byId("editor").hidden || event.target.matches("input, textarea, select")) return;
  const key = event.key.toLowerCase();
  const command = event.ctrlKey || event.metaKey;
  const { name, from, to } = event.target.dataset;
  if (command && key === "z") (event.shiftKey ? redo : undo)();
  else if (command && key === "y") redo();
  else if (key === "escape") update({ chosen: [], notice: null });
  else if (["enter", " "].includes(key) && name !== undefined) clickVertex(name);
  else if (["enter", " "].includes(key) && from !== undefined) paintElement([from, to]);
  else if (["delete", "backspace"].includes(key) && state.chosen.length === 1) {
    edit(removeVertex(state.graph, state.chosen[0]));
  } else return;
  event.preventDefault();
}

export function startGestures() {
  const canvas = byId("canvas");
  canvas.addEventListener("pointerdown", pointerDown);
  canvas.addEventListener("pointermove", pointerMove);
  canvas.addEventListener("pointerup", pointerUp);
  canvas.addEventListener("pointercancel", pointerUp);
  document.addEventListener("keydown", keyDown);
  watch(["past"], () => (press = null)); // What was pressed belongs to a graph that is gone.
}
