// The newest hits of a search with errors, each aligned with its pattern letter by letter.

import { add, byId, emptied } from "./dom.js";
import { traitsOf } from "./engines.js";
import { announcements, newestHits } from "./hits.js";
import { visible } from "./letters.js";

/** @import { Hit, Lesson, Painter } from "./types.js" */

const MOST_ALIGNMENTS = 12; // one window may hold thousands of hits
const GAP_SIGN = "–";

/** @param {Element} parent @param {Lesson} lesson @param {Hit} hit */
function drawAlignment(parent, lesson, hit) {
  add(parent, "p", {}, `The hit at shift ${hit.start}, distance ${hit.distance}`);
  const table = add(parent, "table");
  const [upper, middle, lower] = ["T", "", "P"].map((name) => {
    const row = add(table, "tr");
    add(row, "td", { class: "aside" }, name);
    return row;
  });

  // I is a letter of the pattern alone, and D one of the text alone.
  const text = lesson.text ?? [], pattern = lesson.patterns[hit.pattern];
  let inText = hit.start, inPattern = 0;
  for (const operation of hit.ops ?? "") {
    const shade = { class: operation === "=" ? "same" : "differs" };
    add(upper, "td", shade, operation === "I" ? GAP_SIGN : visible(text[inText++]));
    add(middle, "td", {}, operation === "=" ? "|" : operation);
    add(lower, "td", shade, operation === "D" ? GAP_SIGN : visible(pattern[inPattern++]));
  }
}

/** @param {Lesson} lesson @returns {Painter} */
export function alignmentPainter(lesson) {
  const announced = announcements(lesson);
  byId("alignment-panel").hidden = !lesson.text || !traitsOf(lesson).aligns;
  if (byId("alignment-panel").hidden) return () => {};

  return (moment) => {
    const panel = emptied("alignment"), hits = newestHits(announced, moment);
    for (const hit of hits.slice(0, MOST_ALIGNMENTS)) drawAlignment(panel, lesson, hit);
    if (hits.length === 0) add(panel, "p", { class: "aside" }, "No hit so far.");
    if (hits.length > MOST_ALIGNMENTS) add(panel, "p", {}, `And ${hits.length - MOST_ALIGNMENTS} more.`);
  };
}
