// A bar for the work of each engine on the same search.

import { add, byId, emptied } from "./dom.js";

/** @import { Lesson } from "./types.js" */

/** @param {Lesson} lesson */
export function drawComparison(lesson) {
  const efforts = lesson.comparison ?? [];
  byId("comparison-panel").hidden = efforts.length === 0;

  const chart = emptied("comparison");
  const most = Math.max(1, ...efforts.map((effort) => effort.total));
  for (const { engine, refusal, total, work } of efforts) {
    add(chart, "b", {}, engine);
    const result = add(chart, "div");
    if (refusal) {
      add(result, "p", {}, refusal);
      continue;
    }

    add(result, "div", { class: "bar", style: `--share: ${total / most}` });
    const parts = work.map(({ name, count }) => `${name} ${count}`).join(", ");
    add(result, "p", {}, parts ? `${total} in all: ${parts}` : `${total} in all`);
  }
}
