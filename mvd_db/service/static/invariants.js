// All that differs between the invariants. No other script asks which one is chosen.
// An element is what gets a color. Here it is the list of its vertices: [name] or [name, name].

import { settings } from "./api.js";

/** `items` turns a coloring, as the service writes it, into a list of [...element, color]; `coloring` undoes that. */
const VERTICES = {
  arity: 1,
  many: "vertices",
  sizes: settings.discs,
  items: (coloring) => Object.entries(coloring),
  coloring: (items) => Object.fromEntries(items),
  pairs: "two nonadjacent vertices",
  partsNeighbors: false,
  onPaths: "inside",
};
const EDGES = {
  arity: 2,
  many: "edges",
  sizes: settings.dots,
  items: (coloring) => coloring,
  coloring: (items) => items,
  pairs: "two vertices",
  partsNeighbors: true,
  onPaths: "on",
};

export const INVARIANTS = [
  {
    name: "mvd",
    title: "Monochromatic vertex‑disconnection",
    elements: VERTICES,
    cut: "one-colored cut",
    best: "most",
    attains: "lower",
    hasProofs: true,
  },
  {
    name: "md",
    title: "Monochromatic disconnection",
    elements: EDGES,
    cut: "one-colored edge cut",
    best: "most",
    attains: "lower",
    hasProofs: true,
  },
  {
    name: "rd",
    title: "Rainbow disconnection",
    elements: EDGES,
    cut: "edge cut whose colors all differ",
    best: "fewest",
    attains: "upper",
    hasProofs: false,
  },
];

export function coloringNoun({ name }) {
  return `${name.toUpperCase()}-coloring`;
}

/** The same for an edge in either direction. The service writes a vertex as a bare name. */
export function keyOf(element) {
  return JSON.stringify([element].flat().sort());
}
