// The browser figures of docs/performance.md. They are printed, never asserted.
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { build } from "esbuild";
import { Lab, expect, test } from "../tests/lab.js";
import { watchWasmMemory } from "../tests/wasm-memory.js";
import { watchStalls } from "./stalls.js";

const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor((times.length - 1) * share)].toFixed(1);
const spread = (times) => `median ${percentile(times, 0.5)} ms, 95th percentile ${percentile(times, 0.95)} ms`;

/** Times each `type` event until the attribute has changed and the page is laid out again. */
function stopwatch(page, type, selector, attribute) {
  return page.evaluate(
    ([kind, target, name]) => {
      let start;
      window.times = [];
      window.addEventListener(kind, () => (start = performance.now()), true);
      new MutationObserver(() => {
        document.body.getBoundingClientRect();
        window.times.push(performance.now() - start);
      }).observe(document.querySelector(target), { attributeFilter: [name] });
    },
    [type, selector, attribute],
  );
}

test("all 80 cells of an element", async ({ page, site }) => {
  const stdin = { contents: 'import "@wokwi/elements/dist/esm/lcd2004-element.js"', resolveDir: import.meta.dirname };
  const wokwi = await build({ stdin, bundle: true, write: false });
  await page.route("**/bench.html", (route) =>
    route.fulfill({ contentType: "text/html", body: '<script type="module" src="embed/lcd-display.js"></script>' }),
  );
  await page.goto(`${site}bench.html`);
  await page.addScriptTag({ content: wokwi.outputFiles[0].text });
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const clocks = async () =>
    Object.fromEntries((await session.send("Performance.getMetrics")).metrics.map(({ name, value }) => [name, value]));
  // A `div` shows what a frame costs with nothing to draw.
  const costs = { div: [], "wokwi-lcd2004": [], "lcd-display": [] };
  for (const tag of Array.from({ length: 7 }, () => Object.keys(costs)).flat()) {
    await page.evaluate(async (name) => {
      const element = document.createElement(name);
      document.body.replaceChildren(element);
      if (name === "lcd-display") {
        element.style.width = "400px";
        element.setAttribute("module", "20x4");
        element.textContent = "init";
        await element.ready;
      }
      window.show = (codes) => (name === "lcd-display" ? element.lcd.data(...codes) : (element.characters = codes));
    }, tag);
    const before = await clocks();
    await page.evaluate(async () => {
      for (let frame = 0; frame < 100; frame++) {
        window.show(Uint8Array.from({ length: 80 }, (_, cell) => 33 + ((cell + frame) % 90)));
        await new Promise(requestAnimationFrame);
      }
    });
    const after = await clocks();
    costs[tag].push(
      [after.TaskDuration - before.TaskDuration, after.ProcessTime - before.ProcessTime].map((seconds) => seconds * 10),
    );
  }
  ["the main thread", "all threads"].forEach((threads, clock) => {
    const [empty, theirs, ours] = Object.values(costs).map(
      (runs) => runs.map((run) => run[clock]).toSorted((a, b) => a - b)[3],
    );
    const theirCost = theirs - empty;
    const ourCost = ours - empty;
    console.log(
      `A change, on ${threads}: ${ourCost.toFixed(2)} ms against ${theirCost.toFixed(2)} ms ` +
        `(${(theirCost / ourCost).toFixed(1)}×), above an empty frame's ${empty.toFixed(2)} ms`,
    );
  });
});

// The short script shows what the editor and the browser cost by themselves.
for (const count of [4, 1000]) {
  test(`a keystroke in ${count} lines`, async ({ lab, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    const lines = Array.from({ length: count - 2 }, (_, line) => `goto 0 ${line % 4}; print "line ${line}"`);
    await lab.write(`module 20x4; init\n${lines.join("\n")}\nprint ""`);
    await page.keyboard.press("ArrowLeft");
    await stopwatch(page, "keydown", "canvas", "aria-label");
    await page.keyboard.type("abcdefghijk".repeat(10), { delay: 120 });
    console.log(`A keystroke in ${count} lines:`, spread(await page.evaluate(() => window.times)));
  });
}

test("scrubbing 1,000,000 steps", async ({ page, site }) => {
  const memoryBytes = await watchWasmMemory(page);
  await page.emulateMedia({ reducedMotion: "reduce" });
  const lab = await new Lab(page).open(site);
  await lab.write('module 20x4; bus 4bit; init; repeat 142858 { data "abcdefg" }');
  const timeline = page.getByLabel("Timeline");
  await expect(timeline).toHaveValue(/^1\d{6}$/);
  await expect(lab.problems.getByRole("progressbar")).toHaveCount(0);
  await stopwatch(page, "input", ".timeline > input", "aria-valuetext");
  for (let turn = 1; turn <= 100; turn++) await timeline.fill(String((turn * 618_033) % 1_000_000));
  const times = await page.evaluate(() => window.times);
  const bytes = await memoryBytes();
  console.log(`Scrubbing: ${spread(times)}; ${(bytes / 1e6).toFixed(0)} MB of wasm memory`);
});

test("a large capture", async ({ lab, page }) => {
  await lab.button("Open").click();
  const longestStall = await watchStalls(page, 5);
  const start = Date.now();
  await page
    .getByLabel("Choose a file")
    .setInputFiles(join(process.env.CARGO_TARGET_DIR ?? join(import.meta.dirname, "../../target"), "tmp/40000.vcd"));
  await expect(lab.glass).toHaveAttribute("aria-label", /39998/, { timeout: 120_000 });
  console.log(`40000.vcd: ${Date.now() - start} ms; longest stall ${(await longestStall()).toFixed(0)} ms`);
});

test("a link that unpacks past its limit", async ({ lab, page, site }) => {
  const fragment = deflateSync(Buffer.alloc(600 << 20, " ")).toString("base64url");
  await expect(lab.glass).toBeVisible();
  const start = Date.now();
  await page.goto(`${site}#v1=${fragment}`);
  await expect(page.getByRole("alert")).toContainText("4 MiB");
  console.log(`A link of 600 MiB is refused in ${Date.now() - start} ms`);
});
