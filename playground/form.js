// The form: its settings as they were typed, the search that they ask for, and messages beside them.

import { byId } from "../src/lesson/page/dom.js";

/** @import { Refusal, Search } from "./program.js" */
/** The text of each field, by the name that it has in the URL. @typedef {Record<string, string>} Settings */

/** @type {Settings} */
export const DEFAULT_SETTINGS = {
  patterns: "", text: "", engine: "auto", k: "", errors: "edits", radix: "", modulus: "", origin: "0",
};

const LARGEST_NUMBER = 2 ** 32 - 1;
const FEWEST_PATTERN_ROWS = 2;
const MOST_PATTERN_ROWS = 6;

/** The id "text" belongs to the lesson's row of letters. @param {string} name */
function fieldNamed(name) {
  return /** @type {HTMLInputElement} */ (byId(name === "text" ? "haystack" : name));
}

/** @returns {Settings} */
export function readSettings() {
  return Object.fromEntries(Object.keys(DEFAULT_SETTINGS).map((name) => [name, fieldNamed(name).value]));
}

/** A menu that lacks the given value ends up empty, and is then refused. @param {Settings} settings */
export function writeSettings(settings) {
  for (const [name, fallback] of Object.entries(DEFAULT_SETTINGS)) fieldNamed(name).value = settings[name] ?? fallback;
}

/** @param {Settings} settings */
const usesHash = (settings) => settings.engine === "rabin-karp";

/** Shows the fields that apply, with room for the patterns. @param {Settings} settings */
export function fitFormTo(settings) {
  byId("radix-field").hidden = byId("modulus-field").hidden = !usesHash(settings);
  byId("errors-field").hidden = Number(settings.k) === 0 && settings.errors !== "";

  const rows = Math.max(FEWEST_PATTERN_ROWS, Math.min(settings.patterns.split("\n").length, MOST_PATTERN_ROWS));
  byId("patterns").setAttribute("rows", String(rows));
}

/** Folding has an effect only on a narrow screen. @param {boolean} folded */
export function foldForm(folded) {
  byId("form").classList.toggle("folded", folded);
  byId("fold").setAttribute("aria-expanded", String(!folded));
  byId("fold").textContent = folded ? "Edit" : "Done";
}

/** @param {Settings} settings @param {string} field @param {number} least @returns {Refusal[]} */
function checkNumber(settings, field, least) {
  const typed = settings[field].trim();
  if (typed === "") return [];
  if (!/^[0-9]+$/.test(typed) || Number(typed) < least) {
    return [{ field, message: `type a whole number, ${least} or more` }];
  }
  return Number(typed) > LARGEST_NUMBER ? [{ field, message: "this number is too large" }] : [];
}

/** What keeps the settings from being a search. The library judges the rest. @param {Settings} settings */
export function checkSettings(settings) {
  const refusals = checkNumber(settings, "k", 0);
  if (usesHash(settings)) refusals.push(...checkNumber(settings, "radix", 1), ...checkNumber(settings, "modulus", 1));
  if (settings.errors === "") refusals.push({ field: "errors", message: "choose edits or mismatches" });
  if (settings.origin === "") refusals.push({ field: "origin", message: "choose 0 or 1" });
  return refusals;
}

/** Blank lines are no patterns, and a repeated one counts once. @param {Settings} settings @returns {Search} */
export function searchOf(settings) {
  return {
    patterns: [...new Set(settings.patterns.split("\n"))].filter((line) => line !== ""),
    text: settings.text,
    engine: settings.engine,
    edits: settings.errors === "edits" ? Number(settings.k) : 0,
    mismatches: settings.errors === "mismatches" ? Number(settings.k) : 0,
    radix: usesHash(settings) ? Number(settings.radix) : 0,
    modulus: usesHash(settings) ? Number(settings.modulus) : 0,
    oneBased: settings.origin === "1",
  };
}

/** Replaces all messages. @param {Refusal[]} refusals */
export function showRefusals(refusals) {
  if (refusals.length > 0) foldForm(false);
  for (const name of Object.keys(DEFAULT_SETTINGS)) {
    const refusal = refusals.find(({ field }) => field === name);
    byId(`${name}-message`).textContent = refusal?.message ?? "";
    fieldNamed(name).setAttribute("aria-invalid", String(refusal !== undefined));
  }
}
