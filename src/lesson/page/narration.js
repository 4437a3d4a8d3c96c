// The parts of the page that tell a step in words: its note, the work so far, the arithmetic, and
// the pseudocode with its current line.

import { add, byId, emptied, follow } from "./dom.js";

/** @import { Lesson, Moment, Painter } from "./types.js" */

/** @param {Moment} moment */
function noteAt({ phase, step, done }) {
  if (step) return step.note;
  if (done === phase.steps.length) return phase.summary;
  return "Press Step, or use the arrow keys; Space plays.";
}

/** @param {Moment} moment */
function showWork({ phase, latest }) {
  const work = emptied("work");
  phase.workNames.forEach((name, kind) => {
    add(add(work, "span", {}, `${name} `), "b", {}, String(latest?.work[kind] ?? 0));
  });
}

/**
 * Horner's rule for the pattern takes a step for each line, and these pile up. A window's
 * arithmetic stays while its letters are compared.
 * @param {Moment} moment
 */
function workingAt({ phase, done }) {
  if (phase.preparing) return phase.steps.slice(0, done).flatMap((step) => [step.note, ...step.working ?? []]);

  let index = done - 1;
  while (index >= 0 && !phase.steps[index].working) index--;
  return phase.steps[index]?.working ?? [];
}

/** @param {Moment} moment */
function showWorking(moment) {
  const panel = emptied("working");
  for (const line of workingAt(moment)) add(panel, "p", {}, line);
  follow(panel.lastElementChild);
}

/** @param {Moment} moment */
function showCode({ phase, step }) {
  byId("code-panel").hidden = phase.code.length === 0;
  byId("code-title").textContent = phase.title;

  const code = emptied("code");
  phase.code.forEach((line, number) => {
    const words = line.trimStart();
    add(code, "div", { class: number === step?.line ? "lit" : "", style: `--indent: ${line.length - words.length}` }, words);
  });
  follow(code.querySelector(".lit"));
}

/** @param {Lesson} lesson @returns {Painter} */
export function narrationPainter(lesson) {
  const hasWorking = lesson.engine === "rabin-karp";
  byId("working-panel").hidden = !hasWorking;

  return (moment) => {
    byId("note").textContent = noteAt(moment);
    showWork(moment);
    showCode(moment);
    if (hasWorking) showWorking(moment);
  };
}
