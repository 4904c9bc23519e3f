import AxeBuilder from "@axe-core/playwright";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { watchRequests } from "../packages/element/tests/host-page.js";
import { DIST, expect, test } from "./lab.js";

for (const colorScheme of ["light", "dark"]) {
  test(`the tutorial's exercise is done by keyboard, and axe finds nothing, ${colorScheme}`, async ({ page, site }) => {
    await page.emulateMedia({ colorScheme });
    const wasm = watchRequests(page, ".wasm");
    await page.goto(`${site}manual/`);
    const element = page.locator("lcd-display[editable]").first();
    await expect(element.getByRole("list", { name: "Tasks" })).toHaveText('To do: row 1 shows "there"');
    expect([wasm, (await new AxeBuilder({ page }).analyze()).violations]).toEqual([[], []]);
    await element.evaluate((it) => it.addEventListener("change", ({ detail }) => (window.last = detail)));

    const script = element.getByRole("textbox", { name: "Script" });
    for (let presses = 0; presses < 30 && !(await script.evaluate((it) => it.matches(":focus"))); presses++) {
      await page.keyboard.press("Tab");
    }
    await expect(element.locator("canvas")).toHaveAccessibleName("16x2 display: Hithere");
    for (const key of ["ControlOrMeta+Home", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
    await page.keyboard.type("cmd");
    await expect(element.getByRole("alert")).toContainText("Line 3");
    await expect(element.getByRole("img")).toBeVisible();
    await page.keyboard.type(" C0");
    await expect(element.getByRole("list", { name: "Tasks" })).toContainText("✓ Done");
    expect(await page.evaluate(() => window.last)).toMatchObject({
      solved: true,
      script: expect.stringContaining("cmd C0"),
    });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  });
}

const read = (name) => readFileSync(join(DIST, "manual", name), "utf8");

test("every link of the manual leads somewhere", () => {
  const pages = readdirSync(join(DIST, "manual")).filter((name) => name.endsWith(".html"));
  expect(pages).toHaveLength(readdirSync(join(DIST, "../docs")).filter((name) => name.endsWith(".md")).length + 1);
  for (const name of pages) {
    for (const [, file, id] of read(name).matchAll(/<a href="(?!https?:|\.\.\/")([^"#]*)#?([^"]*)"/g)) {
      expect(read(file || name), `${name}: ${file}#${id}`).toContain(id ? `id="${id}"` : "<h1");
    }
  }
});
