// node inspect.mjs CHROMIUM PAGE...
// Uses each page as a reader would, offline, and prints what it saw as JSON. BrowserTest judges it.

import { basename, dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const PATIENCE_MS = 120_000; // For a machine that is busy with other work.
const LAPTOP = { width: 1280, height: 800 };
const PHONE = { width: 360, height: 740 };

const painted = (page) =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

const picture = (page, selector) => page.locator(selector).last().evaluate((canvas) => canvas.toDataURL());

const clock = (page) => page.locator("#clock").textContent();

async function dragAcrossFirstHalf(page, chart) {
  await chart.hover({ position: { x: 1, y: 20 } });
  const { x, y, width } = await chart.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + 20, { steps: 2 });
  await page.mouse.up();
}

async function useThePlayer(page) {
  const slider = page.locator("#slider");
  const maps = () => Promise.all(["#overview", "#closeup", "#view"].map((id) => picture(page, `${id} canvas`)));
  const seen = {};

  await slider.press("Home");
  const before = await maps();
  seen.atStart = await clock(page);
  await slider.press("End");
  seen.atEnd = await clock(page);
  await slider.fill("410");
  seen.moved = await clock(page);
  seen.state = await page.locator("#state").textContent();
  seen.mapsRedrawn = (await maps()).filter((after, i) => after !== before[i]).length;

  await page.locator("#distance .u-over").click();
  seen.afterChartClick = await clock(page);
  await page.locator("#events button").nth(1).click();
  seen.afterEventClick = await clock(page);

  await page.locator("#play").click();
  await page.locator("#clock").filter({ hasNotText: seen.afterEventClick }).waitFor();
  await page.locator("#play").click();
  seen.afterPlaying = await clock(page);

  await dragAcrossFirstHalf(page, page.locator("#distance .u-over"));
  await page.locator("#altitude .u-over").click();
  seen.afterZoomedClick = await clock(page);
  return seen;
}

async function inspect(page, file) {
  const address = pathToFileURL(file).href;
  const seen = { problems: [], requests: [] };
  page.on("console", (message) => seen.problems.push(message.text()));
  page.on("pageerror", (error) => seen.problems.push(error.stack));
  page.on("request", (request) => request.url() !== address && seen.requests.push(request.url()));

  await page.goto(address);
  await painted(page);
  seen.title = await page.title();
  seen.text = await page.locator("body").innerText();
  seen.injected = await page.locator("body :is(img, b, i)").count();
  seen.blankCharts = await page.locator("section .plot").evaluateAll((boxes) => {
    const pixels = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    return boxes.filter((box) => !pixels(box.querySelector("canvas")).some(Boolean)).length;
  });
  seen.charts = await page.locator("section .plot").count();
  if (basename(dirname(file)) === "flight") seen.player = await useThePlayer(page);

  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize(PHONE);
  await painted(page);
  seen.overflowOnPhone = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  return seen;
}

const [executablePath, ...files] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, timeout: PATIENCE_MS, args: ["--disable-gpu", "--disable-quic"] });
try {
  const context = await browser.newContext({ offline: true, viewport: LAPTOP });
  context.setDefaultTimeout(PATIENCE_MS);
  const pages = {};
  for (const file of files) {
    const page = await context.newPage();
    pages[basename(dirname(file))] = await inspect(page, file);
    await page.close();
  }
  console.log(JSON.stringify(pages));
} finally {
  await browser.close();
}
