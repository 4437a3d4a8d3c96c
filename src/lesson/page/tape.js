// The text, with the pattern laid under it. While the tables are prepared, the pattern stands in
// for the text. Only the letters in sight are in the document, so a long text costs no more than a
// short one.

import { add, byId, emptied } from "./dom.js";
import { traitsOf } from "./engines.js";
import { announcements } from "./hits.js";
import { visible } from "./letters.js";

/** @import { Lesson, Moment, Painter, Step } from "./types.js" */

const SPARE_LETTERS = 40; // drawn on each side of those in sight
const LETTERS_OF_LEAD = 2; // kept in sight after the lit ones
const LIT_LETTER_ACROSS_TAPE = 0.65; // where scrolling puts it
const CELLS_FOR_START_ARROW = 3;

/** For each letter of the text, the steps done when it first lies in a hit. @param {Lesson} lesson */
function whenFound(lesson) {
  const found = (lesson.text ?? []).map(() => Infinity);
  for (const { hit, done } of announcements(lesson)) {
    for (let at = hit.start; at < hit.end; at++) found[at] = Math.min(found[at], done);
  }
  return found;
}

/**
 * Where a step leaves the pattern. A column knows only an end, and lays the pattern to end there;
 * but if it finds a hit, the start is known too.
 * @param {Lesson} lesson @param {Step | undefined} step
 */
function shiftAfter(lesson, step) {
  const hit = lesson.hits?.[step?.hits?.[0] ?? -1];
  return step?.kind === "column" && hit ? hit.start : step?.shift ?? 0;
}

/** The classes of the letters at one place of the text. @param {Step | undefined} step @param {number} at */
function shadeAt(step, at) {
  if (!step) return "";
  const isStepped = step.from <= at && at < step.to;
  if (isStepped && step.kind !== "window") return `lit ${step.spurious ? "spurious" : step.verdict}`;
  return step.shift <= at && at < step.shift + step.matched ? "matched" : "";
}

/** A window is only framed: green is for the hits in it. @param {Lesson} lesson @param {Step} step @param {number} at */
function shadeInWindow(lesson, step, at) {
  if (at < step.from || at >= step.to) return "";
  if (!step.hits) return step.verdict === "bad" ? "window lit bad" : "window";

  const hits = lesson.hits ?? [];
  return step.hits.some((hit) => hits[hit].start <= at && at < hits[hit].end) ? "window lit good" : "window";
}

/** @param {Element} row @param {string} letter @param {number} at @param {number} origin @param {string} shade */
function addLetter(row, letter, at, origin, shade) {
  const shown = visible(letter);
  const isEscaped = shown.length > 2; // one character is at most two UTF-16 units
  const classes = isEscaped ? `${shade} escaped` : shade;
  add(row, "span", { "data-index": at + origin, style: `--at: ${at}`, class: classes }, shown);
}

/** @param {Lesson} lesson @returns {Painter} */
export function tapePainter(lesson) {
  const tape = byId("tape"), foundAfter = whenFound(lesson), traits = traitsOf(lesson);
  const cellWidth = () => byId("text").getBoundingClientRect().height; // cells are square

  /** @param {Moment} moment */
  const patternOf = (moment) => lesson.patterns[moment.latest?.pattern ?? 0];
  /** @param {Moment} moment */
  const upperRowOf = (moment) => (moment.phase.preparing ? patternOf(moment) : lesson.text ?? []);

  /** @param {Moment} moment */
  function drawUpperRow(moment) {
    const { step: litStep, phase, done: stepsTaken } = moment, letters = upperRowOf(moment), width = cellWidth();
    const first = Math.max(0, Math.floor(tape.scrollLeft / width) - SPARE_LETTERS);
    const end = Math.min(letters.length, Math.ceil((tape.scrollLeft + tape.clientWidth) / width) + SPARE_LETTERS);

    const row = emptied("text");
    for (let at = first; at < end; at++) {
      let shade = litStep?.kind === "window" ? shadeInWindow(lesson, litStep, at) : shadeAt(litStep, at);
      if (!phase.preparing && foundAfter[at] <= stepsTaken) shade += " found";
      addLetter(row, letters[at], at, lesson.origin, shade);
    }
  }

  /** At the summary, the pattern stays where the last step left it. @param {Moment} moment */
  function drawPattern(moment) {
    const { step: litStep, phase } = moment, shift = shiftAfter(lesson, moment.latest);
    const row = emptied("pattern");
    row.hidden = phase.preparing ? traits.rowsInPreparation < 2 : phase.steps.length === 0;
    byId("reel").style.setProperty("--shift", String(shift));

    // A column of distances is about every letter of the pattern, not the one that lies there.
    const shading = litStep?.kind === "column" ? undefined : litStep;
    patternOf(moment).forEach((letter, at) => addLetter(row, letter, at, lesson.origin, shadeAt(shading, shift + at)));

    byId("start").hidden = row.hidden || !litStep || traits.aligns;
    byId("start").textContent = `▲ shift ${shift}`;
  }

  /** @param {Moment} moment */
  function scrollToStep({ latest }) {
    if (!latest) return tape.scrollTo({ left: 0 });

    // A window may be wider than the tape, and then its hit matters most.
    const width = cellWidth(), hit = lesson.hits?.[latest.hits?.[0] ?? -1];
    const end = (latest.kind === "window" && hit ? hit.end : latest.to) * width;
    const isInSight = end - width >= tape.scrollLeft && end + LETTERS_OF_LEAD * width <= tape.scrollLeft + tape.clientWidth;
    if (isInSight) return;

    // The pattern's start stays in sight too, if there is room.
    const leftmost = end + LETTERS_OF_LEAD * width - tape.clientWidth;
    const usual = end - LIT_LETTER_ACROSS_TAPE * tape.clientWidth, start = shiftAfter(lesson, latest) * width;
    tape.scrollLeft = start >= leftmost ? Math.min(start, usual) : usual;
  }

  return (moment) => {
    tape.hidden = moment.phase.preparing ? traits.rowsInPreparation === 0 : !lesson.text;
    if (tape.hidden) return;

    const patternEnd = shiftAfter(lesson, moment.latest) + Math.max(patternOf(moment).length, CELLS_FOR_START_ARROW);
    byId("reel").style.setProperty("--length", String(Math.max(upperRowOf(moment).length, patternEnd)));
    scrollToStep(moment);
    drawUpperRow(moment);
    drawPattern(moment);
    tape.onscroll = window.onresize = () => cellWidth() > 0 && drawUpperRow(moment);
  };
}
