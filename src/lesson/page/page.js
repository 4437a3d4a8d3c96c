// Shows a lesson: the table, the state diagram, and the steps that the library recorded. Nothing
// here searches.
//
// The page is always at one place: 0 is the start, 1 to n are the steps, and n + 1 is the summary.
// Going to a place redraws from the data alone, so stepping back needs no history. The user's
// letters enter the document only as text, never as markup.

/**
 * The lesson's JSON; src/lesson/data.h says what each field means. Nowhere is -1.
 * @typedef {{verdict: string, pattern: number, shift: number, from: number, to: number,
 *     row: number, column: number, state: number, next: number, note: string}} Step
 * @typedef {{column: number, row: number, accepts: boolean}} State
 * @typedef {{from: number, to: number, kind: string, label: string}} Edge
 * @typedef {{start: number, end: number, pattern: number}} Hit
 * @typedef {{engine: string, patterns: string[][], facts: string[], table_title: string,
 *     table: string[][], nodes: State[], edges: Edge[],
 *     text?: string[], steps?: Step[], summary?: string[], hits?: Hit[]}} Lesson
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Lesson} */
const lesson = JSON.parse(byId("lesson").textContent ?? "");
const steps = lesson.steps ?? [];

/**
 * Appends an element, of HTML or of SVG as its parent is.
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return parent.appendChild(element);
}

// ---- Letters and the table ----

/**
 * Spaces, controls and invalid bytes would otherwise be invisible. An invalid byte arrives as a
 * lone surrogate whose low byte it is.
 * @param {string} letter
 */
function visible(letter) {
  if (letter === " ") return "␣";
  if (!/[\p{Cc}\p{Cs}]/u.test(letter)) return letter;
  const byte = letter.charCodeAt(0) & 0xff;
  return "\\x" + byte.toString(16).padStart(2, "0");
}

/** @param {HTMLElement} row @param {string[]} letters */
function fillLetters(row, letters) {
  row.replaceChildren();
  letters.map(visible).forEach((shown, index) => {
    const isEscaped = shown.length > 2; // one character is at most two UTF-16 units
    add(row, "span", { "data-index": index, class: isEscaped ? "escaped" : "" }, shown);
  });
}

function fillTable() {
  byId("table-title").textContent = lesson.table_title;
  lesson.table.forEach((cells, number) => {
    const row = add(byId("table"), "tr");
    cells.forEach((cell, column) => {
      const isHeading = number === 0 || column === 0;
      add(row, isHeading ? "th" : "td", {}, cell);
    });
  });
}

// ---- The state diagram ----
//
// States stand on a grid. Every edge is a cubic Bézier curve from the rim of one to the rim of
// another, and its two control points decide whether it is a line, a loop or an arc.

/** @typedef {{x: number, y: number}} Point */

// Lengths are in the diagram's own units, and y grows downwards.
const COLUMN_WIDTH = 88;
const ROW_HEIGHT = 76;
const RADIUS = 19;
const ACCEPTING_RADIUS = 15; // of the inner circle
const GAP_AT_RIM = 2;
const MARGIN = 8;
const LOOP_HALF_WIDTH = 36;
const LOOP_HEIGHT = 72;
const ARC_LIFT_BETWEEN_ROWS = 10;
const ARC_LIFT_IN_ROW = 26; // enough to clear the states that it passes
const ARC_LIFT_PER_LENGTH = 0.17; // so that long arcs pass outside short ones
const ARC_CONTROL_SHARES = [0.2, 0.8]; // of the way from start to end
const ARROWHEAD = "1,0 -10,5 -10,-5"; // pointing right
const LABEL_NUDGE = 2; // leftwards
// The diagram fills its panel, but stays between these scales.
const MOST_UNITS_PER_REM = 36;
const FEWEST_UNITS_PER_REM = 16;

/** @param {number} state @returns {Point} */
function centreOf(state) {
  const { column, row } = lesson.nodes[state];
  return { x: column * COLUMN_WIDTH, y: row * ROW_HEIGHT };
}

