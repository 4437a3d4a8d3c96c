// Takes the README's picture: node tests/page/take_picture.js PLAYGROUND.html PICTURE.png
import { pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.js";

const SCENE = { engine: "kmp", patterns: "abacabab", text: "abacabacababacababacab", step: 15 };
const WIDTH = 1280;
const MARGIN_BELOW = 10;

const [playground, picture] = process.argv.slice(2);
if (!picture) {
  console.error("usage: node tests/page/take_picture.js PLAYGROUND.html PICTURE.png");
  process.exit(2);
}

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: WIDTH, height: 720 }, reducedMotion: "reduce" });
await page.goto(`${pathToFileURL(playground)}#${new URLSearchParams(SCENE)}`);
await page.waitForSelector("#code .lit");

const { y, height } = await page.locator("#panels").boundingBox();
await page.screenshot({ path: picture, fullPage: true, clip: { x: 0, y: 0, width: WIDTH, height: y + height + MARGIN_BELOW } });
await browser.close();
