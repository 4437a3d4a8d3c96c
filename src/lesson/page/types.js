// The shapes of the lesson's JSON, for the type checker. docs/lesson-json.md says what each field
// means. Positions count from 0 whatever the lesson's origin is, and nowhere is -1.

/**
 * @typedef {{question: string, value: string}} Answer
 * @typedef {{kind: string, verdict: string, note: string, remark?: string, line: number, work: number[],
 *     pattern: number, shift: number, from: number, to: number, matched: number,
 *     row: number, column: number, state: number, next: number, node?: number,
 *     hits?: number[], spurious?: boolean, working?: string[], answer?: Answer,
 *     cells?: number[], bits?: {equal: string, plus: string, minus: string}}} Step
 * @typedef {{column: number, row: number, accepts: boolean}} State
 * @typedef {{from: number, to: number, kind: string, label: string}} Edge
 * @typedef {{start: number, end: number, pattern: number, distance: number,
 *     ops?: string, path?: [number, number][]}} Hit
 * @typedef {{title: string, code: string[], work_names: string[], steps: Step[]}} Construction
 * @typedef {{engine: string, refusal: string, hits: number, total: number,
 *     work: {name: string, count: number}[]}} Effort
 * @typedef {{engine: string, origin: number, k: number, errors: string, patterns: string[][],
 *     facts: string[], code: string[], table_title: string, table: string[][],
 *     nodes: State[], edges: Edge[], construction?: Construction, comparison?: Effort[],
 *     text?: string[], steps?: Step[], work_names?: string[], summary?: string[], hits?: Hit[]}} Lesson
 */

/**
 * One of a lesson's two sequences of steps: preparing the tables, or searching the text.
 * @typedef {{preparing: boolean, title: string, code: string[], workNames: string[], steps: Step[],
 *     summary: string}} Phase
 */

/**
 * Where the reader is. Place 0 is a phase's start, 1 to n are its steps, and n + 1 is its summary.
 * @typedef {{preparing: boolean, place: number, quiz: boolean}} Position
 */

/**
 * What there is to show at one place.
 * - `done` counts the steps taken so far: the place, but n at the summary.
 * - `latest` is the last of them. It decides where things lie.
 * - `step` decides what is lit. It is `latest` too, but missing at the summary, where nothing is.
 * @typedef {{phase: Phase, done: number, latest?: Step, step?: Step}} Moment
 */

/** A part of the page that draws one lesson. @typedef {(moment: Moment) => void} Painter */

export {};
