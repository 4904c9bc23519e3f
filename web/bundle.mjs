// Trunk's last step: bundles the TypeScript, puts the element's and the worker's wasm in their
// places, and writes the service worker for exactly the files of this build.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const web = import.meta.dirname;
const staging = process.env["TRUNK_STAGING_DIR"];
if (!staging) throw new Error("Trunk runs this file: use `cargo xtask dist` or `trunk build`.");
const staged = (/** @type {string} */ name) => join(staging, name);

// Plain `trunk serve` must work on a fresh clone.
if (!existsSync(join(web, "node_modules"))) execSync("npm ci", { cwd: web, stdio: "inherit" });
const { build, transformSync } = await import("esbuild");

/** @type {import("esbuild").BuildOptions} */
const common = {
  absWorkingDir: web,
  outdir: staging,
  alias: {
    "lcdlab-embed": staged("lcdlab-embed.js"),
    "lcdlab-tools": staged("lcdlab-tools.js"),
    "@codemirror/language": "./page/no-language.ts",
    "@lezer/common": "./page/no-language.ts",
  },
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  charset: "utf8",
};
await build({ ...common, entryPoints: { page: "page/main.ts" }, splitting: true, chunkNames: "page-[hash]" });
await build({ ...common, entryPoints: ["page/worker.ts", "page/frame.ts", "page/rescue.ts"] });
// The element and the API share a chunk, and so one wasm instance.
await build({ ...common, entryPoints: ["embed/lcd-display.ts", "embed/lcdlab.ts"], outdir: staged("embed"), splitting: true, chunkNames: "core-[hash]" });
renameSync(staged("lcdlab-embed_bg.wasm"), staged("embed/lcdlab.wasm"));
renameSync(staged("lcdlab-tools_bg.wasm"), staged("worker.wasm"));
for (const glue of ["lcdlab-embed.js", "lcdlab-tools.js"]) rmSync(staged(glue));
copyFileSync(join(web, "page/frame.html"), staged("frame.html"));

// What Trunk wrote is part of the first load too.
/** @type {(name: string, change: (text: string) => string, encoding?: BufferEncoding) => void} */
const rewrite = (name, change, encoding = "utf8") => writeFileSync(staged(name), change(readFileSync(staged(name), encoding)), encoding);
/** @type {(text: string, loader: "js" | "css") => string} */
const minify = (text, loader) => transformSync(text, { loader, minify: true, charset: "utf8" }).code;
// Each import's name ends in a hash, which does not compress. A count of the same length does.
const counts = new Map();
/** @type {(text: string) => string} */
const unhash = (text) => text.replaceAll(/(?<=__wbg_\w+_)[\da-f]{16}/g, (hash) => {
  if (!counts.has(hash)) counts.set(hash, String(counts.size).padStart(16, "0"));
  return counts.get(hash);
});
for (const name of readdirSync(staging).filter((it) => it.startsWith("lcdlab-web"))) {
  if (name.endsWith(".js")) rewrite(name, (text) => minify(unhash(text), "js"));
  else rewrite(name, unhash, "latin1");
}
rewrite("index.html", (page) => page.replaceAll(/(?<=<style[^>]*>)[^]*?(?=<\/style>)/g, (sheet) => minify(sheet, "css")));

const files = readdirSync(staging, { recursive: true, encoding: "utf8" }).filter((name) => statSync(staged(name)).isFile()).toSorted();
const release = files.reduce((hash, name) => hash.update(readFileSync(staged(name))), createHash("sha256")).digest("hex").slice(0, 16);
const define = { FILES: JSON.stringify(files.map((name) => name.replaceAll("\\", "/"))), RELEASE: JSON.stringify(release) };
await build({ ...common, entryPoints: ["page/sw.ts"], format: "iife", define });
