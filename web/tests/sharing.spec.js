import { appendFileSync, cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { PNG } from "pngjs";
import { DIST, expect, Lab, serve, test } from "./lab.js";

const MARKUP = 'module 40x2; init; print "<img src=x>&amp;</lcd-display>" // </script><b>';
const link = (script) => `#v1=${deflateSync(script).toString("base64url")}`;

async function shared(lab, way) {
  if (!(await lab.page.getByRole("dialog").isVisible())) await lab.button("Share").click();
  await lab.button(way).click();
  return lab.page.getByRole("textbox", { name: way }).inputValue();
}

test("a link gives a fresh profile the same script, moment and knobs", async ({ lab, page, browser }) => {
  await lab.write('module 20x4\ninit\nprint "21°C Ж"');
  await lab.button("Step back").click();
  await page.getByLabel("Contrast").fill("70");
  const [url, place] = [await shared(lab, "Link"), await page.getByLabel("Timeline").inputValue()];
  const visitor = await new Lab(await (await browser.newContext()).newPage()).open(url);
  await visitor.expectRows("21°C");
  expect(await visitor.script()).toBe(await lab.script());
  await expect(visitor.page.getByLabel("Timeline")).toHaveValue(place);
  await expect(visitor.page.getByLabel("Contrast")).toHaveValue("70");
});

test.describe(() => {
  test.use({ serviceWorkers: "block" });

  test("a first link needs no further download", async ({ lab, page }) => {
    const fetched = [];
    page.context().on("request", (request) => fetched.push(request.url()));
    expect(await shared(lab, "Link")).toContain("#v1=");
    expect(fetched).toEqual([]);
  });
});

test("a link overwrites nothing of the visitor's, and their changes to it last", async ({ lab, page, site }) => {
  await lab.write('init; print "mine"');
  await page.goto(site + link('init; print "theirs"') + "&contrast=90");
  await lab.expectRows("theirs");
  await lab.send("data 21");
  await page.reload();
  await lab.expectRows("theirs!");
  await expect(page.getByLabel("Contrast")).toHaveValue("50");
  await lab.button("Open").click();
  await page.getByRole("button", { name: /print "mine"/ }).click();
  await lab.expectRows("mine");
});

test("a cut-off, oversized or future link says so and leaves the work", async ({ lab, page, site }) => {
  await lab.write('init; print "mine"');
  const links = {
    "cut off": link('init; print "theirs"').slice(0, -6),
    "4 MiB": link(" ".repeat(5 << 20)),
    "later version": "#v2=abc",
  };
  for (const [message, hash] of Object.entries(links)) {
    await page.goto("about:blank");
    await page.goto(site + hash);
    await expect(page.getByRole("alert")).toContainText(message);
    await lab.expectRows("mine");
  }
});

test("markup stays text in the page, the snippets and the SVG", async ({ lab, page, context, site }) => {
  const shown = "40x2 display: <img src=x>&amp;</lcd-display>";
  await lab.write(MARKUP);
  await expect(lab.glass).toHaveAccessibleName(shown);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);

  const other = await context.newPage();
  await other.goto(`${site}frame.html`);
  await other.setContent((await shared(lab, "Element")) + (await shared(lab, "Iframe")));
  await expect(other.getByRole("img")).toHaveAccessibleName(shown);
  await expect(other.frameLocator("iframe").getByRole("img")).toHaveAccessibleName(shown);
  await expect(other.locator("img, b")).toHaveCount(0);

  await lab.button("Pictures").click();
  const { text } = await lab.download(lab.button("Download SVG"));
  const parsed = await page.evaluate((svg) => {
    const document = new DOMParser().parseFromString(svg, "image/svg+xml");
    return [document.querySelector("title").textContent, document.querySelectorAll("img, parsererror").length];
  }, text);
  expect(parsed).toEqual([shown, 0]);
});

test("gives a PNG, and an SVG that plays in an img", async ({ lab, page }) => {
  await lab.write("module TC1602D; init; repeat 32 { data FF }; wait 1s; clear; wait 1s");
  await lab.button("Share").click();
  await lab.button("Pictures").click();
  const png = PNG.sync.read((await lab.download(lab.button("Download PNG"))).bytes);
  expect([png.width, png.height]).toEqual([1120, 504]);

  const isWhite = async () => {
    const { data, width, height } = PNG.sync.read(await page.getByAltText("The picture").screenshot());
    const diagonal = Array.from(
      { length: 12 },
      (_, step) => (Math.floor(height * 0.38) + step) * width + (width >> 1) + step,
    );
    return diagonal.some((pixel) => data[pixel * 4] > 180);
  };
  for (const white of [true, false, true]) await expect.poll(isWhite, { intervals: [100] }).toBe(white);
});

