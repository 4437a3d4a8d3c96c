// Drives the page of --explain=html.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DARK_PHONE, DESKTOP, explain, goTo, isInSight, lettersOf, openPage, takePicture, textsOf } from "./browser.js";

/** Opens the page, with a way to go to the first step that passes a check. */
async function openWithSteps(t, flags, device) {
  const page = await openPage(t, flags, device), lesson = JSON.parse(explain("json", flags));
  async function goToFirst(check, steps = lesson.steps) {
    const index = steps.findIndex(check);
    assert.ok(index >= 0, `no step passes ${check}`);
    await goTo(page, index + 1);
    return steps[index];
  }
  return { page, lesson, goToFirst };
}

const colourOf = (page, selector) => page.locator(selector).first().evaluate((element) => getComputedStyle(element).backgroundColor);

test("a step lights the cell, the edge, the letter and the line", async (t) => {
  const page = await openPage(t, ["ababaca", "--haystack=abababacaba"]);
  for (let i = 0; i < 6; i++) await page.keyboard.press("ArrowRight");
  assert.equal(await page.textContent("#note"), "T[5] = b: state 5 -> 4");
  assert.equal(await page.textContent("td.lit"), "4");
  assert.equal(await page.getAttribute(".edge.lit", "data-edge"), "5-4");
  assert.equal(await page.locator("#code .lit").count(), 1);
  assert.equal(await page.textContent("#work"), "moves 6");
  assert.equal(await lettersOf(page, "#text .matched"), "aba");
  assert.equal(await page.textContent("#start"), "▲ shift 2");
  const under = await page.locator("#pattern .lit").boundingBox(), over = await page.locator("#text .lit").boundingBox();
  assert.ok(Math.abs(under.x - over.x) < 1);

  await page.click("#back");
  assert.equal(await page.textContent("#counter"), "5 / 11");
  assert.equal(await page.locator("#text .found").count(), 0);
  await goTo(page, 11);
  await page.click("#play");
  await page.waitForSelector("#note:has-text('Shifts: 2')");
  assert.equal(await lettersOf(page, "#text .found"), "ababaca");
});

test("every engine runs to its end on a dark phone", async (t) => {
  for (const flags of ["naive -eshe", "kmp -eshes", "rabin-karp -eshe", "aho-corasick -ehe -eshe -ehers", "pigeonhole -k1 shear", "myers -k1 shear"]) {
    const page = await openPage(t, ["--haystack=ushers shes", "--engine", ...flags.split(" ")], DARK_PHONE);
    await page.tap("#step");
    await page.keyboard.press("End");
    assert.match(await page.textContent("#note"), /^Shifts: [17]/);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    assert.equal(await page.getAttribute("html", "class"), "dark");
  }
});

test("--one-based numbers the rulers from 1", async (t) => {
  const page = await openPage(t, ["--one-based", "ab", "--haystack=cab"]);
  assert.equal(await page.getAttribute("#text span", "data-index"), "1");
  assert.equal(await page.getAttribute("#pattern span", "data-index"), "1");
});

test("a spurious hit has its own colour, and the arithmetic is written out", async (t) => {
  const flags = "--engine=rabin-karp --radix=10 --modulus=13 31415 --haystack=2359023141526739921".split(" ");
  const { page, goToFirst } = await openWithSteps(t, flags);
  const colours = new Set();
  for (const check of [(step) => step.hits, (step) => step.verdict === "", (step) => step.spurious]) {
    await goToFirst(check);
    colours.add(await colourOf(page, "#text .lit"));
  }
  assert.equal(colours.size, 3);
  assert.equal(await lettersOf(page, "#text .spurious"), "67399");
  assert.match(await page.textContent("#working"), /13.*= 7/);
});

test("the trie's table and diagram light the same node, and no link crosses a label", async (t) => {
  const { page, lesson } = await openWithSteps(t, "-ehe -eshe -ehis -ehers --haystack=ushershis".split(" "));
  for (const [index, step] of lesson.steps.entries()) {
    if (step.kind !== "move") continue;
    await goTo(page, index + 1);
    assert.equal(await page.textContent("#table tr:has(.lit) th"), await page.getAttribute("[data-node].lit", "data-node"));
  }

  const nearest = await page.evaluate(() => {
    const labels = [...document.querySelectorAll(".label")].map((label) => [label.getAttribute("x"), label.getAttribute("y")]);
    const points = [...document.querySelectorAll(".failure path, .output path")].flatMap((path) =>
      Array.from({ length: path.getTotalLength() }, (_, along) => path.getPointAtLength(along)));
    return Math.min(...labels.map(([x, y]) => Math.min(...points.map((point) => Math.hypot(point.x - x, point.y - y)))));
  });
  assert.ok(nearest > 10 && nearest < Infinity, `a link passes ${nearest} from a label`);
});

