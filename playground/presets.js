// The examples in the playground's menu. The first is what it opens with.

/** @import { Settings } from "./form.js" */

const RUN_OF_A = "a".repeat(24);
const SENTENCE = "the quick brown fox jumps over the lazy dog";
const READ = "TTGACGAATTCAGGATCCGTAAGCTTGAATTCA";

/** By group, and then by name. @type {Record<string, Record<string, Settings>>} */
export const PRESETS = {
  "One for each idea": {
    "Automaton": { engine: "dfa", patterns: "ababaca", text: "abababacaba" },
    "KMP: falling back": { engine: "kmp", patterns: "abacabab", text: "abacabacababacabab" },
    "Rabin-Karp: a spurious hit": {
      engine: "rabin-karp", patterns: "31415", text: "2359023141526739921", radix: "10", modulus: "13",
    },
    "Aho-Corasick: output links": { engine: "aho-corasick", patterns: "he\nshe\nhis\nhers", text: "ushers hush his sheep" },
    "Pigeonhole: two pieces": { engine: "pigeonhole", patterns: "haystack", text: "hays, a haytack and one tack", k: "1" },
    "Myers: the distances": { engine: "myers", patterns: "needle", text: "a nedle, a noodle", k: "1" },
  },
  "Best cases": {
    "Naive: one look a shift": { engine: "naive", patterns: "lazy", text: SENTENCE },
    "KMP: no fall-back": { engine: "kmp", patterns: "lazy dog", text: SENTENCE },
    "Rabin-Karp: no false alarm": { engine: "rabin-karp", patterns: "lazy", text: SENTENCE, modulus: "1009" },
  },
  "Worst cases": {
    "Naive: fails at the last letter": { engine: "naive", patterns: "aaaaab", text: RUN_OF_A },
    "KMP: falls all the way back": { engine: "kmp", patterns: "aaaaaa", text: "aaaaab".repeat(4) },
    "Rabin-Karp: every hash agrees": { engine: "rabin-karp", patterns: "baaaaa", text: RUN_OF_A, radix: "2", modulus: "2" },
    "Pigeonhole: pieces everywhere": { engine: "pigeonhole", patterns: "aaabcd", text: RUN_OF_A, k: "1" },
    "All engines on a run of one letter": { engine: "all", patterns: "aaaaab", text: RUN_OF_A },
  },
  "DNA": {
    "Three restriction sites": { engine: "aho-corasick", patterns: "GAATTC\nGGATCC\nAAGCTT", text: READ },
    "A primer with a mismatch": { engine: "pigeonhole", patterns: "CAGGTTCCGT", text: READ, k: "1", errors: "mismatches" },
    "A read that lost a base": { engine: "myers", patterns: "GATTACA", text: "CCGATACATTGATTTACAG", k: "1" },
    "A tandem repeat": { engine: "kmp", patterns: "CAGCAGCAT", text: "TTCAGCAGCAGCAGCATCAG" },
  },
};
