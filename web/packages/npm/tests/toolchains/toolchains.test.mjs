// Run by `cargo xtask test packages`, in a copy of this folder where the npm tarball is installed too.
import { evaluate } from "@mdx-js/mdx";
import markdownItLcd from "lcdlab/markdown-it";
import remarkLcd from "lcdlab/remark";
import MarkdownIt from "markdown-it";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import * as runtime from "react/jsx-runtime";
import sirv from "sirv";
import { build, createServer, preview } from "vite";
import { createSSRApp } from "vue";
import { renderToString as renderVue } from "vue/server-renderer";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
});

const LOCAL = { host: "127.0.0.1", port: 0 };
const PAGE =
  '# Title\n\n```lcd,source\ninit; print "Still"\n```\n\n- ```lcd console\n  init // {{ 1 }}\n\n  print "<Live>"\n  ```\n';
const BROKEN = '# Title\n\n```lcd\ninit\nexpect row 0 "x"\n```\n';

async function see(url, ...texts) {
  const page = await browser.newPage();
  await page.goto(url);
  for (const text of texts) await page.getByRole("img", { name: `16x2 display: ${text}`, exact: true }).waitFor();
  return page;
}

/** Serves `body` with the element, and the installed package's site. */
async function host(context, body, onreport = () => {}) {
  const files = sirv("node_modules/lcdlab/site");
  const server = createHttpServer((request, response) => {
    if (request.url.startsWith("/report/")) onreport(decodeURIComponent(request.url.slice(8)));
    if (request.url !== "/") return files(request, response);
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
    response.end(`<!doctype html><script type="module" src="embed/lcd-display.js"></script>${body}`);
  });
  await once(server.listen(LOCAL), "listening");
  context.after(() => (server.close(), server.closeAllConnections()));
  return `http://127.0.0.1:${server.address().port}/`;
}

async function tryOut(context, html) {
  assert.match(html, /<code>init; print/);
  const page = await see(await host(context, html), "Still", "<Live>");
  await page.getByLabel("Console").pressSequentially("data 21\n");
  await page.getByRole("img", { name: "16x2 display: <Live>!" }).waitFor();
}

await test("Vite's dev server, with a plain, a React and a Vue page", async (context) => {
  const server = await (await createServer({ logLevel: "warn", server: LOCAL })).listen();
  context.after(() => server.close());
  await see(server.resolvedUrls.local[0], "Plain", "React", "Vue");
});

await test("Vite's build of the same", async (context) => {
  // The dev server has left it set.
  process.env.NODE_ENV = "production";
  const { output } = await build({ logLevel: "warn" });
  assert.equal(output.filter(({ fileName }) => fileName.endsWith(".wasm")).length, 1);
  const server = await preview({ preview: LOCAL });
  context.after(() => server.close());
  await see(server.resolvedUrls.local[0], "Plain", "React", "Vue");
});

await test("an import on a server is harmless", async () => {
  const { LcdDisplay } = await import("lcdlab/element");
  assert.deepEqual([typeof LcdDisplay, typeof document], ["function", "undefined"]);
});

async function render(value) {
  const page = await evaluate({ path: "page.mdx", value }, { ...runtime, remarkPlugins: [remarkLcd] });
  return renderToString(createElement(page.default));
}

await test("remark, through MDX and React", async (context) => {
  await tryOut(context, await render(PAGE));
  await assert.rejects(render(BROKEN), /page\.mdx:5: Row 0/);
});

await test("markdown-it, alone and through Vue", async (context) => {
  const markdown = new MarkdownIt().use(markdownItLcd);
  await tryOut(context, markdown.render(PAGE));
  await tryOut(context, await renderVue(createSSRApp({ template: markdown.render(PAGE) })));
  writeFileSync("page.md", `---\ntitle: Front matter\n---\n${BROKEN}`);
  assert.throws(() => markdown.render(BROKEN, { path: "page.md" }), /page\.md:8: Row 0/);
  assert.match(new MarkdownIt().use(markdownItLcd, { live: true }).render("```lcd\ninit\n```"), /slot="poster"/);
  assert.match(markdown.render("```lcd ignore\nbad\n```"), /<code/);
});

const skipsFirefox = !process.env.FIREFOX && !process.env.CI;

await test("Firefox", { skip: skipsFirefox && "it is not installed", timeout: 120_000 }, async (context) => {
  assert.ok(process.env.FIREFOX, "Firefox is missing. CI is set, so its test cannot be skipped.");
  // Playwright cannot drive a stock Firefox, so the page tests itself.
  const script = `<script type="module">
    const element = document.querySelector("lcd-display");
    const input = element.shadowRoot.querySelector("[aria-label=Console]");
    const canvas = element.shadowRoot.querySelector("canvas");
    input.value = "data 21";
    input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    const pixels = () => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    const hasInk = () => pixels().some((value, index) => index % 4 === 3 && value > 200);
    while (!hasInk()) await new Promise((resolve) => setTimeout(resolve, 100));
    fetch("report/" + encodeURIComponent(canvas.ariaLabel));
  </script>`;
  let report;
  const reported = new Promise((resolve) => (report = resolve));
  const url = await host(
    context,
    new MarkdownIt().use(markdownItLcd).render('```lcd console\ninit; print "Hi"\n```') + script,
    report,
  );
  const profile = mkdtempSync("firefox-");
  // With this test's server as its proxy, Firefox's own traffic stays on this machine.
  const preferences = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": Number(new URL(url).port),
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": Number(new URL(url).port),
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
    "network.connectivity-service.enabled": false,
    "network.dns.disablePrefetch": true,
    "termsofuse.bypassNotification": true,
  };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(`${profile}/user.js`, lines.join(""));
  const firefox = spawn(process.env.FIREFOX, ["--headless", "--no-remote", "--profile", profile, url], {
    stdio: "ignore",
  });
  context.after(() => firefox.kill() && once(firefox, "exit"));
  assert.equal(await reported, "16x2 display: Hi!");
});

await browser.close();
