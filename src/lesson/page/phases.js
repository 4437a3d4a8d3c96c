// A lesson's two sequences of steps, in one shape.

/** @import { Lesson, Moment, Phase } from "./types.js" */

/**
 * The preparation if it is wanted and the engine has one, else the search.
 * @param {Lesson} lesson @param {boolean} preparing @returns {Phase}
 */
export function phaseOf(lesson, preparing) {
  if (preparing && lesson.construction) {
    const { title, code, work_names: workNames, steps } = lesson.construction;
    return { preparing, title, code, workNames, steps, summary: "Ready to search." };
  }

  return {
    preparing: false,
    title: "The search",
    code: lesson.code,
    workNames: lesson.work_names ?? [],
    steps: lesson.steps ?? [],
    summary: (lesson.summary ?? []).join(". "),
  };
}

/** @param {Phase} phase @param {number} place @returns {Moment} */
export function momentOf(phase, place) {
  const done = Math.min(place, phase.steps.length);
  return { phase, done, latest: phase.steps[done - 1], step: phase.steps[place - 1] };
}
