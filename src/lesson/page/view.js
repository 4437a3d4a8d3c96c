// Puts the parts of the page together. Each draws a moment from the lesson's data alone, so
// stepping back needs no history. Nothing here searches.

import { alignmentPainter } from "./alignment.js";
import { drawComparison } from "./comparison.js";
import { diagramPainter } from "./diagram.js";
import { distancesPainter } from "./distances.js";
import { byId } from "./dom.js";
import { traitsOf } from "./engines.js";
import { visibleWord } from "./letters.js";
import { narrationPainter } from "./narration.js";
import { tablePainter } from "./table.js";
import { tapePainter } from "./tape.js";

/** @import { Lesson, Painter } from "./types.js" */

/** @param {Lesson} lesson */
function titleOf(lesson) {
  const { patterns, k, errors } = lesson;
  const title = `${traitsOf(lesson).title}: ${patterns.map(visibleWord).join(", ")}`;
  return k > 0 ? `${title} (${errors}: k = ${k})` : title;
}

/** Draws what never changes in a lesson, and gives the painter of the rest. @param {Lesson} lesson @returns {Painter} */
export function openView(lesson) {
  byId("view").hidden = false;
  byId("title").textContent = titleOf(lesson);
  byId("facts").textContent = lesson.facts.join(" ");
  drawComparison(lesson);

  // Those that change the layout come before those that scroll within it.
  const parts = [narrationPainter, alignmentPainter, tapePainter, tablePainter, diagramPainter, distancesPainter];
  const painters = parts.map((part) => part(lesson));
  return (moment) => painters.forEach((paint) => paint(moment));
}

export function closeView() {
  byId("view").hidden = true;
  byId("title").textContent = "Hayfork";
}

export function connectTheme() {
  const theme = document.documentElement.classList;
  theme.toggle("dark", matchMedia("(prefers-color-scheme: dark)").matches);
  byId("theme").onclick = () => theme.toggle("dark");
}
