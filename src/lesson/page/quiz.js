// Asks for the result of the next step before it is shown. The lesson supplies both the questions
// and their answers.

import { byId } from "./dom.js";

/** @import { Answer } from "./types.js" */

/** @param {string} guess @param {string} value a number, "yes" or "no" */
function isRight(guess, value) {
  const typed = guess.toLowerCase();
  return /^[0-9]+$/.test(typed) ? Number(typed) === Number(value) : typed === value || typed === value[0];
}

export class Quiz {
  #guess = /** @type {HTMLInputElement} */ (byId("guess"));
  /** @type {Answer | undefined} */
  #asked;
  /** Whether each question was answered rightly at the first try. @type {Map<Answer, boolean>} */
  #results = new Map();

  /** @param {() => void} stepOn */
  constructor(stepOn) {
    byId("quiz").onsubmit = (event) => {
      event.preventDefault();
      const asked = this.#asked, guess = this.#guess.value.trim();
      if (asked && guess === "") return this.#tell("Type an answer, or press Step to see it.", false);

      stepOn();
      if (asked) this.#mark(asked, guess);
      (this.#asked ? this.#guess : byId("check")).focus({ preventScroll: true });
    };
  }

  reset() {
    this.#results.clear();
    byId("score").textContent = "";
  }

  /** @param {Answer | undefined} answer that of the next step, if it has one */
  ask(answer) {
    this.#asked = answer;
    this.#tell("", false);
    byId("question").textContent = answer?.question ?? "Nothing to predict here.";
    byId("check").textContent = answer ? "Check" : "Go on";

    const isNumber = /^[0-9]/.test(answer?.value ?? "");
    this.#guess.hidden = !answer;
    this.#guess.value = "";
    this.#guess.inputMode = isNumber ? "numeric" : "text";
    this.#guess.placeholder = isNumber ? "number" : "y or n";
  }

  /** @param {Answer} answer @param {string} guess */
  #mark(answer, guess) {
    const right = isRight(guess, answer.value);
    this.#tell(right ? `Right: it was ${answer.value}.` : `Not ${guess}: it was ${answer.value}.`, right);

    if (!this.#results.has(answer)) this.#results.set(answer, right);
    const score = [...this.#results.values()].filter(Boolean).length;
    byId("score").textContent = `${score} of ${this.#results.size} right`;
  }

  /** @param {string} feedback @param {boolean} right */
  #tell(feedback, right) {
    byId("feedback").textContent = feedback;
    byId("feedback").classList.toggle("right", right);
  }
}
