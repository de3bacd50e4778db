// Which part of the plane the canvas shows.

import { byId } from "./dom.js";

const MARGIN = 44;
const [LEAST_SCALE, FITTED_SCALE, GREATEST_SCALE] = [0.02, 1.7, 5];

// The point of the plane in the middle of the canvas, and screen pixels for each of its units.
const view = { x: 0, y: 0, scale: 1.4 };

function apply() {
  const { width, height } = byId("canvas").getBoundingClientRect();
  const transform = `translate(${width / 2} ${height / 2}) scale(${view.scale}) translate(${-view.x} ${-view.y})`;
  byId("scene").setAttribute("transform", transform);
}

/** The point of the plane under the pointer. */
export function pointAt({ clientX, clientY }) {
  const { left, top, width, height } = byId("canvas").getBoundingClientRect();
  return {
    x: view.x + (clientX - left - width / 2) / view.scale,
    y: view.y + (clientY - top - height / 2) / view.scale,
  };
}

/** Move the plane so that this point of it lies under the pointer. */
export function pan(point, pointer) {
  const now = pointAt(pointer);
  view.x += point.x - now.x;
  view.y += point.y - now.y;
  apply();
}

export function zoom(factor) {
  view.scale = Math.min(GREATEST_SCALE, Math.max(LEAST_SCALE, view.scale * factor));
  apply();
}

export function fit({ vertices }) {
  const { width, height } = byId("canvas").getBoundingClientRect();
  const span = (values) => (values.length ? [Math.min(...values), Math.max(...values)] : [0, 0]);
  const [left, right] = span(vertices.map(({ x }) => x));
  const [top, bottom] = span(vertices.map(({ y }) => y));
  const scales = [width / (right - left + 2 * MARGIN), height / (bottom - top + 2 * MARGIN)];
  Object.assign(view, { x: (left + right) / 2, y: (top + bottom) / 2, scale: Math.min(FITTED_SCALE, ...scales) });
  zoom(1);
}

export function startViewport() {
  new ResizeObserver(apply).observe(byId("stage"));
  const zoomAtPointer = (event) => {
    event.preventDefault();
    const point = pointAt(event);
    zoom(event.deltaY < 0 ? 1.1 : 1 / 1.1);
    pan(point, event);
  };
  byId("canvas").addEventListener("wheel", zoomAtPointer, { passive: false });
}