/** The point `share` of the way from a to b. @param {Point} a @param {Point} b @param {number} share */
function between(a, b, share) {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

/** The point of a state's rim that faces `target`. @param {Point} centre @param {Point} target */
function rimFacing(centre, target) {
  const distance = Math.hypot(target.x - centre.x, target.y - centre.y);
  return between(centre, target, (RADIUS + GAP_AT_RIM) / distance);
}

/**
 * How far an arc bows out; upwards is negative. Failure links go below and output links above, so
 * that they never coincide. Moves back take the sides in turn, by their target.
 * @param {Edge} edge @param {Point} start @param {Point} end
 */
function liftOf(edge, start, end) {
  let lift = ARC_LIFT_BETWEEN_ROWS;
  if (start.y === end.y) lift = ARC_LIFT_IN_ROW + ARC_LIFT_PER_LENGTH * (start.x - end.x);
  const goesAbove = edge.kind === "output" || (edge.kind === "move" && edge.to % 2 === 0);
  return goesAbove ? -lift : lift;
}

/** @param {Edge} edge @returns {Point[]} */
function controlPointsOf(edge) {
  const start = centreOf(edge.from), end = centreOf(edge.to);
  if (edge.from === edge.to) {
    const y = start.y - LOOP_HEIGHT;
    return [{ x: start.x - LOOP_HALF_WIDTH, y }, { x: start.x + LOOP_HALF_WIDTH, y }];
  }

  // A move forward is straight: both points are at its middle, a hair apart.
  if (edge.kind === "move" && end.x > start.x) {
    const { x, y } = between(start, end, 0.5);
    return [{ x: x - 0.5, y }, { x: x + 0.5, y }];
  }

  const lift = liftOf(edge, start, end);
  return ARC_CONTROL_SHARES.map((share) => {
    const { x, y } = between(start, end, share);
    return { x, y: y + lift };
  });
}

/** @param {Element} svg @param {Edge} edge */
function drawEdge(svg, edge) {
  const [p, q] = controlPointsOf(edge);
  const a = rimFacing(centreOf(edge.from), p), b = rimFacing(centreOf(edge.to), q);
  const group = add(svg, "g", { class: `edge ${edge.kind}`, "data-edge": `${edge.from}-${edge.to}` });
  add(group, "path", { d: `M${a.x} ${a.y}C${p.x} ${p.y} ${q.x} ${q.y} ${b.x} ${b.y}` });

  // The curve arrives from the direction of its second control point.
  const degrees = Math.atan2(b.y - q.y, b.x - q.x) * 180 / Math.PI;
  add(group, "polygon", { points: ARROWHEAD, transform: `translate(${b.x} ${b.y}) rotate(${degrees})` });

  // Halfway along, a cubic Bézier curve is at (a + 3p + 3q + b) / 8.
  const x = (a.x + 3 * p.x + 3 * q.x + b.x) / 8, y = (a.y + 3 * p.y + 3 * q.y + b.y) / 8;
  add(group, "text", { x: x - LABEL_NUDGE, y }, edge.label);
}

/** @param {Element} svg @param {number} state */
function drawState(svg, state) {
  const { x, y } = centreOf(state);
  const group = add(svg, "g", { "data-node": state });
  add(group, "circle", { cx: x, cy: y, r: RADIUS });
  if (lesson.nodes[state].accepts) add(group, "circle", { cx: x, cy: y, r: ACCEPTING_RADIUS });
  add(group, "text", { x, y }, String(state));
}

function legend() {
  const sentences = ["Edges back to state 0 are left out."];
  if (lesson.engine !== "dfa") sentences.push("Dashed: failure links.");
  if (lesson.engine === "aho-corasick") sentences.push("Dotted: output links.");
  return sentences.join(" ");
}

function drawDiagram() {
  // States come last, and so cover the edges that pass behind them.
  const svg = /** @type {SVGSVGElement} */ (document.querySelector("svg"));
  lesson.edges.forEach((edge) => drawEdge(svg, edge));
  lesson.nodes.forEach((_, state) => drawState(svg, state));

  const { x, y, width, height } = svg.getBBox();
  svg.setAttribute("viewBox", `${x - MARGIN} ${y - MARGIN} ${width + 2 * MARGIN} ${height + 2 * MARGIN}`);
  svg.style.width = `clamp(${width / MOST_UNITS_PER_REM}rem, 100%, ${width / FEWEST_UNITS_PER_REM}rem)`;
  byId("legend").textContent = legend();
}

// ---- Showing one place ----

const LAST_PLACE = steps.length + 1;
const LIT_LETTER_ACROSS_TAPE = 0.6; // a long text scrolls to keep the lit letter this far across

/**
 * A step may point past the pattern or the table, or at an edge that is left out.
 * @param {Element | null | undefined} element
 */
function light(element, verdict = "") {
  element?.classList.add("lit");
  if (verdict) element?.classList.add(verdict);
}

/** @param {Step} step */
function lightStep(step) {
  for (let at = step.from; at < step.to; at++) {
    light(byId("text").children[at], step.verdict);
    light(byId("pattern").children[at - step.shift], step.verdict);
  }

  const rowBelowHeader = step.row + 1;
  if (step.row >= 0) light(byId("table").children[rowBelowHeader]?.children[step.column]);
  light(document.querySelector(`[data-edge="${step.state}-${step.next}"]`));
  light(document.querySelector(`[data-node="${step.next}"]`));

  const letter = /** @type {HTMLElement} */ (byId("text").children[step.from]);
  const tape = byId("tape");
  tape.scrollTo({ left: letter.offsetLeft - tape.clientWidth * LIT_LETTER_ACROSS_TAPE, behavior: "smooth" });
}

/** At the summary, the pattern stays where the last step left it. @param {number} place */
function layPattern(place) {
  const step = steps[Math.min(place, steps.length) - 1];
  fillLetters(byId("pattern"), lesson.patterns[step?.pattern ?? 0]);
  byId("pattern").style.setProperty("--shift", String(step?.shift ?? 0));
}

/** Underlines the hits that the steps so far have confirmed. @param {number} place */
function underlineHits(place) {
  let confirmedUntil = 0;
  for (const step of steps.slice(0, place)) {
    if (step.verdict === "good") confirmedUntil = Math.max(confirmedUntil, step.to);
  }
  const hits = (lesson.hits ?? []).filter((hit) => place === LAST_PLACE || hit.end <= confirmedUntil);

  [...byId("text").children].forEach((letter, at) => {
    letter.classList.toggle("found", hits.some((hit) => hit.start <= at && at < hit.end));
  });
}

/** @param {number} place */
function noteAt(place) {
  if (place === 0) return "Press Step, or use the arrow keys; Space plays.";
  if (place === LAST_PLACE) return (lesson.summary ?? []).join(". ");
  return steps[place - 1].note;
}

/** @param {number} place */
function show(place) {
  for (const element of document.querySelectorAll(".lit")) element.classList.remove("lit", "good", "bad");
  layPattern(place);
  byId("note").textContent = noteAt(place);
  if (place > 0 && place < LAST_PLACE) lightStep(steps[place - 1]);
  underlineHits(place);
  byId("counter").textContent = `${Math.min(place, steps.length)} / ${steps.length}`;
}

// ---- Moving between places ----

const PLAY_MILLISECONDS = 900; // for each step
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
let current = 0;
let timer = 0; // while playing

/** @param {number} place */
function go(place) {
  current = Math.max(0, Math.min(place, LAST_PLACE));
  show(current);
  slider.value = String(current);
  if (current === LAST_PLACE) pause();
}

function pause() {
  clearInterval(timer);
  timer = 0;
  byId("play").textContent = "Play";
}

function play() {
  if (current === LAST_PLACE) go(0);
  timer = window.setInterval(() => go(current + 1), PLAY_MILLISECONDS);
  byId("play").textContent = "Pause";
}

const stepOn = () => go(current + 1);
const stepBack = () => go(current - 1);
const playOrPause = () => (timer ? pause() : play());

/** A presenter's remote control sends the page keys. @type {Record<string, (() => void) | undefined>} */
const KEYS = {
  ArrowRight: stepOn,
  PageDown: stepOn,
  ArrowLeft: stepBack,
  PageUp: stepBack,
  Home: () => go(0),
  End: () => go(LAST_PLACE),
  " ": playOrPause,
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const action = KEYS[event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
}

// ---- Setting up ----

function fillPage() {
  const patterns = lesson.patterns.map((letters) => letters.map(visible).join(""));
  byId("title").textContent = `${lesson.engine}: ${patterns.join(", ")}`;
  byId("facts").textContent = lesson.facts.join(" ");

  byId("search").hidden = !lesson.text;
  byId("table-panel").hidden = lesson.table.length === 0;
  byId("diagram-panel").hidden = lesson.nodes.length === 0;

  fillTable();
  if (lesson.nodes.length > 0) drawDiagram();
  fillLetters(byId("text"), lesson.text ?? []);
}

function connectControls() {
  slider.max = String(LAST_PLACE);
  slider.oninput = () => go(Number(slider.value));
  byId("back").onclick = stepBack;
  byId("step").onclick = stepOn;
  byId("play").onclick = playOrPause;
  document.onkeydown = onKey;

  const theme = document.documentElement.classList;
  theme.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
  byId("theme").onclick = () => theme.toggle("dark");
}

fillPage();
connectControls();
go(0);
