// Drives the playground, from its file and offline.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { PRESETS } from "../../playground/presets.js";
import { compileProgram, makeLesson } from "../../playground/program.js";
import { DARK_PHONE, DESKTOP, explain, goTo, lettersOf, openPlayground, takePicture } from "./browser.js";

const ENGINES = ["auto", "naive", "rabin-karp", "dfa", "kmp", "aho-corasick", "pigeonhole", "myers", "all"];
const EXAMPLES = Object.values(PRESETS).flatMap((group) => Object.entries(group));

/** The command's flags for the playground's settings. */
function flagsOf({ patterns, text, engine, k, errors, radix, modulus, origin }) {
  const flags = [`--engine=${engine}`, `--haystack=${text}`, ...patterns.split("\n").flatMap((pattern) => ["-e", pattern])];
  if (k) flags.push(errors === "mismatches" ? `--mismatches=${k}` : `-k${k}`);
  if (radix) flags.push(`--radix=${radix}`);
  if (modulus) flags.push(`--modulus=${modulus}`);
  if (origin === "1") flags.push("--one-based");
  return flags;
}

/** Presses Step to the end, and gives each note. */
function notesOf(page) {
  return page.evaluate(() => Array.from({ length: document.getElementById("slider").max }, () => {
    document.getElementById("step").click();
    return document.getElementById("note").textContent;
  }));
}

const followLink = (page, settings) => page.evaluate((hash) => (location.hash = hash), String(new URLSearchParams(settings)));
const waitForTitle = (page, title) => page.waitForFunction((text) => document.getElementById("title").textContent === text, title);

test("it is one file of less than 1 MB", () => {
  assert.ok(statSync(process.env.PLAYGROUND).size < 1e6);
});

test("every example takes the command's steps", async (t) => {
  const page = await openPlayground(t);
  for (const [name, settings] of EXAMPLES) {
    await page.selectOption("#preset", name);
    await page.waitForFunction(({ text, engine }) => {
      const fragment = new URLSearchParams(location.hash.slice(1));
      return fragment.get("text") === text && fragment.get("engine") === engine && !fragment.has("step");
    }, settings);

    const { steps, summary, construction } = JSON.parse(explain("json", flagsOf(settings)));
    assert.deepEqual(await notesOf(page), [...steps.map(({ note }) => note), summary.join(". ")], name);
    if (!construction) continue;
    await page.click("#prepare-phase");
    assert.deepEqual((await notesOf(page)).slice(0, -1), construction.steps.map(({ note }) => note), name);
  }
});

// WebAssembly has a size_t of 32 bits and no vector kernels, which no other test of the library has.
test("on random searches, every engine gives the command's whole lesson", async () => {
  const [, base64] = readFileSync(process.env.PLAYGROUND, "utf8").match(/id="program"[^>]*>([^<]*)/);
  const program = await compileProgram(base64);

  let seed = 1;
  const below = (limit) => (seed = seed * 48271 % 2147483647) % limit;
  const word = (letters, length) => Array.from({ length }, () => letters[below(letters.length)]).join("");

  for (let round = 0; round < 20 * ENGINES.length; round++) {
    const engine = ENGINES[round % ENGINES.length], letters = [..."ab|ACGT|0123456789|aé語😀 ".split("|")[below(4)]];
    const allowsErrors = ["auto", "pigeonhole", "myers", "all"].includes(engine);
    const k = allowsErrors ? below(3) : 0, errors = engine !== "myers" && below(2) ? "mismatches" : "edits";
    const count = allowsErrors || engine === "aho-corasick" ? 1 + below(3) : 1;
    const patterns = [...new Set(Array.from({ length: count }, () => word(letters, k + 1 + below(below(2) ? 4 : 18))))];
    const text = word(letters, below(40)) + patterns[0] + word(letters, round < ENGINES.length ? 4900 : below(40));
    const oneBased = below(2) === 1;

    const flags = flagsOf({ patterns: patterns.join("\n"), text, engine, k, errors, origin: oneBased ? "1" : "0" });
    const search = { patterns, text, engine, edits: 0, mismatches: 0, [errors]: k, radix: 0, modulus: 0, oneBased };
    assert.deepEqual(await makeLesson(program, search), JSON.parse(explain("json", flags)), flags.join(" "));
  }
});

