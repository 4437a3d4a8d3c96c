// The parts of the page that tell a step in words: its note, the work so far, the arithmetic, and
// the pseudocode with its current line.

import { add, byId, emptied, follow } from "./dom.js";

/** @import { Lesson, Moment, Painter } from "./types.js" */

const MOST_WORKINGS = 8;

// Such as D[r - 1, e], in which a line must not break. Splitting by it gives those at odd indexes.
const INDEXED_TERM = /(\w+\[[^\]]*\](?: \+ 1)?)/;

const CIGAR_LEGEND = "aligned: so many letters are equal (=), replaced (X), only in P (I) or only in T (D)";

/** @param {Moment} moment */
function noteAt({ phase, step, done }) {
  if (step) return step.note;
  if (done === phase.steps.length) return phase.summary;
  return "Press Step, or use the arrow keys; Space plays.";
}

/** @param {Moment} moment */
function remarkAt({ step }) {
  const remarks = [step?.remark, step?.kind === "window" && step.verdict === "good" && CIGAR_LEGEND];
  return remarks.filter(Boolean).join("; ");
}

/** @param {Moment} moment */
function showWork({ phase, latest }) {
  const work = emptied("work");
  phase.workNames.forEach((name, kind) => {
    add(add(work, "span", {}, `${name} `), "b", {}, String(latest?.work[kind] ?? 0));
  });
}

/**
 * The lines of the last few steps that had any, oldest first. Horner's rule for the pattern takes
 * a step for each line, and that is its note.
 * @param {Moment} moment
 */
function recentWorking({ phase, done }) {
  const recent = [];
  for (let index = done - 1; index >= 0 && recent.length < MOST_WORKINGS; index--) {
    const { note, working = [] } = phase.steps[index];
    const lines = phase.preparing ? [note, ...working] : working;
    if (lines.length > 0) recent.unshift(lines);
  }
  return recent;
}

/** @param {Moment} moment */
function showWorking(moment) {
  const panel = emptied("working"), recent = recentWorking(moment);
  for (const lines of recent) {
    for (const line of lines) add(panel, "p", { class: lines === recent.at(-1) ? "newest" : "" }, line);
  }
  follow(panel.lastElementChild);
}

/** @param {Moment} moment */
function showCode({ phase, step }) {
  byId("code-panel").hidden = phase.code.length === 0;
  byId("code-title").textContent = phase.title;

  const code = emptied("code");
  phase.code.forEach((line, number) => {
    const words = line.trimStart();
    const row = add(code, "div", { class: number === step?.line ? "lit" : "", style: `--indent: ${line.length - words.length}` });
    words.split(INDEXED_TERM).forEach((part, index) => add(row, "span", index % 2 === 1 ? { class: "term" } : {}, part));
  });
  follow(code.querySelector(".lit"));
}

/** @param {Lesson} lesson @returns {Painter} */
export function narrationPainter(lesson) {
  const hasWorking = lesson.engine === "rabin-karp";
  byId("working-panel").hidden = !hasWorking;

  return (moment) => {
    byId("note").textContent = noteAt(moment);
    byId("remark").textContent = remarkAt(moment);
    showWork(moment);
    showCode(moment);
    if (hasWorking) showWorking(moment);
  };
}
