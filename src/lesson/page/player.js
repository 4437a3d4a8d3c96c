// Moves through a lesson: by buttons, the slider, keys, a timer or the quiz.

import { byId } from "./dom.js";
import { momentOf, phaseOf } from "./phases.js";
import { Quiz } from "./quiz.js";
import { closeView, connectTheme, openView } from "./view.js";

/** @import { Lesson, Painter, Phase, Position } from "./types.js" */

const PLAY_MILLISECONDS = 900; // for each step

/**
 * Whether the focused element has its own use for the key. The page keys always step, since they
 * are all that a presenter's remote control has.
 * @param {KeyboardEvent} event
 */
function belongsToTarget({ target, key }) {
  if (!(target instanceof Element) || key === "PageDown" || key === "PageUp") return false;
  if (target.matches("textarea, select, input:not([type])")) return true;
  return key === " " && target.matches("button, [type=checkbox]");
}

export class Player {
  #slider = /** @type {HTMLInputElement} */ (byId("slider"));
  #quizSwitch = /** @type {HTMLInputElement} */ (byId("quiz-switch"));
  #quiz = new Quiz(() => this.#go(this.#place + 1));
  /** @type {{lesson: Lesson, phase: Phase, paint: Painter} | undefined} */
  #shown;
  #preparing = false; // outlasts the lesson, for there is none while a pattern is retyped
  #place = 0;
  #timer = 0; // while playing
  #onMove;

  /** @param {() => void} onMove is called whenever the position changes */
  constructor(onMove = () => {}) {
    this.#onMove = onMove;
    this.#connectControls();
    connectTheme();
  }

  /** @returns {Position} */
  get position() {
    return { preparing: this.#preparing, place: this.#place, quiz: this.#quizSwitch.checked };
  }

  /** @param {Lesson} lesson @param {Position} position */
  load(lesson, { preparing, place, quiz }) {
    this.#pause();
    this.#quiz.reset();
    this.#quizSwitch.checked = quiz;
    this.#shown = { lesson, phase: phaseOf(lesson, preparing), paint: openView(lesson) };
    this.#preparing = this.#shown.phase.preparing;
    byId("phases").hidden = !lesson.construction || !lesson.text;
    this.#go(place);
  }

  unload() {
    this.#pause();
    this.#shown = undefined;
    this.#place = 0;
    closeView();
  }

  get #lastPlace() {
    return (this.#shown?.phase.steps.length ?? 0) + 1;
  }

  /** @param {number} place */
  #go(place) {
    if (!this.#shown) return;
    const { lesson, phase, paint } = this.#shown;
    this.#place = Math.max(0, Math.min(place, this.#lastPlace));

    this.#showControls(lesson, phase);
    const awaitsAnswer = this.#showQuiz(phase);
    if (awaitsAnswer || this.#place === this.#lastPlace) this.#pause();

    paint(momentOf(phase, this.#place));
    this.#onMove();
  }

  /** @param {Lesson} lesson @param {Phase} phase */
  #showControls(lesson, phase) {
    const count = phase.steps.length;
    byId("controls").hidden = count === 0 && !lesson.construction;
    byId("search").hidden = count === 0 && !lesson.text;
    byId("prepare-phase").setAttribute("aria-pressed", String(phase.preparing));
    byId("search-phase").setAttribute("aria-pressed", String(!phase.preparing));
    byId("counter").textContent = `${Math.min(this.#place, count)} / ${count}`;
    this.#slider.max = String(this.#lastPlace);
    this.#slider.value = String(this.#place);
  }

  /** Returns whether a question is now open. @param {Phase} phase */
  #showQuiz({ steps }) {
    // Place 1 shows steps[0].
    const shownStep = steps[this.#place - 1], nextStep = steps[this.#place];
    const isOn = this.#quizSwitch.checked && steps.length > 0;
    byId("quiz").hidden = !isOn;
    this.#quiz.reveal(shownStep?.answer);
    this.#quiz.ask(nextStep?.answer);
    return isOn && nextStep?.answer !== undefined;
  }

  /** @param {boolean} preparing */
  #enterPhase(preparing) {
    if (!this.#shown) return;
    this.#pause();
    this.#shown.phase = phaseOf(this.#shown.lesson, preparing);
    this.#preparing = this.#shown.phase.preparing;
    this.#go(0);
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    byId("play").textContent = "Play";
  }

  #playOrPause() {
    if (this.#timer) return this.#pause();
    if (this.#place === this.#lastPlace) this.#go(0);
    this.#timer = window.setInterval(() => this.#go(this.#place + 1), PLAY_MILLISECONDS);
    byId("play").textContent = "Pause";
  }

  #connectControls() {
    const stepOn = () => this.#go(this.#place + 1), stepBack = () => this.#go(this.#place - 1);
    byId("step").onclick = stepOn;
    byId("back").onclick = stepBack;
    byId("play").onclick = () => this.#playOrPause();
    byId("prepare-phase").onclick = () => this.#enterPhase(true);
    byId("search-phase").onclick = () => this.#enterPhase(false);
    this.#slider.oninput = () => this.#go(Number(this.#slider.value));
    this.#quizSwitch.onchange = () => {
      this.#quiz.reset();
      this.#go(this.#place);
    };

    /** @type {Record<string, (() => void) | undefined>} */
    const keys = {
      ArrowRight: stepOn,
      PageDown: stepOn,
      ArrowLeft: stepBack,
      PageUp: stepBack,
      Home: () => this.#go(0),
      End: () => this.#go(this.#lastPlace),
      " ": () => this.#playOrPause(),
    };
    document.onkeydown = (event) => {
      const action = keys[event.key];
      if (!action || !this.#shown || event.altKey || event.ctrlKey || event.metaKey || belongsToTarget(event)) return;
      event.preventDefault();
      action();
    };
  }
}
