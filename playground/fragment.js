// The URL's fragment holds the settings and the place in the lesson, so that a link can share both.

import { DEFAULT_SETTINGS } from "./form.js";

/** @import { Settings } from "./form.js" */
/** @import { Position } from "../src/lesson/page/types.js" */

// Browsers refuse a page that rewrites its URL many times a second.
const FRAGMENT_DELAY_MILLISECONDS = 300;
let fragmentTimer = 0;

/** Undefined if the fragment has no settings. @returns {{settings: Settings, position: Position} | undefined} */
export function readFragment() {
  clearTimeout(fragmentTimer);
  const given = new URLSearchParams(location.hash.slice(1));
  if (!Object.keys(DEFAULT_SETTINGS).some((name) => given.has(name))) return undefined;

  return {
    settings: Object.fromEntries(given),
    position: {
      preparing: given.get("phase") === "prepare",
      place: Math.trunc(Number(given.get("step"))) || 0,
      quiz: given.get("quiz") === "1",
    },
  };
}

/** Defaults are left out. @param {Settings} settings @param {Position} position */
export function writeFragment(settings, position) {
  const kept = new URLSearchParams(Object.entries(settings).filter(([name, value]) => value !== DEFAULT_SETTINGS[name]));
  if (position.preparing) kept.set("phase", "prepare");
  if (position.place > 0) kept.set("step", String(position.place));
  if (position.quiz) kept.set("quiz", "1");

  // If the user goes to another fragment meanwhile, that one stands.
  const before = location.hash;
  clearTimeout(fragmentTimer);
  fragmentTimer = window.setTimeout(() => {
    if (location.hash === before) history.replaceState(null, "", `#${kept}`);
  }, FRAGMENT_DELAY_MILLISECONDS);
}
