// Trunk's build hook: bundles the script editor, which loads beside the wasm.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

const web = import.meta.dirname;
const staging = process.env["TRUNK_STAGING_DIR"];
if (!staging) throw new Error("Trunk runs this file: use `cargo xtask dist` or `trunk build`.");

// Plain `trunk serve` must work on a fresh clone.
if (!existsSync(join(web, "node_modules"))) execSync("npm ci", { cwd: web, stdio: "inherit" });

const { build } = await import("esbuild");
await build({
  entryPoints: [join(web, "editor/editor.ts")],
  outfile: join(staging, "editor.js"),
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
});
