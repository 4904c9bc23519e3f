import { test, watchTimers } from "./host-page.js";
import { expect, readDots } from "../../../tests/lab.js";

const H = "#...# #...# #...# ##### #...# #...# #...# .....";

const set = (element, name, value) => element.evaluate((it, [key, text]) => it.setAttribute(key, text), [name, value]);
const glass = (element) => element.getByRole("img");

test("one line shows text, scales, and follows its attributes", async ({ open, page }) => {
  const element = await open('<lcd-display module="TC1602D" text="Hello"></lcd-display>');
  await expect(glass(element)).toHaveAccessibleName("TC1602D display: Hello");
  await expect.poll(() => readDots(glass(element), "TC1602D", [0, 0])).toBe(H);
  await page.setViewportSize({ width: 700, height: 700 });
  expect((await element.boundingBox()).height).toBeCloseTo((684 * 36) / 80, 0);

  await set(element, "text", '{"a\\nH');
  await set(element, "module", "BC1602H");
  await expect.poll(() => readDots(glass(element), "BC1602H", [0, 1])).toBe(H);
  await set(element, "glass", "");
  await set(element, "paper", "#fa0");
  await expect(element.locator('rect[fill="#ffaa00"]')).toBeAttached();
  expect((await element.boundingBox()).height).toBeCloseTo((684 * 18) / 68, 0);
});

test("takes a script as content or by src, on any module, and shows an error in place", async ({ open, page }) => {
  const element = await open(`<lcd-display>module 128x64; init; rect 0 0 4 4</lcd-display>
    <lcd-display src="hello.lcd" module="40x4"></lcd-display>
    <lcd-display>init\n&lt;img/src=x&gt;</lcd-display>`);
  await expect(glass(element)).toHaveAccessibleName("BG12864A display: a picture of 12 lit dots");
  await expect(page.getByRole("img", { name: "40x4 display: 21°C" })).toBeVisible();
  await expect(page.getByRole("alert")).toContainText("Line 2: <img/src=x> is not a statement");
  await expect(page.locator("img")).toHaveCount(0);
  await page
    .locator("lcd-display")
    .last()
    .evaluate((it) => (it.textContent = 'init; print "mended"'));
  await expect(page.getByRole("img", { name: /mended/ })).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("steps, shows its memory, and opens in the playground", async ({ open, context }) => {
  const element = await open(
    '<lcd-display module="8x2" controls memory playground>module 20x4\ninit\nprint "ab"</lcd-display>',
  );
  await element.getByRole("button", { name: "Step back" }).click();
  await expect(glass(element)).toHaveAccessibleName("8x2 display: a");
  await expect(element.locator("[part=memory]")).toContainText("AC 01 DDRAM");
  await expect(element.locator("td.shown")).toHaveText(["a61", ...Array(15).fill(" 20")]);
  await expect(element.locator("td:nth-of-type(2)[aria-current]")).toHaveCount(1);
  const [playground] = await Promise.all([context.waitForEvent("page"), element.getByRole("link").click()]);
  await expect(playground.getByRole("img", { name: "8x2 display: ab" })).toBeVisible();
});

test("plays in a loop", async ({ open }) => {
  const element = await open(
    '<lcd-display autoplay loop>init; print "a"; wait 900ms; print "b"; wait 900ms</lcd-display>',
  );
  for (const text of ["a", "ab", "a"]) {
    await expect
      .poll(() => glass(element).getAttribute("aria-label"), { intervals: [50] })
      .toBe(`16x2 display: ${text}`);
  }
});

test("follows a module that is driven through the API", async ({ open, page }) => {
  const element = await open("<lcd-display></lcd-display>");
  await page.evaluate(async () => {
    const { Lcd } = await import(new URL("embed/lcdlab.js", location.href).href);
    const lcd = (document.querySelector("lcd-display").lcd = await Lcd.create("TC1602D"));
    lcd.command(0x38, 0x0c).data("H");
  });
  await expect.poll(() => readDots(glass(element), "TC1602D", [0, 0])).toBe(H);
});

test("a thousand calls in a row cost one drawing", async ({ open, page }) => {
  const element = await open("<lcd-display>init</lcd-display>");
  await expect(glass(element)).toHaveAccessibleName("16x2 display: blank");
  const drawings = await page.evaluate(async () => {
    const { lcd, shadowRoot } = document.querySelector("lcd-display");
    const changes = new Promise((resolve) =>
      new MutationObserver(resolve).observe(shadowRoot, { subtree: true, attributeFilter: ["aria-label"] }),
    );
    for (let turn = 0; turn < 500; turn++) lcd.command(0x80).data(String(turn));
    return (await changes).length;
  });
  expect(drawings).toBe(1);
  await expect(glass(element)).toHaveAccessibleName("16x2 display: 499");
});

test("fifty share one wasm, and do no work off screen or at rest", async ({ open, page }) => {
  const fetched = [];
  page.on("request", (request) => request.url().endsWith(".wasm") && fetched.push(request.url()));
  const pending = await watchTimers(page);
  const busy = '<lcd-display autoplay loop>init; cursor blink; repeat 9 { print "x"; wait 1s }</lcd-display>';
  await open('<lcd-display text="still"></lcd-display>'.repeat(3) + busy.repeat(47));
  await expect(page.getByRole("img")).toHaveCount(50);
  await expect.poll(pending).toBe(0);
  await page.mouse.wheel(0, 5000);
  await expect.poll(pending).toBeGreaterThan(0);
  await page.mouse.wheel(0, -5000);
  await expect.poll(pending).toBe(0);
  expect(fetched).toHaveLength(1);
});

test("takes what was set before it was defined, and a step that comes before its wasm", async ({ open, page }) => {
  await open("");
  await page.evaluate(() => {
    const [early, late] = [document.implementation.createHTMLDocument(), document].map((it) =>
      it.createElement("lcd-display"),
    );
    for (const element of [early, late]) {
      Object.assign(element, { step: element === early ? 3 : "4", textContent: 'cmd 38 0C; data "abc"' });
      document.body.append(element);
    }
  });
  for (const text of ["a", "ab"])
    await expect(page.getByRole("img", { name: `16x2 display: ${text}`, exact: true })).toBeVisible();
});

test("goes on in another window", async ({ open, page }) => {
  const element = await open('<lcd-display module="TC1602D" text="old"></lcd-display>');
  await expect(glass(element)).toBeVisible();
  const [other] = await Promise.all([
    page.waitForEvent("popup"),
    element.evaluate((it) => window.open().document.body.append(it)),
  ]);
  const moved = other.locator("lcd-display");
  await set(moved, "text", "H");
  await expect.poll(() => readDots(glass(moved), "TC1602D", [0, 0])).toBe(H);
});

test("tries again for a wasm that did not come", async ({ open, page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ body: "A captive portal" }));
  const element = await open('<lcd-display text="Hi"></lcd-display>');
  await expect(element.getByRole("alert")).toBeVisible();
  await page.unroute("**/*.wasm");
  await element.getByRole("button", { name: "Try again" }).press("Enter");
  await expect(glass(element)).toHaveAccessibleName("16x2 display: Hi");
  await expect(element.getByRole("alert")).toHaveCount(0);
});
