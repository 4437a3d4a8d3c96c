// Myers's table of distances: a row for each prefix of the pattern, and a column for each end in
// the text. It shows the columns so far, the bit vectors of the newest, and the paths of the hits.

import { add, byId, emptied, follow } from "./dom.js";
import { announcements, newestHits } from "./hits.js";
import { visible, visibleWord } from "./letters.js";

/** @import { Lesson, Moment, Painter, Step } from "./types.js" */
/** A step that makes a column, and the steps done with it. @typedef {{step: Step, done: number}} Column */

// Only the columns about the newest are drawn: those that a hit can span, and these.
const COLUMNS_BEFORE = 24;
const COLUMNS_AFTER = 16;

const SKIPPED_SIGN = "·";

/** @type {[string, "equal" | "plus" | "minus"][]} */
const VECTORS = [["Eq", "equal"], ["Pv", "plus"], ["Mv", "minus"]];

/** By pattern, and then by end. @param {Lesson} lesson */
function columnsOf(lesson) {
  const columns = lesson.patterns.map(() => /** @type {Map<number, Column>} */ (new Map()));
  lesson.steps?.forEach((step, index) => {
    if (step.cells && !columns[step.pattern].has(step.to)) columns[step.pattern].set(step.to, { step, done: index + 1 });
  });
  return columns;
}

/** @param {Element} row @param {string} tag @param {(vector: typeof VECTORS[0]) => string} textOf */
function addVectorCells(row, tag, textOf) {
  VECTORS.forEach((vector, index) => {
    const text = textOf(vector);
    add(row, tag, { class: `bits ${text === "0" ? "zero" : "one"}`, style: `--after: ${VECTORS.length - 1 - index}` }, text);
  });
}

/** @param {Element} table @param {Lesson} lesson @param {number[]} ends */
function addHeadings(table, lesson, ends) {
  const row = add(table, "tr");
  add(row, "th");
  for (const end of ends) {
    const heading = add(row, "th");
    const letter = lesson.text?.[end - 1];
    if (letter === undefined) continue;
    add(heading, "small", {}, String(end - 1 + lesson.origin));
    heading.append(visible(letter));
  }
  addVectorCells(row, "th", ([name]) => name);
}

/** @param {Lesson} lesson @returns {Painter} */
export function distancesPainter(lesson) {
  const columns = columnsOf(lesson), announced = announcements(lesson);
  byId("distances-panel").hidden = columns.every((ends) => ends.size === 0);
  if (byId("distances-panel").hidden) return () => {};

  /** The end that the table is about: that of the newest column, or of the hit just found. @param {Moment} moment */
  function endInFocus({ latest }) {
    const hit = lesson.hits?.[latest?.hits?.[0] ?? -1];
    return latest?.kind === "window" && hit ? hit.end : latest?.to ?? 0;
  }

  return (moment) => {
    const number = moment.latest?.pattern ?? 0, pattern = lesson.patterns[number], focus = endInFocus(moment);
    const first = Math.max(0, focus - pattern.length - COLUMNS_BEFORE);
    const last = Math.min(lesson.text?.length ?? 0, Math.max(focus, pattern.length) + COLUMNS_AFTER);
    const ends = Array.from({ length: last - first + 1 }, (_, index) => first + index);

    const hits = newestHits(announced, moment).filter((hit) => hit.pattern === number);
    const onPath = new Set(hits.flatMap((hit) => hit.path ?? []).map(String));
    const litEnd = moment.step?.cells ? moment.step.to : -1;

    /** @param {number} row @param {number} end */
    function entryAt(row, end) {
      const column = columns[number].get(end);
      const beginsLine = end === 0 || (!column && lesson.text?.[end - 1] === "\n");
      if (beginsLine) return String(row);
      if (!column) return end <= focus ? SKIPPED_SIGN : "";
      return column.done <= moment.done ? String(column.step.cells?.[row]) : "";
    }

    const hasSeveral = lesson.patterns.length > 1;
    byId("distances-title").textContent = hasSeveral ? `Distances from ${visibleWord(pattern)}` : "Distances";
    const table = emptied("distances");
    addHeadings(table, lesson, ends);
    for (let row = 0; row <= pattern.length; row++) {
      const line = add(table, "tr");
      add(line, "th", {}, row === 0 ? "" : visible(pattern[row - 1]));
      for (const end of ends) {
        const shade = onPath.has(`${row},${end}`) ? "path" : "";
        add(line, "td", { class: end === litEnd ? `lit ${shade}` : shade }, entryAt(row, end));
      }
      addVectorCells(line, "td", ([, key]) => moment.step?.bits?.[key][row - 1] ?? "");
    }
    follow(table.lastElementChild?.children[1 + focus - first]);
  };
}
