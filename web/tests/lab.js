// The release build on a server of its own, under a sub-path, and a user's ways with the page.
import { test as base, expect } from "@playwright/test";
import { createServer } from "node:http";
import { join } from "node:path";
import { PNG } from "pngjs";
import sirv from "sirv";

export { expect };
export const DIST = join(import.meta.dirname, "../../dist");

/** Serves `folder` under /some/where/. While `down` is set, every connection fails; while `stalled`, none is answered. */
export async function serve(folder) {
  const files = sirv(folder, { dev: true });
  const site = { down: false, stop: () => (server.close(), server.closeAllConnections()) };
  const server = createServer((request, response) => {
    if (site.stalled) return;
    if (site.down) return void response.destroy();
    if (!request.url.startsWith("/some/where/")) return void response.writeHead(404).end();
    request.url = request.url.slice("/some/where".length);
    files(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return Object.assign(site, { url: `http://127.0.0.1:${server.address().port}/some/where/` });
}

/** From the datasheets, in millimetres, and whether a lit dot is lighter than the glass. */
export const GLASS = {
  TC1602D: { view: [65, 16], active: [56.21, 11.5], pitch: [0.6, 0.7], cell: [3.55, 5.94], negative: true },
  BG12864A: { view: [72, 40], active: [66.52, 33.24], pitch: [0.52, 0.52], cell: [0, 0], negative: true },
  BC1601D: { view: [99, 13], active: [94.84, 9.7], pitch: [0.98, 1.16], cell: [6, 9.7] },
  BC1602H: { view: [66, 16], active: [56.21, 11.5], pitch: [0.6, 0.7], cell: [3.55, 5.95] },
  "bolymin-1602": { view: [66, 16], active: [56.2, 11.5], pitch: [0.6, 0.7], cell: [3.55, 5.94] },
};

/** Where the middle of a dot is, as fractions of the glass. */
export function dotPlace(module, [column, row], [x, y]) {
  const { view, active, pitch, cell } = GLASS[module];
  const along = (axis, cells, dots) =>
    ((view[axis] - active[axis]) / 2 + cells * cell[axis] + (dots + 0.45) * pitch[axis]) / view[axis];
  return [along(0, column, x), along(1, row, y)];
}

/** Reads dots from a screenshot: `#` where the glass differs clearly from its own margin. */
export async function readDots(glass, module, cell, [width, height] = [5, 8]) {
  const image = PNG.sync.read(await glass.screenshot());
  const light = ([x, y]) =>
    image.data[(Math.floor(y * image.height) * image.width + Math.floor(x * image.width)) * 4 + 1];
  const paper = light([0.5, 0.06]);
  const lit = (place) => (GLASS[module].negative ? light(place) - paper : paper - light(place)) > 50;
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (__, x) => (lit(dotPlace(module, cell, [x, y])) ? "#" : ".")).join(""),
  ).join(" ");
}

export class Lab {
  constructor(page) {
    this.page = page;
    this.glass = page.getByRole("img", { name: /display:/ });
    this.editor = page.getByRole("textbox", { name: "Script editor" });
    this.console = page.getByLabel("Console", { exact: true });
    this.saveStatus = page.locator(".save-status");
    this.problems = page.getByRole("region", { name: "Problems" });
  }

  async open(url) {
    await this.page.goto(url);
    await expect(this.editor).toBeAttached();
    return this;
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async tab(name) {
    await this.page.getByRole("tab", { name }).click();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async write(script) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(script);
  }

  /** The whole script, as it is stored: the editor holds only the lines in view. */
  script() {
    return this.page.evaluate(
      () => JSON.parse(localStorage[sessionStorage["lcdlab.tab"]] ?? sessionStorage["lcdlab.unedited"]).value.text,
    );
  }

  async send(line) {
    await this.console.fill(line);
    await this.console.press("Enter");
  }

  async expectRows(...rows) {
    const shown = async () => (await this.glass.getAttribute("aria-label")).replace(/^.*?: /, "");
    await expect.poll(shown).toBe(rows.join("\n"));
  }

  async expectCell(module, cell, art) {
    await expect.poll(() => readDots(this.glass, module, cell)).toBe(art);
  }

  async pointAt(place) {
    const box = await this.glass.boundingBox();
    await this.page.mouse.move(box.x + place[0] * box.width, box.y + place[1] * box.height);
  }

  async download(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    const bytes = Buffer.concat(await (await download.createReadStream()).toArray());
    return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
  }

  /** `files` has each one's contents under its name. */
  async drop(files) {
    const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
    const dataTransfer = await this.page.evaluateHandle((all) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of all) {
        transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      }
      return transfer;
    }, entries);
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
  }

  /** The names under Open, newest first. */
  async expectStored(...names) {
    await this.button("Open").click();
    await expect(this.page.locator(".stored-scripts b")).toHaveText(names);
    await this.press("Escape");
  }

  async chooseFile(name, contents) {
    await this.button("Open").click();
    await expect(this.page.getByRole("dialog")).toBeVisible();
    await this.page.getByLabel("Choose a file").setInputFiles({ name, mimeType: "", buffer: Buffer.from(contents) });
  }
}

export const test = base.extend({
  site: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const { url, stop } = await serve(DIST);
      await use(url);
      stop();
    },
    { scope: "worker" },
  ],
  // Every test also holds the page to no console error, and to no request beyond this machine.
  context: async ({ context }, use) => {
    const faults = [];
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on(
      "request",
      (request) => /^(http:\/\/127\.0\.0\.1|blob:|data:)/.test(request.url()) || faults.push(request.url()),
    );
    await use(context);
    expect(faults).toEqual([]);
  },
  lab: async ({ page, site }, use) => use(await new Lab(page).open(site)),
});
