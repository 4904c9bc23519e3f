// bundle.mjs's step for firmware: the page's worker, the command, and the wasm that they share.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";

const web = join(import.meta.dirname, "../..");
const installed = (/** @type {string} */ path) => join(web, "node_modules", path);

/** The calls during which python/interpreter.ts may pause, and Emscripten's that lead to them. */
const ASYNCIFY = ["--asyncify", "--pass-arg=asyncify-imports@env.call*,env.invoke_*", "-O1", "--detect-features"];
const FEATURES = ["bulk-memory", "nontrapping-float-to-int", "sign-ext"].map((name) => `--enable-${name}`);

/** MicroPython's wasm, made able to pause. That is slow, so it is kept from build to build. */
function pausable() {
  const source = installed("@micropython/micropython-webassembly-pyscript/micropython.wasm");
  const key = createHash("sha256").update(readFileSync(source)).update(ASYNCIFY.join()).digest("hex");
  const kept = join(web, `../target/micropython-${key.slice(0, 16)}.wasm`);
  if (!existsSync(kept)) {
    const optimiser = installed("binaryen/bin/wasm-opt");
    execFileSync(process.execPath, [optimiser, source, ...FEATURES, ...ASYNCIFY, "-o", `${kept}.part`], {
      stdio: "inherit",
    });
    renameSync(`${kept}.part`, kept);
  }
  return kept;
}

/**
 * Gives the name of the worker. Every file of the site that it adds starts with `firmware-`.
 * @param {(options: import("esbuild").BuildOptions) => Promise<unknown>} build
 * @param {import("esbuild").BuildOptions} common
 * @param {{ staged(name: string): string, addHash(file: string, name?: string): string, extras: string }} places
 */
export async function buildFirmware(build, common, { staged, addHash, extras }) {
  copyFileSync(pausable(), staged("firmware-python.wasm"));
  const define = {
    CIRCUIT_WASM: JSON.stringify(addHash("lcdlab-wasm-firmware_bg.wasm", "firmware-circuit.wasm")),
    PYTHON_WASM: JSON.stringify(addHash("firmware-python.wasm")),
  };
  // MicroPython's loader imports these when it finds itself in Node.
  const options = { ...common, define, splitting: true, external: ["module", "path", "url", "fs"] };
  await build({ ...options, entryPoints: { firmware: "packages/firmware/worker.ts" }, chunkNames: "firmware-[hash]" });
  const outdir = join(extras, "firmware");
  // avr8js's CommonJS build would cost two getters for each instruction.
  const mainFields = ["module", "main"];
  await build({
    ...options,
    entryPoints: ["packages/firmware/command.ts"],
    outdir,
    platform: "node",
    mainFields,
    minify: false,
  });

  mkdirSync(staged("licences"));
  copyFileSync(installed("avr8js/LICENSE"), staged("licences/avr8js.txt"));
  copyFileSync(join(import.meta.dirname, "python/LICENSE-MicroPython"), staged("licences/micropython.txt"));
  return addHash("firmware.js");
}
