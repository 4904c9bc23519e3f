// No work is lost.
import { Lab, expect, test } from "./lab.js";

const WORK = 'module 20x2\nbus i2c 0x3F\ninit\nprint "An evening\'s work"\n';

test("gets an earlier version back after typing over it and reloading", async ({ lab, page }) => {
  await lab.write(WORK);
  await lab.write("x");
  await expect(page.getByText("Stale")).toBeVisible();
  await page.reload();
  await lab.button("Open").click();
  await page.getByText("Earlier versions").click();
  await page.getByRole("button", { name: /An evening's work/ }).click();
  await lab.expectRows("An evening's work");
  expect(await lab.script()).toBe(WORK);
});

test("a script that is deleted key by key is kept too", async ({ lab, page }) => {
  await lab.write(WORK);
  for (let left = WORK.length; left > 0; left--) await lab.press("Backspace");
  await lab.button("Open").click();
  await page.getByText("Earlier versions").click();
  await expect(page.getByRole("button", { name: /4 lines.*An evening's work/ })).toBeVisible();
});

test("an undo after choosing an example goes back to the work under its own name", async ({ lab, page }) => {
  const name = page.getByLabel("Script name");
  await lab.write(WORK);
  await name.fill("Evening");
  await page.getByLabel("Examples").selectOption({ label: "Marquee (16x2)" });
  await expect(name).toHaveValue("Marquee");
  await lab.button("Undo").click();
  await expect(name).toHaveValue("Evening");
  await lab.send("02");
  await lab.button("Open").click();
  await expect(page.locator(".stored-scripts b")).toHaveText(["Evening"]);
});

test("another module and back keeps the bus", async ({ lab, page }) => {
  const module = page.getByLabel("Module", { exact: true }).and(page.locator("select"));
  await lab.write(WORK);
  await module.selectOption("BG12864A");
  await expect(lab.problems).toContainText("No problems");
  await module.selectOption("20x2");
  expect(await lab.script()).toBe(WORK);
});

const blockStorage = (page) =>
  page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get: () => {
        throw new Error("blocked");
      },
    }),
  );

/** Fills the browser's real storage, but for `room` characters. */
const fillStorage = (page, room) =>
  page.evaluate((left) => {
    let filler = "";
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {
        // Too much: half of it is tried next.
      }
    }
    localStorage.setItem("filler", filler.slice(left));
  }, room);

const storageOf = (page) => page.evaluate(() => ({ ...localStorage, filler: undefined }));

test("sees in the header whether the work is saved", async ({ lab }) => {
  await expect(lab.saveStatus).toHaveText("No changes");
  await lab.send("02");
  await expect(lab.saveStatus).toHaveText("Saved");
});

test("recovers a version, deletes the junk, and still has it in a new tab", async ({ lab, page, context, site }) => {
  page.on("dialog", (question) => question.accept());
  await lab.write(WORK);
  await lab.write("junk");
  await lab.button("Open").click();
  await page.getByText("Earlier versions").click();
  await page.getByRole("button", { name: /An evening's work/ }).click();
  await lab.button("Open").click();
  await lab.button("Delete Hello, with a glyph").click();
  await expect(page.locator(".stored-scripts b")).toHaveText(["Hello, with a glyph (earlier)"]);
  const restarted = await new Lab(await context.newPage()).open(site);
  await restarted.expectRows("An evening's work");
});

test("a capture that is converted is there in a new tab", async ({ lab, context, site }) => {
  await lab.write('init; print "Recorded"');
  await lab.tab("Bus");
  await lab.drop({ "bus.vcd": (await lab.download(lab.button("Download VCD"))).bytes });
  await lab.button("Convert to a script").click();
  const restarted = await new Lab(await context.newPage()).open(site);
  await expect(restarted.page.getByLabel("Script name")).toHaveValue("From bus.vcd");
  await restarted.expectRows("Recorded");
});

test("an undo closes a capture, and leaves the script behind it alone", async ({ lab }) => {
  await lab.write(WORK);
  await lab.tab("Bus");
  await lab.drop({ "bus.vcd": (await lab.download(lab.button("Download VCD"))).bytes });
  await expect(lab.button("Close the capture")).toBeVisible();
  await lab.press("ControlOrMeta+z");
  await expect(lab.editor).toBeVisible();
  expect(await lab.script()).toBe(WORK);
});

test("types over a script with storage nearly full, and can get it back", async ({ lab, page }) => {
  await lab.write(WORK + "// notes\n".repeat(500));
  await fillStorage(page, 300);
  await lab.write("x");
  await expect(lab.saveStatus).toHaveText("Saved");
  await lab.button("Open").click();
  await page.getByText("Earlier versions").click();
  await page.getByRole("button", { name: /504 lines/ }).click();
  await lab.expectRows("An evening's work");
});

test("is told when a change does not fit, loses nothing, and is asked before leaving", async ({ lab, page }) => {
  await lab.write(WORK);
  await lab.write("other");
  await lab.button("Open").click();
  await lab.button("New script").click();
  await lab.send("02");
  await fillStorage(page, 0);
  const before = await storageOf(page);
  await lab.write(`init\n${"// notes\n".repeat(500)}`);
  await expect(lab.saveStatus).toHaveText("Not saved");
  expect(await storageOf(page)).toEqual(before);

  const asked = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  const question = await asked;
  expect(question.type()).toBe("beforeunload");
  await question.dismiss();

  await page.evaluate(() => localStorage.removeItem("filler"));
  await lab.button("Not saved").click();
  await lab.button("Try again").click();
  await expect(lab.saveStatus).toHaveText("Saved");
});

test("with storage blocked, is still warned after an example, and downloads the work", async ({ page, site }) => {
  await blockStorage(page);
  const lab = await new Lab(page).open(site);
  await lab.write(WORK);
  await expect(page.getByRole("alert")).toContainText("full or blocked");
  await lab.expectRows("An evening's work");
  await page.getByLabel("Examples").selectOption({ label: "Marquee (16x2)" });
  await expect(lab.saveStatus).toHaveText("Not saved");
  await lab.button("Open").click();
  expect((await lab.download(lab.button("Download all"))).text).toContain(WORK);
  await page.getByRole("button", { name: /An evening's work/ }).click();
  await lab.expectRows("An evening's work");
});

test("takes every script and project to another browser in one ZIP", async ({ lab, browser, site }) => {
  await lab.write(WORK);
  await lab.drop({ "tide.ino": '#include "config.h"\nlcd.print(NAME);', "config.h": '#define NAME "Tide"' });
  await lab.expectRows("Tide");
  await lab.button("Open").click();
  const { name, bytes } = await lab.download(lab.button("Download all"));

  const other = await new Lab(await (await browser.newContext()).newPage()).open(site);
  await other.chooseFile(name, bytes);
  await other.expectRows("Tide");
  await other.drop({ [name]: bytes });
  await expect(other.page.getByRole("alert")).toContainText("Also under Open");
  await other.button("Open").click();
  await expect(other.page.locator(".stored-scripts b")).toHaveCount(2);
  await other.page.getByRole("button", { name: /An evening's work/ }).click();
  expect(await other.script()).toBe(WORK);
});

test("opens several scripts at once, and a source twice with no second copy", async ({ lab }) => {
  await lab.drop({ "a.lcd": 'init; print "a"', "b.lcd": 'init; print "b"' });
  await lab.expectRows("a");
  for (const turn of ["first", "second"]) {
    await lab.drop({ "c.ino": 'lcd.print("c");' });
    await lab.expectRows("c");
    await lab.page.getByLabel("Examples").selectOption({ label: "Start from power-on" });
    await expect(lab.problems, turn).toContainText("Nothing has been sent");
  }
  await lab.button("Open").click();
  expect((await lab.page.locator(".stored-scripts b").allTextContents()).toSorted()).toEqual([
    "a.lcd",
    "b.lcd",
    "c.ino",
  ]);
});

test("renames in one tab and edits in another", async ({ lab, context, site }) => {
  await lab.write(WORK);
  const other = await new Lab(await context.newPage()).open(site);
  await other.page.getByLabel("Script name").fill("Evening");
  await expect(lab.page.getByLabel("Script name")).toHaveValue("Evening");
  await lab.send("02");
  await lab.expectStored("Evening");
  await expect(other.saveStatus).toHaveText("Not saved");
});

test.describe(() => {
  test.use({ serviceWorkers: "block" });

  test("a slow capture does not replace a file that is opened after it", async ({ lab, page }) => {
    await lab.tab("Bus");
    const { bytes } = await lab.download(lab.button("Download VCD"));
    await page.route("**/worker-*.js", () => {});
    await lab.drop({ "slow.vcd": bytes });
    await expect(page.getByRole("progressbar", { name: "Reading" })).toBeVisible();
    await lab.drop({ "later.lcd": 'init; print "later"' });
    await lab.expectRows("later");
    await expect(page.getByRole("progressbar", { name: "Reading" })).toHaveCount(0);

    await page.unroute("**/worker-*.js");
    // A worker that starts later has answered, so the first would have too.
    await lab.download(lab.button("Download VCD"));
    await expect(page.getByLabel("Script name")).toBeVisible();
    await lab.expectRows("later");
  });
});
