// A firmware that is left running. The figures are printed, never asserted.
import { execFileSync } from "node:child_process";
import { CLOCK, buildAvr } from "../packages/firmware/tests/avr.mjs";
import { expect, test } from "../tests/lab.js";
import { watchStalls } from "./stalls.js";

const MINUTES = 12;

test("a clock that redraws ten times a second", async ({ lab, page, browser }) => {
  test.setTimeout(MINUTES * 240_000);
  const browserSession = await browser.newBrowserCDPSession();
  const pageSession = await page.context().newCDPSession(page);
  // The page and its worker are one process, the largest renderer.
  const megabytes = async () => {
    await pageSession.send("HeapProfiler.collectGarbage");
    const { processInfo } = await browserSession.send("SystemInfo.getProcessInfo");
    const renderers = processInfo.filter((it) => it.type === "renderer");
    return Math.max(...renderers.map((it) => Number(execFileSync("ps", ["-o", "rss=", "-p", String(it.id)])) / 1000));
  };
  const shownSeconds = async () => Number(/(\d+)\.\d/.exec(await lab.glass.getAttribute("aria-label"))?.[1] ?? 0);

  await lab.chooseFile("clock.hex", buildAvr(CLOCK).hex);
  const longestStall = await watchStalls(page, 10);
  const start = Date.now();
  for (let minute = 1; minute <= MINUTES; minute++) {
    await expect.poll(shownSeconds, { timeout: 240_000, intervals: [1000] }).toBeGreaterThanOrEqual(minute * 60);
    const stall = await longestStall();
    const real = (Date.now() - start) / 1000;
    const memory = await megabytes();
    console.log(
      `Minute ${minute}, after ${real.toFixed(0)} s: ${memory.toFixed(0)} MB; longest stall ${stall.toFixed(0)} ms`,
    );
    // The garbage collection above is no stall of the page's.
    await longestStall();
  }
  const asked = Date.now();
  await lab.button("Stop").click();
  await expect(page.getByText(/stopped at/)).toBeVisible();
  console.log(`Stop answers in ${Date.now() - asked} ms`);
});
