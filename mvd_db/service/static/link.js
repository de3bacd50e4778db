// The address holds the graph: #drawing=… with its positions, or #graph=… as text in any input format.
// Then &invariant=… follows, unless it is the first.

import { byId } from "./dom.js";
import { INVARIANTS } from "./invariants.js";
import { load, open } from "./loading.js";
import { state, update, watch } from "./state.js";

function encode({ vertices, edges, repeats }) {
  const index = new Map(vertices.map(({ name }, i) => [name, i]));
  const packed = [
    vertices.map(({ name, x, y }) => [name, Math.round(x), Math.round(y)]),
    edges.map((edge) => edge.map((name) => index.get(name))),
    ...(repeats ? [repeats] : []),
  ];
  const bytes = new TextEncoder().encode(JSON.stringify(packed));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function decode(text) {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const json = new TextDecoder().decode(Uint8Array.from(binary, (c) => c.charCodeAt(0)));
  const [points, pairs, said] = JSON.parse(json);
  const vertices = points.map(([name, x, y]) => ({ name: `${name}`, x, y }));
  const distinct = new Set(vertices.map(({ name }) => name)).size === vertices.length;
  const placed = vertices.every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
  const isVertex = (index) => Number.isInteger(index) && index in vertices;
  const simple = pairs.every(([u, v]) => isVertex(u) && isVertex(v) && u !== v);
  if (!distinct || !placed || !simple) throw new TypeError("not a drawing");
  const edges = pairs.map(([u, v]) => [vertices[u].name, vertices[v].name]);
  return { vertices, edges, repeats: said && { parallel: said.parallel, simple: said.simple } };
}

function restore() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const invariant = INVARIANTS.find(({ name }) => name === (fields.get("invariant") ?? INVARIANTS[0].name));
  try {
    if (!invariant) throw new TypeError("not an invariant");
    const drawing = fields.has("drawing") && decode(fields.get("drawing"));
    update({ invariant });
    if (drawing) open(drawing);
    else if (fields.has("graph")) load({ graph: fields.get("graph") });
  } catch {
    update({ notice: "This link is damaged or cut short." });
  }
}

function record() {
  const drawn = state.graph.vertices.length > 0;
  const fields = new URLSearchParams({
    ...(drawn && { drawing: encode(state.graph) }),
    ...(state.invariant !== INVARIANTS[0] && { invariant: state.invariant.name }),
  }).toString();
  history.replaceState(null, "", fields ? `#${fields}` : location.pathname);
  byId("copy-link").disabled = !drawn;
}

async function copy() {
  record(); // The address may hold a link that could not be opened.
  try {
    await navigator.clipboard.writeText(location.href);
    update({ notice: "The link is copied." });
  } catch {
    update({ notice: "Copy the link from the address bar: it restores this graph." });
  }
}

export function startLink() {
  byId("copy-link").onclick = copy;
  byId("copy-link").disabled = true;
  watch(["past", "invariant"], record);
  window.addEventListener("hashchange", restore);
  restore();
}
