// The playground in front of a class: on a projector, by remote control, and on the students' phones.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DARK_PHONE, DESKTOP, goTo, isInSight, lettersOf, openPlayground, textsOf } from "./browser.js";

const USHERS = { engine: "aho-corasick", patterns: "he\nshe\nhis\nhers", text: "ushers" };

test("an output link reports a node, and leaves the state lit", async (t) => {
  const page = await openPlayground(t, { ...USHERS, step: 4 });
  assert.match(await page.textContent("#remark"), /pattern she$/);
  await page.click("#step");
  assert.equal(await page.textContent("#table tr:has(.lit) th"), "8");
  assert.deepEqual(await textsOf(page, "[data-node].lit"), ["8"]);
  assert.deepEqual(await textsOf(page, "[data-node].reported"), ["3"]);
  assert.equal(await page.locator(".failure:not(.faded, .unsettled)").getAttribute("data-edge"), "8-3");
});

test("a long automaton can be projected", async (t) => {
  const sentence = "the quick brown fox jumps over the lazy dog";
  const page = await openPlayground(t, { engine: "dfa", patterns: sentence, text: `a ${sentence}`, step: 40 });
  const cell = await page.locator("#table .lit").boundingBox();
  assert.ok(await isInSight(page, "#table .lit") && cell.y + cell.height < DESKTOP.viewport.height);
  assert.ok((await page.locator(".label").last().boundingBox()).height >= 16);
});

test("Myers shows what it skips", async (t) => {
  const page = await openPlayground(t, { engine: "myers", k: 1, patterns: "abcd", text: "ab\ncd\nabxd", step: 1 });
  assert.match(await page.textContent("#remark"), /^\[0,5\) was skipped/);
  assert.equal(await lettersOf(page, "#distances tr:last-child td:not(.bits)"), "4··4··43");
  assert.equal(await page.textContent("#text"), "ab\\ncd\\nabxd");
});

test("Myers lights its whole recurrence, and lays the pattern at a hit's start", async (t) => {
  const page = await openPlayground(t, { engine: "myers", k: 2, patterns: "survey", text: "surgery", step: 7 });
  const [upper, lower] = await Promise.all(["#text", "#pattern"].map((row) => page.locator(`${row} span`).first().boundingBox()));
  assert.ok(Math.abs(upper.x - lower.x) < 1);

  await goTo(page, 1);
  assert.deepEqual(await textsOf(page, "#code .lit .term"), ["D[r, e]", "D[r - 1, e - 1]", "D[r - 1, e] + 1", "D[r, e - 1] + 1"]);
});

test("the page keys step from a menu and from the quiz, and the example without fall-backs has none", async (t) => {
  const page = await openPlayground(t, { ...USHERS, quiz: 1 });
  await page.selectOption("#preset", "KMP: no fall-back");
  await page.waitForSelector("#title:has-text('Knuth')");
  for (const field of ["#preset", "#guess"]) await page.press(field, "PageDown");
  assert.equal(await page.textContent("#counter"), "2 / 43");

  await goTo(page, 44);
  assert.match(await page.textContent("#note"), /Hits: 1\. Work: comparisons 43$/);
});

test("retyping the pattern stays in Prepare", async (t) => {
  const page = await openPlayground(t, { engine: "kmp", patterns: "aba", text: "ab", phase: "prepare" });
  await page.fill("#patterns", "");
  await page.waitForSelector("#view", { state: "hidden" });
  await page.fill("#patterns", "abab");
  await page.waitForSelector("#view");
  assert.equal(await page.getAttribute("#prepare-phase", "aria-pressed"), "true");
});

test("a phone's form is one row until it is unfolded, and then shows every pattern", async (t) => {
  const page = await openPlayground(t, USHERS, DARK_PHONE);
  assert.ok((await page.locator("#form").boundingBox()).height < 60);
  await page.tap("#fold");
  assert.ok(await page.locator("#patterns").evaluate((box) => box.clientHeight > 0 && box.scrollHeight <= box.clientHeight));

  const refused = await openPlayground(t, { ...USHERS, k: "x" }, DARK_PHONE);
  assert.ok(await refused.isVisible("#k-message"));
});
