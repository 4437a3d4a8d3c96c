// The engine's table. While it is being prepared, entries appear as they are settled.

import { add, byId, emptied, follow, removeClass } from "./dom.js";

/** @import { Lesson, Moment, Painter, Step } from "./types.js" */

export const OUTPUT_LINK_COLUMN = 3; // of the trie's table

/** The steps that have yet to settle an entry, and with it a link. @param {Moment} moment */
export function unsettledSteps({ phase, done }) {
  return phase.preparing ? phase.steps.slice(done).filter((step) => step.kind === "set") : [];
}

/** @param {Lesson} lesson @returns {Painter} */
export function tablePainter(lesson) {
  byId("table-panel").hidden = lesson.table.length === 0;
  byId("table-title").textContent = lesson.table_title;

  const table = emptied("table");
  const [, ...body] = lesson.table.map((texts, number) => {
    const row = add(table, "tr");
    return texts.map((text, column) => add(row, number === 0 || column === 0 ? "th" : "td", {}, text));
  });

  /** A step may point at no cell, or past the table. @param {Step} step @returns {Element | undefined} */
  const cellOf = (step) => body[step.row]?.[step.column];

  return (moment) => {
    removeClass(table, "unsettled");
    for (const step of unsettledSteps(moment)) {
      cellOf(step)?.classList.add("unsettled");

      // No step settles that a node has no output link, but that too waits for its failure link.
      body[step.row]?.[OUTPUT_LINK_COLUMN]?.classList.add("unsettled");
    }

    removeClass(table, "lit");
    const cell = moment.step && cellOf(moment.step);
    cell?.classList.add("lit");
    follow(cell);
  };
}
