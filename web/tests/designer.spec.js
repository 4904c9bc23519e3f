import { expect, Lab, test as base } from "./lab.js";

const test = base.extend({
  lab: async ({ page, site }, use) => {
    const lab = new Lab(page);
    await page.goto(`${site}?view=glyphs`);
    await expect(page.locator(".cm-editor")).toBeAttached();
    await page.getByLabel("Module", { exact: true }).and(page.locator("select")).selectOption("TC1602D");
    await use(lab);
  },
});

// The module is small here, and its dots could not be read back from three pixels each.
test.use({ deviceScaleFactor: 2 });

const dots = (page, name) => page.getByRole("group", { name, exact: true }).getByRole("button");
const art = (...rows) => [...rows, ...Array(8 - rows.length).fill(".....")].join(" ");
const SKETCH =
  "byte up[8] = {B00100, B01110, 0, 0, 0, 0, 0, 0};\nbyte bad[8] = {1, 2};\n" +
  "const DOT: [u8; 8] = [0, 4, 0, 0, 0, 0, 0, 0];";

async function exported(page) {
  return page.getByRole("region", { name: "Exported code" }).textContent();
}

/** Presses Tab until `target` has the focus, as someone with no mouse would. */
async function tabTo(page, target) {
  for (let presses = 0; presses < 150; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reaches ${target}`);
}

async function keys(lab, target, ...presses) {
  await tabTo(lab.page, target);
  await lab.press(...presses);
}

test("draws, undoes, imports, builds a 2x2 picture and exports, by mouse", async ({ lab, page }) => {
  await expect(lab.editor).toBeHidden();
  await dots(page, "Slot 2").nth(0).hover();
  await page.mouse.down();
  await dots(page, "Slot 2").nth(3).hover();
  await page.mouse.up();
  await lab.button("Flip left to right").click();
  await lab.expectCell("TC1602D", [2, 1], art(".####"));
  await lab.button("Undo").click();
  await lab.expectCell("TC1602D", [2, 1], art("####."));
  await lab.button("Undo").click();
  await lab.expectRows("Your glyphs:", "\uFFFC\uFFFC");

  await lab.tab("Paste");
  await page.getByLabel("Code to import").fill(SKETCH);
  await expect(page.getByRole("tabpanel")).toContainText("bad on line 2 was left out");
  await lab.button("Add to free slots").click();
  await expect(page.getByLabel("Name of slot 3")).toHaveValue("dot");
  await lab.expectCell("TC1602D", [2, 1], art("..#..", ".###."));

  await lab.tab("Picture");
  for (const index of [0, 5, 99]) await dots(page, "Picture dots").nth(index).click();
  await expect(page.getByRole("tabpanel")).toContainText("It uses 2 of the 4 free slots");
  await lab.expectCell("TC1602D", [15, 0], art("#...."));
  await lab.expectCell("TC1602D", [15, 1], art(".....", "....#"));

  await lab.button("Export").click();
  await lab.button("Glyphs alone").click();
  await lab.button("Hex").click();
  expect(await exported(page)).toContain("byte up[8] = {0x04, 0x0E, 0x00");
  await lab.button("Whole program").click();
  await lab.button("Arduino").click();
  await page.getByLabel(/^Pins for RS, E, DB4/).fill("8, 9, 4, 5, 6, 7");
  await expect.poll(() => exported(page)).toMatch(/PIN_RS = 8;[^]*lcd.createChar\(GLYPH_PICTURE, PATTERN_PICTURE\)/);
});

test("does the same by keyboard alone", async ({ lab, page }) => {
  await keys(
    lab,
    dots(page, "Slot 2").first(),
    "Space",
    "ArrowRight",
    "ArrowDown",
    "Enter",
    "ArrowDown",
    "Space",
    "ControlOrMeta+z",
  );
  await lab.expectCell("TC1602D", [2, 1], art("#....", ".#..."));

  await keys(lab, page.getByRole("tab", { name: "Gallery" }), ...Array(4).fill("ArrowRight"));
  await tabTo(page, page.getByLabel("Code to import"));
  await page.keyboard.insertText(SKETCH);
  await keys(lab, lab.button("Add to free slots"), "Enter");
  await lab.expectCell("TC1602D", [3, 1], art("..#..", ".###."));

  await keys(lab, page.getByRole("tab", { name: "Paste" }), "ArrowLeft", "ArrowLeft");
  await keys(
    lab,
    dots(page, "Picture dots").first(),
    ...Array(8).fill("ArrowDown"),
    ...Array(5).fill("ArrowRight"),
    "Space",
  );
  await lab.expectCell("TC1602D", [15, 1], art("#...."));

  await keys(lab, lab.button("Copy"), "Enter");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("0b01000,  // .#...");
});

test("from an empty designer, a drawing is copied as a working sketch with no dialog", async ({ lab, page }) => {
  const code = page.getByRole("region", { name: "Glyph code" });
  for (const slot of [1, 0]) {
    await page.getByLabel(`Name of slot ${slot}`).click();
    await lab.button("Delete the glyph").click();
  }
  await expect(code).toContainText("Draw a glyph");
  for (const index of [2, 6, 8]) await dots(page, "Slot 0").nth(index).click();
  await page.getByLabel("Name of slot 0").fill("roof");
  await page.keyboard.press("Enter");
  await expect(code).toContainText("lcd.createChar(0, roof);");
  await lab.button("Copy").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  const sketch = await page.evaluate(() => navigator.clipboard.readText());

  await page.getByRole("link", { name: "Playground" }).click();
  await lab.chooseFile("roof.ino", sketch);
  await lab.expectRows("\uFFFC");
  await expect(lab.problems).toContainText("No problems found");
  await page.getByLabel("Module", { exact: true }).and(page.locator("select")).selectOption("TC1602D");
  await lab.expectCell("TC1602D", [0, 0], art("..#..", ".#.#."));
});

test("the language is remembered, and is that of the whole program too", async ({ lab, page }) => {
  await page.getByLabel("Code for").selectOption("Rust");
  await page.reload();
  await expect(page.getByRole("region", { name: "Glyph code" })).toContainText("const HEART: [u8; 8]");
  await lab.button("Export").click();
  await expect.poll(() => exported(page)).toContain("pub struct Lcd");
});

test("names, copies, moves and deletes slots, and fills them from the gallery and a ROM", async ({ lab, page }) => {
  const names = () =>
    page.locator(".name").evaluateAll((all) => all.map((it) => it.querySelector("input")?.value ?? "-").join(" "));
  await page.getByLabel("Name of slot 0").fill("my love");
  await page.keyboard.press("Enter");
  await page.getByLabel("Move to").selectOption("Slot 5: free");
  await page.getByLabel("Copy to").selectOption("Slot 7: free");
  await page.getByLabel("Search the gallery").fill("battery half");
  await page.locator(".gallery").getByRole("button").click();
  await lab.tab("ROM");
  await page.getByRole("button", { name: /^48: H/ }).click();
  expect(await names()).toBe("battery_half bell rom_48 - - my_love - glyph7");
  await lab.expectCell("TC1602D", [2, 1], art(".....", ".#.#.", "#####", "#####", ".###.", "..#.."));
  await lab.button("Delete the glyph").click();
  await lab.expectRows("Your glyphs:", "\uFFFC".repeat(4));
});

test("says when a picture needs more than eight slots", async ({ lab, page }) => {
  await lab.tab("Picture");
  await page.getByLabel("Cells across").selectOption("5");
  for (let cell = 0; cell < 9; cell++) {
    await dots(page, "Picture dots")
      .nth((cell < 5 ? 0 : 9 * 25) + (cell % 5) * 6)
      .click();
  }
  await expect(page.getByRole("tabpanel")).toContainText("It needs 9 slots, and the chip has only 8");
});

test("animates a slot, with onion skin, and the playground has the same script", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await lab.tab("Animate");
  await lab.button("Add a frame").click();
  await lab.button("Clear").click();
  await expect(page.locator(".onion")).toHaveCount(16);
  await lab.expectCell("TC1602D", [0, 1], art());
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await lab.button("Play on the glass").click();
  await page.clock.runFor(260);
  await lab.expectCell("TC1602D", [0, 1], art(".....", ".#.#.", "#####", "#####", ".###.", "..#.."));
  await page.clock.resume();
  await page.getByRole("link", { name: "Playground" }).click();
  expect(await lab.script()).toMatch(/repeat 24 {\n {2}wait 250ms\n {2}frame heart\n}\n$/);
  await page.goBack();
  await expect(lab.editor).toBeHidden();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("a finger paints, and does not scroll the page", async ({ lab, page, context }) => {
    await lab.button("Choose slot 2").tap();
    await dots(page, "Slot 2").nth(20).scrollIntoViewIfNeeded();
    const [from, to] = await Promise.all([20, 0].map((index) => dots(page, "Slot 2").nth(index).boundingBox()));
    expect(from.width).toBeGreaterThan(30);
    const [session, scrolled] = [await context.newCDPSession(page), await page.evaluate(() => scrollY)];
    for (const [type, ...boxes] of [["touchStart", from], ["touchMove", to], ["touchEnd"]]) {
      await session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: boxes.map(({ x, y }) => ({ x: x + 15, y: y + 15 })),
      });
    }
    await expect.poll(() => lab.script()).toContain(`slot 2 {\n${"  #....\n".repeat(5)}  .....`);
    expect(await page.evaluate(() => [scrollY, document.documentElement.scrollWidth])).toEqual([scrolled, 360]);
  });
});
