// The page of --explain=html: it shows the one lesson that the command wrote into it.

import { byId } from "./dom.js";
import { Player } from "./player.js";

/** @type {import("./types.js").Lesson} */
const writtenLesson = JSON.parse(byId("lesson").textContent ?? "");

// Without a text, the preparation is all that there is to step through.
new Player().load(writtenLesson, { preparing: !writtenLesson.text, place: 0, quiz: false });
