// Asks for the result of the next step before it is shown. The lesson supplies both the questions
// and their answers.

import { byId } from "./dom.js";

/** @import { Answer } from "./types.js" */

/** @param {Answer} answer */
const isNumeric = ({ value }) => /^[0-9]/.test(value);

/**
 * A guess as the lesson would write it: a number, "yes" or "no". Undefined if it is not of the kind asked for.
 * @param {string} typed @param {Answer} answer
 */
function readGuess(typed, answer) {
  const guess = typed.normalize("NFKC").trim().toLowerCase();
  if (isNumeric(answer)) return /^[0-9]+$/.test(guess) ? String(BigInt(guess)) : undefined;
  return ["yes", "no"].find((word) => guess === word || guess === word[0]);
}

export class Quiz {
  #guess = /** @type {HTMLInputElement} */ (byId("guess"));
  /** @type {Answer | undefined} */
  #asked;
  /** Whether each question was answered rightly at the first try. @type {Map<Answer, boolean>} */
  #results = new Map();

  /** Those that have been on show, and can no longer score. @type {Set<Answer>} */
  #revealed = new Set();

  /** @param {() => void} stepOn */
  constructor(stepOn) {
    byId("quiz").onsubmit = (event) => {
      event.preventDefault();
      if (this.#asked) this.#check(this.#asked, stepOn);
      else stepOn();
      (this.#asked ? this.#guess : byId("check")).focus({ preventScroll: true });
    };
  }

  reset() {
    this.#results.clear();
    this.#revealed.clear();
    byId("score").textContent = "";
  }

  /** @param {Answer | undefined} answer that of the step on show, if it has one */
  reveal(answer) {
    if (answer) this.#revealed.add(answer);
  }

  /** @param {Answer | undefined} answer that of the next step, if it has one */
  ask(answer) {
    this.#asked = answer;
    this.#tell("", false);
    byId("question").textContent = answer?.question ?? "Nothing to predict here.";
    byId("check").textContent = answer ? "Check" : "Go on";

    const isNumber = answer !== undefined && isNumeric(answer);
    this.#guess.hidden = !answer;
    this.#guess.value = "";
    this.#guess.inputMode = isNumber ? "numeric" : "text";
    this.#guess.placeholder = isNumber ? "number" : "y or n";
  }

  /** @param {Answer} answer @param {() => void} stepOn */
  #check(answer, stepOn) {
    const guess = readGuess(this.#guess.value, answer);
    if (guess === undefined) {
      const wanted = isNumeric(answer) ? "a number in digits" : "y or n";
      return this.#tell(`Type ${wanted}, or press Step to see the answer.`, false);
    }

    const right = guess === answer.value, counts = !this.#revealed.has(answer);
    if (counts) this.#score(answer, right);
    stepOn();

    const verdict = right ? `Right: it was ${answer.value}.` : `Not ${guess}: it was ${answer.value}.`;
    this.#tell(counts ? verdict : `${verdict} Not scored, as it was shown before.`, right);
  }

  /** @param {Answer} answer @param {boolean} right */
  #score(answer, right) {
    this.#results.set(answer, right);
    const score = [...this.#results.values()].filter(Boolean).length;
    byId("score").textContent = `${score} of ${this.#results.size} right`;
  }

  /** @param {string} feedback @param {boolean} right */
  #tell(feedback, right) {
    byId("feedback").textContent = feedback;
    byId("feedback").classList.toggle("right", right);
  }
}
