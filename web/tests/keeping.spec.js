// No work is lost.
import { expect, test } from "./lab.js";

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