test("entries and links appear as they are prepared", async (t) => {
  const { page, lesson, goToFirst } = await openWithSteps(t, ["--engine=kmp", "ababaca", "--haystack=ab"]);
  await page.click("#prepare-phase");
  await goToFirst((step) => step.kind === "set" && step.state === 4, lesson.construction.steps);
  assert.deepEqual(await textsOf(page, "#table td:last-child:not(.unsettled)"), ["0", "0", "1", "2"]);
  assert.equal(await page.getAttribute(".edge.lit", "data-edge"), "4-2");
  assert.equal(await page.locator('.failure[data-edge="5-3"].unsettled').count(), 1);

  await page.click("#search-phase");
  assert.equal(await page.locator("#table .unsettled").count(), 0);
});

test("pigeonhole tells a hit from its window, aligns it, and names k", async (t) => {
  const { page, goToFirst } = await openWithSteps(t, ["-k1", "haystack", "--haystack=a fork in a haytack, somewhere"]);
  const step = await goToFirst((step) => step.hits);
  assert.equal(await lettersOf(page, "#text .good"), "haytack");
  assert.equal(await page.locator("#text .window").count(), step.to - step.from);
  assert.deepEqual(await textsOf(page, "#alignment tr"), ["Thay–tack", "|||I||||", "Phaystack"]);
  assert.match(await page.textContent("#remark"), /only in P \(I\)/);
  assert.match(await page.textContent("#title"), /k = 1/);
});

test("Myers's table fills in, with its vectors and the path", async (t) => {
  const { page, goToFirst } = await openWithSteps(t, ["--engine=myers", "-k1", "abcd", "--haystack=xabdx"]);
  await goToFirst((step) => step.kind === "column" && step.to === 3);
  assert.equal(await lettersOf(page, "#distances .lit"), "01012");
  assert.equal(await lettersOf(page, "#distances tr:last-child td:not(.bits)"), "4432");
  assert.deepEqual(await textsOf(page, "#distances tr:nth-child(4) .bits"), ["1", "0", "1"]);

  await page.keyboard.press("End");
  assert.equal(await lettersOf(page, "#distances .path"), "00011");
});

test("--engine all draws a bar for each engine that can run", async (t) => {
  const { page, lesson } = await openWithSteps(t, ["--engine=all", "aab", "--haystack=aaaaaab"]);
  assert.deepEqual(await textsOf(page, "#comparison b"), lesson.comparison.map(({ engine }) => engine));
  assert.equal(await page.locator("#comparison .bar").count(), lesson.comparison.filter(({ refusal }) => !refusal).length);
  assert.equal(await lettersOf(page, "#text .found"), "aab");
});

test("the table and the diagram follow a long pattern", async (t) => {
  const pattern = "abcdefgh".repeat(7) + "xyz";
  for (const [name, device] of Object.entries({ desktop: DESKTOP, phone: DARK_PHONE })) {
    const page = await openPage(t, [pattern, "--haystack", pattern + "abc"], device);
    for (const place of [58, 3, 30]) {
      await goTo(page, place);
      for (const lit of ["#text .lit", "#table .lit", "[data-node].lit"]) assert.ok(await isInSight(page, lit), `${lit} at ${place}`);
    }
    await takePicture(page, `long-${name}`);
  }
});

test("a text of 5,000 letters is drawn only where it is in sight", async (t) => {
  for (const engine of [["--engine=kmp"], ["--engine=myers", "-k1"]]) {
    const { page, goToFirst } = await openWithSteps(t, [...engine, "GATTACA", "--haystack", "ACGT".repeat(1248) + "GATTACAC"]);
    await goToFirst((step) => step.hits);
    assert.equal(await lettersOf(page, "#text .found"), "GATTACA");
    assert.ok(await isInSight(page, "#text .found"));
    assert.ok(await page.locator("body *").count() < 1500);

    await page.locator("#tape").evaluate((tape) => tape.scrollTo(0, 0));
    await page.waitForSelector('#text [data-index="0"]');
  }
});

test("markup stays text", async (t) => {
  const markup = "</script><img src=x>&lt;$";
  for (const engine of ["dfa", "rabin-karp", "aho-corasick", "myers"]) {
    const page = await openPage(t, ["--engine", engine, markup, "--haystack", markup]);
    await page.keyboard.press("End");
    assert.equal(await page.textContent("#text"), markup.replace(" ", "␣"));
    assert.equal(await page.locator("img").count(), 0);
  }
});
