// Where on each edge the number of its color goes. This runs on every step of a drag, so it tries few places.

const PLACES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8];
const ROOM = { edge: 14, vertex: 22, badge: 22 };
const MOST_EDGES = 300;

function along([from, to], share) {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}

function distance(one, other) {
  return Math.sqrt((one.x - other.x) ** 2 + (one.y - other.y) ** 2);
}

function distanceToLine(point, line) {
  const [from, to] = line;
  const product = (point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y);
  return distance(point, along(line, Math.max(0, Math.min(1, product / (distance(from, to) ** 2 || 1)))));
}

/** For lines [{x, y}, {x, y}], a point on each that is clear of the others. Many lines just get their middles. */
export function placeBadges(lines) {
  if (lines.length > MOST_EDGES) return lines.map((line) => along(line, 0.5));
  const badges = [];
  for (const line of lines) {
    let best = { room: -1 };
    for (const share of PLACES) {
      const point = along(line, share);
      const room = Math.min(
        ...line.map((end) => distance(point, end) / ROOM.vertex),
        ...badges.map((badge) => distance(point, badge) / ROOM.badge),
        ...lines.map((other) => (other === line ? 1 : distanceToLine(point, other) / ROOM.edge)),
      );
      if (room > best.room) best = { ...point, room };
      if (room >= 1) break;
    }
    badges.push(best);
  }
  return badges;
}
