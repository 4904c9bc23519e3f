import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { test, watchRequests, watchTimers } from "../../element/tests/host-page.js";
import { DIST, expect } from "../../../tests/lab.js";

const { default: markdownItLcd } = await import(join(DIST, "../target/npm/package/plugins/markdown-it.js"));
const { default: MarkdownIt } = await import("markdown-it");

const HELLO = 'init; print "Hello, world!\\n21°C <b>"';
const NAME = "16x2 display: Hello, world!\n21°C <b>";
const embed = (script, words = "") =>
  new MarkdownIt().use(markdownItLcd).render(`~~~lcd live ${words}\n${script}\n~~~`);

test("the script and a poster are within 12 kB, and the wasm waits for the reader", async ({ open, page }) => {
  const scripts = watchRequests(page, ".js");
  const wasm = watchRequests(page, ".wasm");
  const html = embed(HELLO, "console controls");
  const element = await open(html);
  await element.evaluate((it) => it.ready);
  await expect(element.getByRole("img")).toHaveAccessibleName(NAME);
  const size = [html, ...scripts.map((name) => readFileSync(join(DIST, name)))]
    .map((bytes) => gzipSync(bytes, { level: 9 }).length)
    .reduce((sum, it) => sum + it);
  console.log("Bytes gzipped, with a poster:", size);
  expect(scripts).toHaveLength(2);
  expect(size).toBeLessThanOrEqual(12_000);
  await page.waitForLoadState("networkidle");
  expect(wasm).toEqual([]);

  const before = await element.boundingBox();
  await element.getByLabel("Console").focus();
  await expect(element.locator("canvas")).toHaveAccessibleName(NAME);
  await expect(element.getByRole("img")).toHaveCount(1);
  expect([await element.boundingBox(), wasm.length]).toEqual([before, 1]);
});

test("a poster takes the same room with no JavaScript, and hides its script", async ({ open, page, browser }) => {
  const element = await open(`${embed(HELLO)}<p>After</p>`);
  const plain = await (await browser.newContext({ javaScriptEnabled: false })).newPage();
  await plain.goto(page.url());
  await expect(plain.getByRole("img")).toHaveAccessibleName(NAME);
  await expect(plain.getByText("init")).toBeHidden();
  const place = await plain.getByText("After").boundingBox();
  expect(await page.getByText("After").boundingBox()).toEqual(place);
  await element.evaluate((it) => it.setAttribute("contrast", "60"));
  await expect(element.locator("canvas")).toBeVisible();
  expect(await page.getByText("After").boundingBox()).toEqual(place);
});

test("nothing is lost that is typed while the wasm is on its way", async ({ open, page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => released.then(() => route.continue()));
  const element = await open(embed("init", "console"));
  await element.getByLabel("Console").pressSequentially("data 48\nC0\ndata 69\n0");
  release();
  await expect(element.getByRole("img")).toHaveAccessibleName("16x2 display: H\ni");
  await expect(element.getByLabel("Console")).toHaveValue("0");
  await expect(element.getByRole("status")).toContainText("DDRAM 40");
  await element.getByRole("button", { name: "Reset" }).click();
  await expect(element.getByRole("img")).toHaveAccessibleName("16x2 display: blank");
});

test("the console can meet a task, and problems are listed", async ({ open }) => {
  const element = await open(embed('cmd 38\ndata "A"\nexpect row 0 "A"', "editable console problems"));
  await element.getByRole("button", { name: "Show the problems" }).focus();
  await expect(element.getByRole("list", { name: "Problems" })).toContainText("Line 2: The display is never turned on");
  await element.getByLabel("Console").pressSequentially("0C\n");
  await expect(element.getByRole("list", { name: "Tasks" })).toContainText("✓ Done");
  await expect(element.getByRole("list", { name: "Problems" })).toHaveText("No problems found.");
});

test("fifty posters do no work, and an autoplay wakes when it comes into view", async ({ open, page }) => {
  const wasm = watchRequests(page, ".wasm");
  const pending = await watchTimers(page);
  await open(embed("init; cursor blink", "controls").repeat(50) + embed('init; wait 1s; print "x"', "autoplay"));
  await page.mouse.wheel(0, 9000);
  await page.waitForLoadState("networkidle");
  expect([await pending(), wasm]).toEqual([0, []]);
  const last = page.locator("lcd-display").last();
  await last.scrollIntoViewIfNeeded();
  await expect(last.locator("canvas")).toHaveAccessibleName("16x2 display: x");
  await expect.poll(pending).toBe(0);
});
