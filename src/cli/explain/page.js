// Shows the steps that the library recorded. Nothing here searches.

/**
 * @typedef {{verdict: string, pattern: number, shift: number, from: number, to: number,
 *     row: number, column: number, state: number, next: number, note: string}} Step
 * @typedef {{from: number, to: number, kind: string, label: string}} Edge
 * @typedef {{x: number, y: number}} Point
 * @typedef {{engine: string, patterns: string[][], facts: string[], table_title: string,
 *     table: string[][], nodes: {column: number, row: number, accepts: boolean}[], edges: Edge[],
 *     text?: string[], steps?: Step[], summary?: string[],
 *     hits?: {start: number, end: number, pattern: number}[]}} Lesson
 */

const RADIUS = 19, COLUMN = 88, ROW = 76, PLAY_MILLISECONDS = 900;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
/** @type {Lesson} */
const lesson = JSON.parse(byId("lesson").textContent ?? "");
const steps = lesson.steps ?? [];
const lastPlace = steps.length + 1; // places are the start, each step, and the summary
let place = 0, timer = 0;

/**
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

/** Spaces, controls and invalid bytes would otherwise be invisible. @param {string} letter */
function visible(letter) {
  if (letter === " ") return "␣";
  if (!/[\p{Cc}\p{Cs}]/u.test(letter)) return letter;
  return "\\x" + (letter.charCodeAt(0) & 255).toString(16).padStart(2, "0");
}

/** @param {HTMLElement} row @param {string[]} letters */
function fillLetters(row, letters) {
  row.replaceChildren();
  letters.map(visible).forEach((shown, index) =>
    add(row, "span", { "data-index": index, class: shown.length > 2 ? "escaped" : "" }, shown));
}

/** @param {number} node @returns {Point} */
const centre = (node) => ({ x: lesson.nodes[node].column * COLUMN, y: lesson.nodes[node].row * ROW });

/** The point of a node's rim that faces `target`. @param {Point} from @param {Point} target */
function rim(from, target) {
  const scale = (RADIUS + 2) / Math.hypot(target.x - from.x, target.y - from.y);
  return { x: from.x + (target.x - from.x) * scale, y: from.y + (target.y - from.y) * scale };
}

/** The control points: none to speak of going forward, a loop, or an arc back. @param {Edge} edge */
function bend(edge) {
  const a = centre(edge.from), b = centre(edge.to);
  if (edge.from === edge.to) return [{ x: a.x - 36, y: a.y - 72 }, { x: a.x + 36, y: a.y - 72 }];
  const side = edge.kind === "output" || (edge.kind === "move" && edge.to % 2 === 0) ? -1 : 1;
  const lift = b.x > a.x && edge.kind === "move" ? 0 : side * (a.y === b.y ? 26 + 0.17 * (a.x - b.x) : 10);
  return [0.2, 0.8].map((share) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share + lift }))
    .map((point, end) => (lift ? point : { x: (a.x + b.x) / 2 + end - 0.5, y: (a.y + b.y) / 2 }));
}

/** @param {Element} svg @param {Edge} edge */
function drawEdge(svg, edge) {
  const [p, q] = bend(edge), a = rim(centre(edge.from), p), b = rim(centre(edge.to), q);
  const group = add(svg, "g", { class: `edge ${edge.kind}`, "data-edge": `${edge.from}-${edge.to}` });
  const angle = Math.atan2(b.y - q.y, b.x - q.x) * 180 / Math.PI;
  add(group, "path", { d: `M${a.x} ${a.y}C${p.x} ${p.y} ${q.x} ${q.y} ${b.x} ${b.y}` });
  add(group, "polygon", { points: "1,0 -10,5 -10,-5", transform: `translate(${b.x} ${b.y}) rotate(${angle})` });
  add(group, "text", { x: (a.x + 3 * p.x + 3 * q.x + b.x) / 8 - 2, y: (a.y + 3 * p.y + 3 * q.y + b.y) / 8 }, edge.label);
}

function drawDiagram() {
  const svg = /** @type {SVGSVGElement} */ (document.querySelector("svg"));
  lesson.edges.forEach((edge) => drawEdge(svg, edge));
  lesson.nodes.forEach((node, number) => {
    const { x, y } = centre(number), group = add(svg, "g", { "data-node": number });
    add(group, "circle", { cx: x, cy: y, r: RADIUS });
    if (node.accepts) add(group, "circle", { cx: x, cy: y, r: RADIUS - 4 });
    add(group, "text", { x, y }, String(number));
  });
  const { x, y, width, height } = svg.getBBox();
  svg.setAttribute("viewBox", `${x - 8} ${y - 8} ${width + 16} ${height + 16}`);
  svg.style.width = `clamp(${width / 36}rem, 100%, ${width / 16}rem)`;
  byId("legend").textContent = "Edges back to state 0 are left out." +
    (lesson.engine === "dfa" ? "" : " Dashed: failure links.") +
    (lesson.engine === "aho-corasick" ? " Dotted: output links." : "");
}

