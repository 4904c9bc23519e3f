// Trunk's last step: bundles the TypeScript, puts the element's and the worker's wasm in their
// places, writes the manual, and writes the service worker for exactly the files of this build.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildFirmware } from "./packages/firmware/build.mjs";

const web = import.meta.dirname;
const staging = process.env["TRUNK_STAGING_DIR"];
if (!staging) throw new Error("Trunk runs this file: use `cargo xtask dist` or `trunk build`.");
const staged = (/** @type {string} */ name) => join(staging, name);
/** What only the npm package needs. */
const extras = join(web, "../target/npm-extras");

/** Renames a file after its bytes, so that a tab that is left open gets its own release's or none. */
function addHash(/** @type {string} */ file, /** @type {string} */ name = file) {
  const hash = createHash("sha256")
    .update(readFileSync(staged(file)))
    .digest("hex");
  const hashed = name.replace(".", `-${hash.slice(0, 16)}.`);
  renameSync(staged(file), staged(hashed));
  return hashed;
}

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

const toolsWasm = addHash("lcdlab-wasm-tools_bg.wasm", "worker.wasm");

/** @type {import("esbuild").BuildOptions} */
const common = {
  absWorkingDir: web,
  outdir: staging,
  alias: {
    "lcdlab-wasm-firmware": staged("lcdlab-wasm-firmware.js"),
    "lcdlab-wasm-element": staged("lcdlab-wasm-element.js"),
    "lcdlab-wasm-element-wasm": staged("lcdlab-wasm-element_bg.wasm"),
    "lcdlab-wasm-tools": staged("lcdlab-wasm-tools.js"),
  },
  define: { INLINE_WASM: "false", TOOLS_WASM: JSON.stringify(toolsWasm) },
  loader: { ".wasm": "binary", ".py": "text" },
  plugins: [cssAsText],
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  charset: "utf8",
};
await build({ ...common, entryPoints: { page: "page/main.ts" }, splitting: true, chunkNames: "page-[hash]" });
await build({ ...common, entryPoints: ["page/worker.ts", "page/frame.ts", "page/rescue.ts"] });
rmSync(extras, { recursive: true, force: true });
const firmware = await buildFirmware(build, common, { staged, addHash, extras });
const page = readFileSync(staged("index.html"), "utf8").replace("firmware.js", firmware);
writeFileSync(
  staged("index.html"),
  page.replaceAll(/(?<=="?)(?:page|worker)\.js/g, (name) => addHash(name)),
);

// The element and the API share a chunk, and so one wasm instance.
const embed = {
  ...common,
  entryPoints: ["packages/element/lcd-display.ts", "packages/element/lcdlab.ts"],
  splitting: true,
  chunkNames: "core-[hash]",
};
await build({ ...embed, outdir: staged("embed") });
await build({ ...embed, outdir: join(extras, "inline"), define: { INLINE_WASM: "true" } });
await build({
  ...common,
  entryPoints: ["packages/markdown/remark.ts", "packages/markdown/markdown-it.ts"],
  outdir: join(extras, "plugins"),
  platform: "node",
  external: ["hast-util-from-html"],
  minify: false,
});
renameSync(staged("lcdlab-wasm-element_bg.wasm"), staged("embed/lcdlab.wasm"));
for (const glue of ["lcdlab-wasm-firmware.js", "lcdlab-wasm-element.js", "lcdlab-wasm-tools.js"]) rmSync(staged(glue));
copyFileSync(join(web, "page/frame.html"), staged("frame.html"));

// The manual is made with our own plugin, which looks for its wasm where the package has it.
mkdirSync(join(extras, "site"));
copyFileSync(staged(toolsWasm), join(extras, "site", toolsWasm));
writeFileSync(join(extras, "package.json"), '{ "type": "module" }');
const plugin = await import(pathToFileURL(join(extras, "plugins/markdown-it.js")).href);
(await import("./manual/write.mjs")).writeManual(staged("manual"), plugin.default);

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
