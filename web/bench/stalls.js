// How long the page's main thread goes without running a timer.

/** Gives a function that returns the longest stall since it was last called, in milliseconds. */
export async function watchStalls(page, periodMs) {
  await page.evaluate((period) => {
    let last = performance.now();
    window.stall = 0;
    setInterval(() => {
      window.stall = Math.max(window.stall, performance.now() - last);
      last = performance.now();
    }, period);
  }, periodMs);
  return () =>
    page.evaluate(() => {
      const longest = window.stall;
      window.stall = 0;
      return longest;
    });
}
