// Opens the two pages in headless Chromium. HAYFORK names the command and PLAYGROUND the
// playground's file. SCREENSHOTS may name a folder for pictures.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.js";

export const DESKTOP = { viewport: { width: 1280, height: 720 } };
export const DARK_PHONE = { viewport: { width: 390, height: 800 }, colorScheme: "dark", hasTouch: true };

const PATIENCE_MILLISECONDS = 20000;

const browser = await launchChromium();
after(() => browser.close());

export function explain(format, flags) {
  return execFileSync(process.env.HAYFORK, [`--explain=${format}`, ...flags], { maxBuffer: Infinity }).toString();
}

/** The test fails at its end if the page has thrown, or has asked for anything but itself. */
async function newPage(t, device) {
  const page = await browser.newPage({ reducedMotion: "reduce", offline: true, ...device }), problems = [];
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => request.isNavigationRequest() || problems.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(problems, []);
  });
  return page;
}

export async function openPage(t, flags, device = DESKTOP) {
  const page = await newPage(t, device);
  await page.setContent(explain("html", flags));
  return page;
}

export async function openPlayground(t, fragment = {}, device = DESKTOP) {
  const page = await newPage(t, device);
  await page.goto(`${pathToFileURL(process.env.PLAYGROUND)}#${new URLSearchParams(fragment)}`);
  await page.waitForSelector("#view:visible, .message:not(:empty)");
  return page;
}

export const goTo = (page, place) => page.fill("#slider", String(place));
export const textsOf = (page, selector) => page.locator(selector).allTextContents();
export const lettersOf = async (page, selector) => (await textsOf(page, selector)).join("");

/** Whether the element's middle is within the visible part of its panel. */
export function isInSight(page, selector) {
  return page.locator(selector).last().evaluate((element) => {
    const inner = element.getBoundingClientRect(), outer = element.closest(".scroller").getBoundingClientRect();
    const x = inner.x + inner.width / 2, y = inner.y + inner.height / 2;
    return outer.left < x && x < outer.right && outer.top < y && y < outer.bottom;
  });
}

export async function takePicture(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage: true });
}
