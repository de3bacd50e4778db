// The paint of a color, as in the pictures that the service draws.

import { settings } from "./api.js";

const UNCOLORED = { fill: "#e4e6e9", text: "#000000" };
const PLAIN = { color: "", pattern: "" };

export function paint(color) {
  return color ? settings.palette[(color - 1) % settings.palette.length] : UNCOLORED;
}

export function stroke(color) {
  return color ? settings.strokes[(color - 1) % settings.strokes.length] : PLAIN;
}
