// Somebody else's page, which holds <lcd-display>.
import { createServer } from "node:http";
import sirv from "sirv";
import { DIST, test as base } from "../../../tests/lab.js";

const STRICT =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; require-trusted-types-for 'script'";

export const test = base.extend({
  /** Opens a plain page that holds `body` and the one script tag, under a strict policy. */
  open: async ({ page }, use) => {
    let html;
    const files = sirv(DIST);
    const server = createServer((request, response) => {
      if (request.url === "/doc.html")
        response
          .writeHead(200, { "content-type": "text/html; charset=utf-8", "content-security-policy": STRICT })
          .end(html);
      else if (request.url === "/hello.lcd") response.end(Buffer.from('\uFEFFinit\r\nprint "21°C"', "utf16le"));
      else files(request, response, () => response.end());
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    await use(async (body) => {
      html = `<!doctype html><html lang="en"><title>Doc</title><script type="module" src="embed/lcd-display.js"></script>${body}`;
      await page.goto(`http://127.0.0.1:${server.address().port}/doc.html`);
      return page.locator("lcd-display").first();
    });
    server.close();
    server.closeAllConnections();
  },
});

/** Gives a list, which grows, of the paths with this ending that the page asks for. */
export function watchRequests(page, ending) {
  const urls = [];
  page.on("request", (request) => request.url().endsWith(ending) && urls.push(new URL(request.url()).pathname));
  return urls;
}

/** Gives a function that counts the timers and animation frames that the page is waiting for. */
export async function watchTimers(page) {
  await page.addInitScript(() => {
    window.pending = new Set();
    for (const [start, stop] of [
      ["setTimeout", "clearTimeout"],
      ["setInterval", "clearInterval"],
      ["requestAnimationFrame", "cancelAnimationFrame"],
    ]) {
      const realStart = window[start];
      const realStop = window[stop];
      window[start] = (work, delay) => {
        const id = realStart(
          (...all) => (start === "setInterval" || window.pending.delete(start + id), work(...all)),
          delay,
        );
        return (window.pending.add(start + id), id);
      };
      window[stop] = (id) => (window.pending.delete(start + id), realStop(id));
    }
  });
  return () => page.evaluate(() => window.pending.size);
}
