// Lays out a state diagram. States stand on the lesson's grid. Every edge is a cubic Bézier curve
// from the rim of one to the rim of another, and its two control points decide whether it is a
// line, a loop or an arc. Lengths are in the diagram's own units, and y grows downwards.

/** @import { Edge, State } from "./types.js" */
/** @typedef {{x: number, y: number}} Point */
/** Its start, its two control points and its end. @typedef {Point[]} Curve */

export const RADIUS = 19;
const COLUMN_WIDTH_IN_LINE = 78;
const COLUMN_WIDTH_IN_TRIE = 108; // links pass between a state and a label
const ROW_HEIGHT = 84;
const GAP_AT_RIM = 2;
const LOOP_HALF_WIDTH = 36;
const LOOP_HEIGHT = 72;
const CONTROL_SHARES = [0.2, 0.8]; // of the way from start to end

// In a line of states, an arc clears those that it passes, and long arcs pass outside short ones.
const LEAST_BOW_IN_LINE = 14;
const BOW_PER_ROOT_OF_LENGTH = 3.6;

// In a trie, a link tries these bows, and takes the first that crowds the rest least.
const BOWS_IN_TRIE = [0, 12, 24, 36, 48, 60, 72, 96, 120, 145, 170].flatMap((bow) => [bow, -bow]);
const SAMPLE_SPACING = 10;
const ROOM_FOR_STATE = RADIUS + 12;
const ROOM_FOR_LABEL = 28;
const ROOM_FOR_LINK_MIDDLE = 14; // so that two links between the same states stay apart

/** @param {State[]} states */
export const standInLine = (states) => states.every(({ row }) => row === 0);

/** @param {State[]} states @returns {Point[]} */
export function centresOf(states) {
  const columnWidth = standInLine(states) ? COLUMN_WIDTH_IN_LINE : COLUMN_WIDTH_IN_TRIE;
  return states.map(({ column, row }) => ({ x: column * columnWidth, y: row * ROW_HEIGHT }));
}

/** @param {Point} a @param {Point} b */
const distanceBetween = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);

/** The point `share` of the way from a to b. @param {Point} a @param {Point} b @param {number} share */
const between = (a, b, share) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });

/** By de Casteljau's rule. @param {Curve} curve @param {number} share @returns {Point} */
export function pointOn(curve, share) {
  if (curve.length === 1) return curve[0];
  return pointOn(curve.slice(1).map((point, index) => between(curve[index], point, share)), share);
}

/** Each end faces its control point. @param {Point} start @param {Point[]} controls @param {Point} end */
function fromRimToRim(start, [p, q], end) {
  const reach = RADIUS + GAP_AT_RIM;
  return [between(start, p, reach / distanceBetween(start, p)), p, q, between(end, q, reach / distanceBetween(end, q))];
}

/** @param {Point} centre */
function loopAt(centre) {
  const y = centre.y - LOOP_HEIGHT;
  return fromRimToRim(centre, [{ x: centre.x - LOOP_HALF_WIDTH, y }, { x: centre.x + LOOP_HALF_WIDTH, y }], centre);
}

/** Going leftwards, a positive bow is downwards. @param {Point} start @param {Point} end @param {number} bow */
function arcBetween(start, end, bow) {
  const length = distanceBetween(start, end);
  const aside = { x: (end.y - start.y) / length * bow, y: (start.x - end.x) / length * bow };

  // The control points must lie outside the states, or the ends would turn back.
  const least = (RADIUS + 2 * GAP_AT_RIM + SAMPLE_SPACING) / length;
  const controls = CONTROL_SHARES.map((share) => {
    const { x, y } = between(start, end, Math.min(Math.max(share, least), 1 - least));
    return { x: x + aside.x, y: y + aside.y };
  });
  return fromRimToRim(start, controls, end);
}

/** @typedef {{at: Point, room: number}} Obstacle */

/** How deep the curve cuts into the room of the obstacles. @param {Curve} curve @param {Obstacle[]} obstacles */
function crowding(curve, obstacles) {
  const samples = Math.ceil(distanceBetween(curve[0], curve[3]) / SAMPLE_SPACING) + 2;
  let total = 0;
  for (let sample = 0; sample <= samples; sample++) {
    const { x, y } = pointOn(curve, sample / samples);
    for (const { at, room } of obstacles) {
      const isNear = Math.abs(at.x - x) < room && Math.abs(at.y - y) < room;
      if (isNear) total += Math.max(0, room - distanceBetween({ x, y }, at));
    }
  }
  return total;
}

/**
 * Gives a function that finds the curve of an edge. A link in a trie avoids what was routed before
 * it, so moves should come first.
 * @param {State[]} states
 */
export function edgeRouter(states) {
  const centres = centresOf(states), isLine = standInLine(states);
  const obstacles = centres.map((at) => ({ at, room: ROOM_FOR_STATE }));

  /** Links go below the line and output links above. Moves back take the sides in turn. @param {Edge} edge */
  function arcInLine({ from, to, kind }) {
    const bow = LEAST_BOW_IN_LINE + BOW_PER_ROOT_OF_LENGTH * Math.sqrt(distanceBetween(centres[from], centres[to]));
    const goesAbove = kind === "output" || (kind === "move" && to % 2 === 0);
    return arcBetween(centres[from], centres[to], goesAbove ? -bow : bow);
  }

  /** @param {Edge} edge */
  function arcInTrie({ from, to }) {
    const others = obstacles.filter(({ at }) => at !== centres[from] && at !== centres[to]);
    let best = { curve: /** @type {Curve} */ ([]), cost: Infinity };
    for (const bow of BOWS_IN_TRIE) {
      const curve = arcBetween(centres[from], centres[to], bow), cost = crowding(curve, others);
      if (cost < best.cost) best = { curve, cost };
      if (cost === 0) break;
    }
    return best.curve;
  }

  /** @param {Edge} edge @returns {Curve} */
  return (edge) => {
    const start = centres[edge.from], end = centres[edge.to], isMove = edge.kind === "move";
    if (start === end) return loopAt(start);

    let curve;
    if (isMove && end.x > start.x) curve = arcBetween(start, end, 0);
    else curve = isLine ? arcInLine(edge) : arcInTrie(edge);
    obstacles.push({ at: pointOn(curve, 0.5), room: isMove ? ROOM_FOR_LABEL : ROOM_FOR_LINK_MIDDLE });
    return curve;
  };
}
