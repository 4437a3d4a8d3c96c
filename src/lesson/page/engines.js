// How the page differs from engine to engine.

/** @import { Lesson } from "./types.js" */

/**
 * `aligns`: hits may have errors, so they are drawn aligned, and need not start where the pattern lies.
 * `rowsInPreparation`: the tape then shows nothing (0), the pattern (1), or the pattern under itself (2).
 * @typedef {{title: string, aligns?: boolean, rowsInPreparation?: number}} Traits
 */

/** @type {Record<string, Traits | undefined>} */
const TRAITS = {
  "naive": { title: "Naive search" },
  "rabin-karp": { title: "Rabin-Karp", rowsInPreparation: 1 },
  "dfa": { title: "Automaton" },
  "kmp": { title: "Knuth-Morris-Pratt", rowsInPreparation: 2 },
  "aho-corasick": { title: "Aho-Corasick" },
  "pigeonhole": { title: "Pigeonhole", aligns: true },
  "myers": { title: "Myers", aligns: true },
  "all": { title: "All engines" },
};

/** @param {Lesson} lesson */
export const traitsOf = ({ engine }) => ({ title: engine, aligns: false, rowsInPreparation: 0, ...TRAITS[engine] });