test("the Share dialog previews the embed live, and its element has a poster", async ({ lab, page }) => {
  await lab.write('init; print "Hi"');
  await lab.button("Share").click();
  await lab.button("Element").click();
  await page.getByRole("switch", { name: "Console" }).click();
  await expect(page.getByRole("textbox", { name: "Element" })).toHaveValue(/<lcd-display console>[^]*slot="poster"/);
  const preview = page.frameLocator("[title=Preview]");
  await preview.getByLabel("Console").fill("data 21");
  await page.keyboard.press("Enter");
  await expect(preview.getByRole("img")).toHaveAccessibleName("16x2 display: Hi!");
});

test("a stalled network gives way to the copy, and an open tab keeps to its own release", async ({ page }, info) => {
  cpSync(DIST, info.outputDir, { recursive: true });
  const site = await serve(info.outputDir);
  const lab = await new Lab(page).open(site.url);
  await page.evaluate(() => navigator.serviceWorker.ready);
  site.stalled = true;
  await lab.open(`${site.url}?again`);
  site.stalled = false;

  for (const name of readdirSync(info.outputDir)) if (name.startsWith("worker")) rmSync(join(info.outputDir, name));
  await lab.button("Export").click();
  await expect(page.getByRole("region", { name: "Exported code" })).toContainText("lcd_init");
  site.stop();
});

test("storage is asked to persist, and all scripts download as one ZIP", async ({ page, site }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.wasAsked = true)));
  const lab = await new Lab(page).open(site);
  expect(await page.evaluate(() => window.wasAsked)).toBeUndefined();
  for (const word of ["one", "two"]) {
    await lab.button("Open").click();
    await lab.button("New script").click();
    await lab.write(`init; print "${word}"`);
    await page.getByLabel("Script name").fill("../a");
  }
  expect(await page.evaluate(() => window.wasAsked)).toBe(true);
  await lab.button("Open").click();
  const { text } = await lab.download(lab.button("Download all"));
  expect(text).toMatch(/^PK[^]*___a\.lcdinit; print "two"[^]*___a 2\.lcdinit; print "one"/);
});

test("works offline after one visit, and then picks up a new release", async ({ page }, { outputDir }) => {
  cpSync(DIST, outputDir, { recursive: true });
  const site = await serve(outputDir);
  const lab = await new Lab(page).open(site.url);
  await page.evaluate(() => navigator.serviceWorker.ready);

  site.down = true;
  await page.goto(`${site.url}?view=glyphs`);
  await lab.button("Export").click();
  await expect(page.getByRole("region", { name: "Exported code" })).toContainText("lcd.begin(16, 2)");

  site.down = false;
  writeFileSync(
    join(outputDir, "index.html"),
    readFileSync(join(DIST, "index.html"), "utf8").replace("<title>", "<title>New "),
  );
  writeFileSync(
    join(outputDir, "sw.js"),
    readFileSync(join(DIST, "sw.js"), "utf8").replaceAll(/"[0-9a-f]{16}"/g, '"next"'),
  );
  appendFileSync(join(outputDir, "sw.js"), "\n");
  await page.reload();
  await expect(page).toHaveTitle(/^New /);
  await page.evaluate(async () => (await navigator.serviceWorker.ready).update());
  await expect
    .poll(() => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1))))
    .toEqual([expect.any(String), "next"]);
  await expect
    .poll(() =>
      page.evaluate(() => navigator.serviceWorker.ready.then((it) => (it.installing ?? it.waiting ?? it.active).state)),
    )
    .toBe("activated");
  site.down = true;
  await page.reload();
  await expect(page).toHaveTitle(/^New /);
  site.stop();
});

// Add a fixture for each new version, and never change one: people have these.
const fixtures = JSON.parse(readFileSync(join(import.meta.dirname, "fixtures/stored.json"), "utf8"));
for (const { title, url, localStorage: stored, rows, contrast, script } of fixtures) {
  test(`${title} still opens`, async ({ page, site }) => {
    await page.addInitScript((entries) => Object.assign(localStorage, entries), stored ?? {});
    await page.goto(site + url);
    const lab = new Lab(page);
    await lab.expectRows(...rows);
    await expect(page.getByLabel("Contrast")).toHaveValue(contrast);
    expect((await lab.download(lab.button("Save"))).text).toBe(script);
  });
}