test("each engine fits a desktop and a phone in the middle of a search", async (t) => {
  for (const [name, device] of Object.entries({ desktop: DESKTOP, phone: DARK_PHONE })) {
    const page = await openPlayground(t, {}, device);
    for (const engine of ENGINES.slice(1)) {
      const [, settings] = EXAMPLES.find(([, example]) => example.engine === engine);
      const { steps } = JSON.parse(explain("json", flagsOf(settings)));
      const step = 1 + steps.findIndex(({ hits, spurious }) => (engine === "rabin-karp" ? spurious : hits));

      await followLink(page, { ...settings, step });
      await page.waitForSelector(`#counter:text-is("${step} / ${steps.length}")`, { state: "attached" });
      await takePicture(page, `${engine}-${name}`);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${engine} on a ${name}`);
    }
  }
});

test("the keyboard alone types a search, and the URL shares it", async (t) => {
  const page = await openPlayground(t);
  await page.focus("#theme");
  for (const typed of ["a b", "#&a b=%é"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.press("Control+A");
    await page.keyboard.type(typed);
  }
  await page.keyboard.press("ArrowLeft");
  await page.waitForSelector("#counter:text-is('0 / 8')");

  // Past the engine, k, the origin and the examples, to the quiz's switch.
  for (let i = 0; i < 5; i++) await page.keyboard.press("Tab");
  for (let i = 0; i < 5; i++) await page.keyboard.press("ArrowRight");
  await page.waitForURL(/step=5/);

  const shared = await openPlayground(t, new URL(page.url()).hash.slice(1));
  assert.equal(await shared.inputValue("#haystack"), "#&a b=%é");
  assert.equal(await lettersOf(shared, "#text .found"), "a␣b");
  await followLink(shared, { engine: "kmp", patterns: "xy", text: "xxy" });
  await waitForTitle(shared, "Knuth-Morris-Pratt: xy");
});

test("the quiz asks before it shows, and keeps the score", async (t) => {
  const page = await openPlayground(t, { patterns: "abc", text: "abab", engine: "dfa", quiz: 1 });
  await page.click("#check");
  assert.equal(await page.textContent("#counter"), "0 / 4");

  await page.focus("#guess");
  await page.keyboard.type("1\n");
  assert.equal(await page.textContent("#feedback"), "Right: it was 1.");
  await page.keyboard.type("3\n");
  assert.equal(await page.textContent("#feedback"), "Not 3: it was 2.");
  assert.equal(await page.textContent("#counter"), "2 / 4");

  await page.keyboard.type("five\n");
  assert.match(await page.textContent("#feedback"), /^Type a number/);
  assert.equal(await page.textContent("#counter"), "2 / 4");

  // An answer that has been shown does not score, whether it was guessed or not.
  await page.click("#step");
  await page.click("#back");
  await page.focus("#guess");
  await page.keyboard.type("1\n");
  assert.match(await page.textContent("#feedback"), /^Right.*Not scored/);
  await goTo(page, 1);
  await page.focus("#guess");
  await page.keyboard.type("2\n");
  assert.equal(await page.textContent("#score"), "1 of 2 right");
  await takePicture(page, "quiz");
});

test("bad input gets a message beside its field, until it is mended", async (t) => {
  const good = { patterns: "abc", text: "abcd", engine: "auto" };
  const cases = [
    [{ patterns: "" }, "patterns", /needs a pattern/],
    [{ patterns: "a".repeat(65) }, "patterns", /64/],
    [{ text: "a".repeat(5001) }, "text", /5,?000/],
    [{ k: "-1" }, "k", /whole number/],
    [{ k: "4294967296" }, "k", /too large/],
    [{ k: "3" }, "patterns", /errors/],
    [{ k: "1", engine: "kmp" }, "engine", /kmp/],
    [{ patterns: "a\nb", engine: "dfa" }, "engine", /dfa/],
    [{ engine: "boyer" }, "engine", /choose/],
    [{ errors: "typos" }, "errors", /choose/],
    [{ engine: "rabin-karp", modulus: "0" }, "modulus", /1 or more/],
  ];
  const page = await openPlayground(t, good);
  for (const [change, field, message] of cases) {
    await followLink(page, { ...good, ...change });
    await page.waitForSelector("#view", { state: "hidden" });
    assert.match(await page.textContent(`#${field}-message`), message, JSON.stringify(change).slice(0, 80));
    assert.equal(await page.locator('[aria-invalid="true"]').count(), 1);
    if (field === "engine") await takePicture(page, "refusal");

    await followLink(page, good);
    await page.waitForSelector("#view");
    assert.equal(await lettersOf(page, ".message"), "");
  }
});

test("blank lines, repeats and CRLF change no pattern", async (t) => {
  const page = await openPlayground(t, { patterns: "\r\nab\r\n\r\nab\r\n", text: "" });
  assert.equal(await page.textContent("#title"), "Automaton: ab");
});

test("markup in the fragment stays text", async (t) => {
  const markup = "</textarea><img/src=x>\"'&lt;";
  const page = await openPlayground(t, { patterns: markup, text: markup, step: markup, phase: markup });
  assert.equal(await page.textContent("#text"), markup);
  await page.fill("#k", markup);
  await page.waitForSelector("#k-message:not(:empty)");
  assert.equal(await page.locator("img").count(), 0);
});
