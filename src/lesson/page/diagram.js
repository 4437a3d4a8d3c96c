// The state diagram. It lights the state that a step reaches and the edge that it takes. Edges back
// to state 0 would crowd the rest, so one appears only while it is taken.

import { RADIUS, centresOf, edgeRouter, pointOn, standInLine } from "./curves.js";
import { add, byId, emptied, follow, removeClass } from "./dom.js";
import { OUTPUT_LINK_COLUMN, unsettledSteps } from "./table.js";

/** @import { Curve, Point } from "./curves.js" */
/** @import { Edge, Lesson, Painter, State, Step } from "./types.js" */

const ACCEPTING_RADIUS = 15; // of the inner circle
const ARROWHEAD = "1,0 -10,5 -10,-5"; // pointing right
const MARGIN = 8;
const LABEL_SHARE = 0.46; // of the way along an edge, whose end the arrowhead takes

// In a trie that branches, or a diagram with more edges than this, those that go back are faint until
// their state is reached.
const MOST_PLAIN_EDGES = 48;

// The diagram fills its panel, but stays between these scales. At the smallest, a label is 0.9rem.
const MOST_UNITS_PER_REM = 20;
const FEWEST_UNITS_PER_REM = 16;

/** @param {Edge} edge */
const keyOf = (edge) => `${edge.kind} ${edge.from}-${edge.to}`;

/** The edge that a step takes or makes, if any. @param {Step} step @returns {Edge | undefined} */
function edgeOf({ kind, state, next, column }) {
  if (state < 0 || next < 0 || (kind === "compare" && state === next)) return undefined;

  const edge = { from: state, to: next, kind: "move", label: "" };
  if (kind === "fall-back") edge.kind = "failure";
  if (kind === "output") edge.kind = "output";
  if (kind === "set") edge.kind = column === OUTPUT_LINK_COLUMN ? "output" : "failure";

  // An output link to state 0 means that there is none.
  return edge.kind === "output" && next === 0 ? undefined : edge;
}

/** @param {Element} layer @param {Edge} edge @param {Curve} curve */
function drawEdge(layer, edge, [a, p, q, b]) {
  const group = add(layer, "g", { class: `edge ${edge.kind}`, "data-edge": `${edge.from}-${edge.to}` });
  add(group, "path", { d: `M${a.x} ${a.y}C${p.x} ${p.y} ${q.x} ${q.y} ${b.x} ${b.y}` });

  // The curve arrives from the direction of its second control point.
  const degrees = Math.atan2(b.y - q.y, b.x - q.x) * 180 / Math.PI;
  add(group, "polygon", { points: ARROWHEAD, transform: `translate(${b.x} ${b.y}) rotate(${degrees})` });
  return group;
}

/** @param {Element} layer @param {State} state @param {number} number @param {Point} centre */
function drawState(layer, state, number, { x, y }) {
  const group = add(layer, "g", { "data-node": number });
  add(group, "circle", { cx: x, cy: y, r: RADIUS });
  if (state.accepts) add(group, "circle", { cx: x, cy: y, r: ACCEPTING_RADIUS });
  add(group, "text", { x, y }, String(number));
  return group;
}

function fitDiagram() {
  const svg = /** @type {SVGSVGElement} */ (document.querySelector("#diagram"));
  const { x, y, width, height } = svg.getBBox();
  svg.setAttribute("viewBox", `${x - MARGIN} ${y - MARGIN} ${width + 2 * MARGIN} ${height + 2 * MARGIN}`);

  // A tall trie is scaled to the panel's least height.
  const widest = Math.min(width / FEWEST_UNITS_PER_REM, width / height * FEWEST_UNITS_PER_REM);
  svg.style.width = `clamp(${width / MOST_UNITS_PER_REM}rem, 100%, ${widest}rem)`;
}

/** @param {Lesson} lesson */
function legendOf(lesson) {
  const sentences = ["Edges back to state 0 appear only when taken."];
  if (lesson.engine !== "dfa") sentences.push("Dashed: failure links.");
  if (lesson.engine === "aho-corasick") sentences.push("Dotted: output links.");
  return sentences.join(" ");
}

/** Every edge that the lesson has or takes, once; moves first. @param {Lesson} lesson */
function allEdgesOf(lesson) {
  const edges = new Map(lesson.edges.map((edge) => [keyOf(edge), edge]));
  for (const step of [...lesson.construction?.steps ?? [], ...lesson.steps ?? []]) {
    const edge = edgeOf(step);
    if (edge?.to === 0) edges.set(keyOf(edge), edge);
  }

  /** @param {Edge} edge */
  const rank = (edge) => (edge.to === 0 ? 2 : Number(edge.kind !== "move"));
  return [...edges.values()].sort((a, b) => rank(a) - rank(b));
}

/** @param {Lesson} lesson @returns {Painter} */
export function diagramPainter(lesson) {
  const svg = emptied("diagram");
  byId("diagram-panel").hidden = lesson.nodes.length === 0;
  if (lesson.nodes.length === 0) return () => {};
  byId("legend").textContent = legendOf(lesson);

  // Labels and states lie above all edges, so that none is drawn through them.
  const edgeLayer = add(svg, "g"), topLayer = add(svg, "g");
  const route = edgeRouter(lesson.nodes);
  const edges = new Map(allEdgesOf(lesson).map((edge) => {
    const curve = route(edge), line = drawEdge(edgeLayer, edge, curve);
    const place = pointOn(curve, LABEL_SHARE);
    const label = edge.label ? add(topLayer, "text", { class: "label", ...place }, edge.label) : undefined;
    return [keyOf(edge), { edge, line, label }];
  }));
  const centres = centresOf(lesson.nodes);
  const states = lesson.nodes.map((state, number) => drawState(topLayer, state, number, centres[number]));
  const branches = !standInLine(lesson.nodes);
  fitDiagram();

  /** @param {Step} step */
  function drawnEdgeOf(step) {
    const edge = edgeOf(step);
    return edge && edges.get(keyOf(edge))?.line;
  }

  /** @param {Step | undefined} step */
  function fadeFarEdges(step) {
    const isCrowded = lesson.edges.length > MOST_PLAIN_EDGES || (step !== undefined && branches);
    const current = step?.node ?? step?.next;
    for (const { edge, line, label } of edges.values()) {
      const isFar = isCrowded && edge.to <= edge.from && edge.from !== current && line !== (step && drawnEdgeOf(step));
      line.classList.toggle("faded", isFar);
      label?.classList.toggle("faded", isFar);
    }
  }

  return (moment) => {
    fadeFarEdges(moment.step);
    for (const { edge, line } of edges.values()) line.classList.toggle("unsettled", edge.to === 0);
    for (const step of unsettledSteps(moment)) drawnEdgeOf(step)?.classList.add("unsettled");
    for (const mark of ["lit", "sought", "reported"]) removeClass(svg, mark);

    const { step } = moment;
    if (!step) return follow(moment.done === 0 ? states[0] : undefined);
    drawnEdgeOf(step)?.classList.remove("unsettled");
    drawnEdgeOf(step)?.classList.add("lit");

    if (step.kind === "output") {
      // An output link only reports a pattern. The search stays where it is.
      states[step.node ?? -1]?.classList.add("lit");
      states[step.next].classList.add("reported");
    } else {
      states[step.node ?? -1]?.classList.add("sought");
      states[step.next]?.classList.add("lit");
    }
    follow(states[step.next]);
  };
}
