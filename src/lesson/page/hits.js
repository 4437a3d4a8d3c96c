// Which hits the steps so far have announced.

/** @import { Hit, Lesson, Moment } from "./types.js" */

/** Each hit in the order of its announcement, with the number of steps done by then. @param {Lesson} lesson */
export function announcements(lesson) {
  const hits = lesson.hits ?? [], steps = lesson.steps ?? [];
  if (steps.length === 0) return hits.map((hit) => ({ hit, done: 0 }));
  return steps.flatMap((step, index) => (step.hits ?? []).map((number) => ({ hit: hits[number], done: index + 1 })));
}

/**
 * The hits of the last step that announced any.
 * @param {{hit: Hit, done: number}[]} announced @param {Moment} moment
 */
export function newestHits(announced, moment) {
  const last = announced.filter(({ done }) => done <= moment.done).at(-1);
  return announced.filter(({ done }) => done === last?.done).map(({ hit }) => hit);
}