/** @param {Element | null | undefined} element */
function light(element, verdict = "") {
  element?.classList.add("lit", verdict || "lit");
}

/** @param {Step} step */
function showStep(step) {
  for (let at = step.from; at < step.to; at++) {
    light(byId("text").children[at], step.verdict);
    light(byId("pattern").children[at - step.shift], step.verdict);
  }
  if (step.row >= 0) light(byId("table").children[step.row + 1]?.children[step.column]);
  light(document.querySelector(`[data-edge="${step.state}-${step.next}"]`));
  light(document.querySelector(`[data-node="${step.next}"]`));
  const letter = /** @type {HTMLElement} */ (byId("text").children[step.from]), tape = byId("tape");
  tape.scrollTo({ left: letter.offsetLeft - tape.clientWidth * 0.6, behavior: "smooth" });
}

/** Underlines the hits that the steps so far have confirmed. */
function showHits() {
  const reached = steps.slice(0, place).reduce((most, step) => Math.max(most, step.verdict === "good" ? step.to : 0), 0);
  const shown = (lesson.hits ?? []).filter((hit) => place === lastPlace || hit.end <= reached);
  [...byId("text").children].forEach((letter, at) =>
    letter.classList.toggle("found", shown.some((hit) => hit.start <= at && at < hit.end)));
}

/** @param {number} wanted */
function go(wanted) {
  place = Math.max(0, Math.min(wanted, lastPlace));
  const nearest = steps[Math.min(place, steps.length) - 1], step = steps[place - 1];
  document.querySelectorAll(".lit").forEach((element) => element.classList.remove("lit", "good", "bad"));
  fillLetters(byId("pattern"), lesson.patterns[nearest?.pattern ?? 0]);
  byId("pattern").style.setProperty("--shift", String(nearest?.shift ?? 0));
  byId("note").textContent = step?.note ??
    (place === 0 ? "Press Step, or use the arrow keys; Space plays." : lesson.summary?.join(". ") ?? "");
  if (step) showStep(step);
  showHits();
  slider.value = String(place);
  byId("counter").textContent = `${Math.min(place, steps.length)} / ${steps.length}`;
  if (place === lastPlace && timer) togglePlay();
}

function togglePlay() {
  if (timer) {
    clearInterval(timer);
    timer = 0;
  } else {
    if (place === lastPlace) go(0);
    timer = window.setInterval(() => go(place + 1), PLAY_MILLISECONDS);
  }
  byId("play").textContent = timer ? "Pause" : "Play";
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const wanted = { ArrowRight: place + 1, PageDown: place + 1, ArrowLeft: place - 1, PageUp: place - 1, Home: 0, End: lastPlace }[event.key];
  if (event.altKey || event.ctrlKey || event.metaKey || (wanted === undefined && event.key !== " ")) return;
  event.preventDefault();
  if (wanted === undefined) togglePlay();
  else go(wanted);
}

const theme = document.documentElement.classList;
theme.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
byId("title").textContent = `${lesson.engine}: ${lesson.patterns.map((letters) => letters.map(visible).join("")).join(", ")}`;
byId("facts").textContent = lesson.facts.join(" ");
byId("table-title").textContent = lesson.table_title;
byId("search").hidden = !lesson.text;
byId("table-panel").hidden = lesson.table.length === 0;
byId("diagram-panel").hidden = lesson.nodes.length === 0;
lesson.table.forEach((cells, number) => {
  const row = add(byId("table"), "tr");
  cells.forEach((cell, column) => add(row, number === 0 || column === 0 ? "th" : "td", {}, cell));
});
if (lesson.nodes.length > 0) drawDiagram();
fillLetters(byId("text"), lesson.text ?? []);
slider.max = String(lastPlace);
slider.oninput = () => go(Number(slider.value));
byId("back").onclick = () => go(place - 1);
byId("step").onclick = () => go(place + 1);
byId("play").onclick = togglePlay;
byId("theme").onclick = () => theme.toggle("dark");
document.onkeydown = onKey;
go(0);
