// The playground: whenever the form or the URL changes, it makes a new lesson and shows it.

import { add, byId } from "../src/lesson/page/dom.js";
import { Player } from "../src/lesson/page/player.js";
import {
  DEFAULT_SETTINGS, checkSettings, fitFormTo, foldForm, readSettings, searchOf, showRefusals, writeSettings,
} from "./form.js";
import { readFragment, writeFragment } from "./fragment.js";
import { PRESETS } from "./presets.js";
import { compileProgram, makeLesson } from "./program.js";

/** @import { Settings } from "./form.js" */
/** @import { Position } from "../src/lesson/page/types.js" */

const ALL_PRESETS = new Map(Object.values(PRESETS).flatMap((group) => Object.entries(group)));
const [FIRST_PRESET] = ALL_PRESETS.values();

const compiledProgram = Promise.resolve(byId("program").textContent ?? "").then(compileProgram);
const presetMenu = /** @type {HTMLSelectElement} */ (byId("preset"));
const player = new Player(() => writeFragment(readSettings(), player.position));
let latestRequest = 0; // an answer to an earlier one is dropped

/** @param {Settings} settings */
function nameOfPreset(settings) {
  for (const [name, preset] of ALL_PRESETS) {
    const whole = { ...DEFAULT_SETTINGS, ...preset };
    if (Object.keys(whole).every((field) => whole[field] === settings[field])) return name;
  }
  return "";
}

/** @param {Settings} settings @param {Position} position */
async function showLessonOf(settings, position) {
  const request = ++latestRequest;
  const refusals = checkSettings(settings);
  if (refusals.length === 0) {
    const answer = await makeLesson(await compiledProgram, searchOf(settings));
    if (request !== latestRequest) return;
    if ("field" in answer) refusals.push(answer);
    else player.load(answer, position);
  }

  showRefusals(refusals);
  if (refusals.length > 0) player.unload();
  writeFragment(settings, player.position);
}

/** By default a new lesson starts at its beginning, in the same mode. @param {Position} position */
function refresh(position = { ...player.position, place: 0 }) {
  const settings = readSettings();
  fitFormTo(settings);
  presetMenu.value = nameOfPreset(settings);

  byId("failure").textContent = "";
  showLessonOf(settings, position).catch((error) => {
    player.unload();
    byId("failure").textContent = `The lesson could not be made: ${error.message}`;
  });
}

function followFragment() {
  const shared = readFragment();
  writeSettings(shared?.settings ?? FIRST_PRESET);
  refresh(shared?.position);
}

/** @param {Event} event */
function onFormInput(event) {
  if (event.target !== presetMenu) return refresh();

  const preset = ALL_PRESETS.get(presetMenu.value);
  if (!preset) return;
  writeSettings(preset);
  refresh({ ...player.position, preparing: false, place: 0 });
}

function fillPresetMenu() {
  for (const [label, presets] of Object.entries(PRESETS)) {
    const group = add(presetMenu, "optgroup", { label });
    for (const name of Object.keys(presets)) add(group, "option", { value: name }, name);
  }
}

fillPresetMenu();
byId("form").oninput = onFormInput;
byId("form").onsubmit = (event) => event.preventDefault();
byId("fold").onclick = () => foldForm(!byId("form").classList.contains("folded"));
window.onhashchange = followFragment;
followFragment();
