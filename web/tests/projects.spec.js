// Source code of several files.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Lab, expect, test } from "./lab.js";

const SKETCH = `#include <LiquidCrystal.h>
#include "config.h"
LiquidCrystal lcd(12, 11, 5, 4, 3, 2);
void setup() {
  lcd.begin(16, 2);
  lcd.print(NAME);
}
`;
const FILES = { "config.h": '#define NAME "Tide"\n', "tide.ino": SKETCH };

const tabs = (page) => page.getByRole("tablist", { name: "Files" }).getByRole("tab");
const pages = (word) => `void show() { lcd.print("${word}"); }`;
const file = (name, text) => ({ name, mimeType: "", buffer: Buffer.from(text) });

test("drops a sketch with its header, edits the header, and finds both after a reload", async ({ lab, page }) => {
  await lab.drop({ ...FILES, "README.md": "Hello" });
  await lab.expectRows("Tide");
  await expect(page.getByRole("alert")).toContainText("Left out: README.md");
  await expect(tabs(page)).toHaveText(["tide.ino", "config.h"]);
  await lab.tab("config.h");
  await lab.write('#define NAME "Moon"');
  await lab.expectRows("Moon");
  await page.reload();
  await lab.expectRows("Moon");
  await expect(tabs(page)).toHaveCount(2);
});

/** Writes a real folder, and drags it onto the page as the system would. */
async function dropFolder(page, folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
}

test("drops a folder, edits its second file, and drops a newer copy of that", async ({ lab, page }, testInfo) => {
  const sketch = "LiquidCrystal lcd(12, 11, 5, 4, 3, 2);\nvoid setup() { lcd.begin(16, 2); show(); }";
  await dropFolder(page, testInfo.outputPath("tide"), {
    "a.ino": sketch,
    "tide.ino": sketch,
    "src/pages.cpp": pages("Tide"),
    "build/sketch.cpp": sketch,
    ".git/config": "",
  });
  await lab.expectRows("Tide");
  await expect(tabs(page)).toHaveText(["tide.ino", /pages.cpp/]);
  await expect(page.getByRole("alert")).toContainText(/other programs too: a.ino.*Left out: build\/\./);
  await lab.tab("pages.cpp");
  await lab.write(pages("Moon"));
  await lab.expectRows("Moon");
  await lab.drop({ "pages.cpp": pages("Newer") });
  await lab.expectRows("Newer");
  await lab.expectStored("tide.ino");
});

test("an undo goes past changes of tab, to the last change of text", async ({ lab, page }) => {
  await lab.drop(FILES);
  await lab.tab("config.h");
  await lab.write('#define NAME "Moon"');
  await lab.tab("tide.ino");
  await lab.editor.click();
  await lab.expectRows("Moon");
  await lab.press("ControlOrMeta+z");
  await lab.expectRows("Tide");
  await expect(page.getByRole("tab", { name: "config.h" })).toHaveAttribute("aria-selected", "true");
  await lab.button("Redo").click();
  await lab.expectRows("Moon");
});

test("drops a newer copy of one file, and takes that back", async ({ lab, page }) => {
  await lab.drop(FILES);
  await lab.expectRows("Tide");
  await lab.drop({ "config.h": '#define NAME "Newer"' });
  await lab.expectRows("Newer");
  await expect(page.getByRole("alert")).toContainText("Replaced config.h");
  await lab.button("Undo").click();
  await lab.expectRows("Tide");
  await lab.expectStored("tide.ino");
});

test("adds, renames, replaces and removes files by mouse", async ({ lab, page }) => {
  await lab.drop(FILES);
  await lab.button("Files…").click();
  await lab.button("New file").click();
  const name = page.getByLabel("Name of new.ino");
  await name.fill("config.h");
  await name.blur();
  await expect(page.getByRole("dialog")).toContainText("already has a file called config.h");
  await expect(name).toHaveValue("new.ino");
  await name.fill("extra.cpp");
  await name.blur();
  await page.getByLabel("Replace config.h").setInputFiles(file("other.h", '#define NAME "Other"'));
  await lab.expectRows("Other");
  await page.getByLabel("Add files").setInputFiles(file("more.h", ""));
  await lab.button("Remove extra.cpp").click();
  await lab.button("Done").click();
  await expect(tabs(page)).toHaveText(["tide.ino", "config.h", "more.h"]);
  await lab.button("Undo").click();
  await expect(tabs(page)).toHaveText(["tide.ino", "config.h", "extra.cpp", "more.h"]);
});

test("goes from a problem to its line in another file", async ({ lab, page }) => {
  await lab.drop({ "a.ino": "void setup() { show(); }", "show.cpp": 'void show() {\n  lcd.println("Hi");\n}' });
  await lab.button("show.cpp:2").first().click();
  await expect(page.locator(".problem").first()).toHaveText('lcd.println("Hi")');

  await page.setViewportSize({ width: 360, height: 500 });
  await page.evaluate(() => window.scrollTo(0, document.body.scrollHeight));
  await lab.button("show.cpp:2").first().click();
  await expect(page.locator(".problem").first()).toBeInViewport();
});

test("saves a project as a ZIP, which opens again", async ({ lab, browser, site }) => {
  await lab.drop(FILES);
  await lab.expectRows("Tide");
  await lab.page.locator("select[aria-label=Module]").selectOption("20x4");
  const { name, bytes } = await lab.download(lab.button("Save"));
  expect(name).toBe("tide.zip");
  const other = await new Lab(await (await browser.newContext()).newPage()).open(site);
  await other.drop({ [name]: bytes });
  await other.expectRows("Tide");
  await expect(other.glass).toHaveAttribute("aria-label", /^20x4/);
  await expect(tabs(other.page)).toHaveText(["tide.ino", "config.h"]);
});

// Add a fixture for each new version, and never change one: people have these.
const fixtures = JSON.parse(readFileSync(join(import.meta.dirname, "fixtures/projects.json"), "utf8"));
for (const { title, localStorage: stored, files, rows, earlierRows } of fixtures) {
  test(`${title} still opens, with its earlier version`, async ({ page, site }) => {
    await page.addInitScript((entries) => Object.assign(localStorage, entries), stored);
    const lab = await new Lab(page).open(site);
    await expect(tabs(page)).toHaveText(files);
    await lab.expectRows(...rows);
    await expect(lab.glass).toHaveAttribute("aria-label", /^20x2/);
    await lab.button("Open").click();
    await page.getByText("Earlier versions").click();
    await page.getByRole("button", { name: /\d+ lines/ }).click();
    await lab.expectRows(...earlierRows);
  });
}
