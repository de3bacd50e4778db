// Names beside their vertices. This runs on every step of a drag, so it weighs only what is near.

const LONGEST_LABEL = 24;
const HALF_LETTER = { x: 4.2, y: 6.5 };
const DIRECTIONS = Array.from({ length: 16 }, (_, step) => (step / 8 - 0.5) * Math.PI);
const AMPLE_ROOM = 12;

function shortened(name) {
  const letters = [...name];
  return letters.length > LONGEST_LABEL ? [...letters.slice(0, LONGEST_LABEL - 1), "…"] : letters;
}

/** The distance between two things, each a box with half-extents `half`, grown by `radius`. */
function gap(one, other) {
  const apart = (axis) => Math.abs(one[axis] - other[axis]) - (one.half?.[axis] ?? 0) - (other.half?.[axis] ?? 0);
  return Math.hypot(Math.max(0, apart("x")), Math.max(0, apart("y"))) - (other.radius ?? 0);
}

function boxBeside(disc, direction, half) {
  const offset = (part, extent) => part * (disc.radius + 3) + Math.max(-1, Math.min(1, 1.6 * part)) * extent;
  return { x: disc.x + offset(Math.cos(direction), half.x), y: disc.y + offset(Math.sin(direction), half.y), half };
}

/** A point on each edge of the disc, where a label would meet it. */
function edgePoints(disc) {
  return disc.neighbors.map(({ x, y }) => {
    const share = (disc.radius + 10) / (Math.hypot(x - disc.x, y - disc.y) || 1);
    return { x: disc.x + share * (x - disc.x), y: disc.y + share * (y - disc.y) };
  });
}

/** For discs {name, x, y, radius, neighbors}, the text and the center of each label, clear of the badges. */
export function placeLabels(discs, badges) {
  const labels = [];
  for (const disc of discs) {
    const letters = shortened(disc.name);
    const half = { x: HALF_LETTER.x * letters.length, y: HALF_LETTER.y };
    const reach = disc.radius + 2 * half.x + 2 * AMPLE_ROOM;
    const isNear = (thing) => thing !== disc && Math.abs(thing.y - disc.y) < reach + 30 && gap(disc, thing) < reach;
    const obstacles = [...[discs, badges, labels].flatMap((things) => things.filter(isNear)), ...edgePoints(disc)];
    const boxes = DIRECTIONS.map((direction) => boxBeside(disc, direction, half));
    const rooms = boxes.map((box) => Math.min(AMPLE_ROOM, ...obstacles.map((thing) => gap(box, thing))));
    labels.push({ ...boxes[rooms.indexOf(Math.max(...rooms))], text: letters.join("") });
  }
  return labels;
}
