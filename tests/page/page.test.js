// Drives the page of --explain=html in headless Chromium. HAYFORK names the command, and
// SCREENSHOTS may name a folder for pictures.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim(),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});
after(() => browser.close());

async function open(flags, options = {}) {
  const page = await browser.newPage({ reducedMotion: "reduce", ...options }), problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => problems.push(request.url()));
  await page.setContent(execFileSync(process.env.HAYFORK, ["--explain=html", ...flags]).toString());
  return { page, problems };
}

async function press(page, key, times, picture) {
  for (let i = 0; i < times; i++) await page.keyboard.press(key);
  if (picture && process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${picture}.png` });
}

test("steps light the cell, the edge and the letter", async () => {
  const { page, problems } = await open(["ababaca", "--haystack=abababacaba"]);
  await press(page, "ArrowRight", 6, "dfa");
  assert.equal(await page.textContent("#note"), "T[5] = b: state 5 -> 4");
  assert.equal(await page.textContent("td.lit"), "4");
  assert.equal(await page.getAttribute(".edge.lit", "data-edge"), "5-4");
  const under = await page.locator("#pattern .lit").boundingBox(), over = await page.locator("#text .lit").boundingBox();
  assert.ok(Math.abs(under.x - over.x) < 1);
  await page.click("#back");
  assert.equal(await page.textContent("#counter"), "5 / 11");
  await page.fill("#slider", "11");
  await page.click("#play");
  await page.waitForSelector("#note:has-text('Shifts: 2')");
  assert.equal(await page.locator("#text .found").count(), 7);
  assert.deepEqual(problems, []);
});

test("every engine runs to its end on a dark phone", async () => {
  for (const flags of ["naive -eshe", "kmp -eshes", "rabin-karp -eshe", "aho-corasick -ehe -eshe -ehers", "pigeonhole -k1 shear", "myers -k1 shear"]) {
    const { page, problems } = await open(["--haystack=ushers shes", "--engine", ...flags.split(" ")],
      { viewport: { width: 390, height: 800 }, colorScheme: "dark" });
    await press(page, "ArrowRight", 5, flags.split(" ")[0]);
    await press(page, "ArrowRight", 25);
    assert.match(await page.textContent("#note"), /^Shifts: [17]/);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    assert.equal(await page.getAttribute("html", "class"), "dark");
    assert.deepEqual(problems, []);
  }
});

test("markup stays text", async () => {
  const markup = "</script><img src=x>&lt;$";
  const { page, problems } = await open([markup, "--haystack", markup]);
  assert.equal(await page.textContent("#text"), markup.replace(" ", "␣"));
  assert.equal(await page.locator("img").count(), 0);
  assert.deepEqual(problems, []);
});
