// Trunk's last step: bundles the TypeScript, puts the element's and the worker's wasm in their
// places, and writes the service worker for exactly the files of this build.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";

const web = import.meta.dirname;
const staging = process.env["TRUNK_STAGING_DIR"];
if (!staging) throw new Error("Trunk runs this file: use `cargo xtask dist` or `trunk build`.");
const staged = (/** @type {string} */ name) => join(staging, name);

// Plain `trunk serve` must work on a fresh clone.
if (!existsSync(join(web, "node_modules"))) execSync("npm ci", { cwd: web, stdio: "inherit" });
const { build, transform } = await import("esbuild");

/** @type {import("esbuild").Plugin} */
const cssAsText = {
  name: "css-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, "utf8"), { loader: "css", minify: true });
      return { contents: code, loader: "text" };
    });
  },
};

/** @type {import("esbuild").BuildOptions} */
const common = {
  absWorkingDir: web,
  outdir: staging,
  alias: {
    "lcdlab-embed": staged("lcdlab-embed.js"),
    "lcdlab-tools": staged("lcdlab-tools.js"),
  },
  plugins: [cssAsText],
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  charset: "utf8",
};
await build({ ...common, entryPoints: { page: "page/main.ts" }, splitting: true, chunkNames: "page-[hash]" });
await build({ ...common, entryPoints: ["page/worker.ts", "page/frame.ts", "page/rescue.ts"] });
// The element and the API share a chunk, and so one wasm instance.
await build({
  ...common,
  entryPoints: ["embed/lcd-display.ts", "embed/lcdlab.ts"],
  outdir: staged("embed"),
  splitting: true,
  chunkNames: "core-[hash]",
});
renameSync(staged("lcdlab-embed_bg.wasm"), staged("embed/lcdlab.wasm"));
renameSync(staged("lcdlab-tools_bg.wasm"), staged("worker.wasm"));
for (const glue of ["lcdlab-embed.js", "lcdlab-tools.js"]) rmSync(staged(glue));
copyFileSync(join(web, "page/frame.html"), staged("frame.html"));

const files = readdirSync(staging, { recursive: true, encoding: "utf8" })
  .filter((name) => statSync(staged(name)).isFile())
  .toSorted();
const release = files
  .reduce((hash, name) => hash.update(readFileSync(staged(name))), createHash("sha256"))
  .digest("hex")
  .slice(0, 16);
const define = {
  FILES: JSON.stringify(files.map((name) => name.replaceAll("\\", "/"))),
  RELEASE: JSON.stringify(release),
};
await build({ ...common, entryPoints: ["page/sw.ts"], format: "iife", define });
