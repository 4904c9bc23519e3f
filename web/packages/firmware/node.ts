// What a session needs of Node.
import { initSync } from "lcdlab-wasm-firmware";
import { readFileSync } from "node:fs";
import { Script, createContext } from "node:vm";
import type { Platform } from "./session.ts";

/** Filled in by build.mjs. */
declare const CIRCUIT_WASM: string;

/** A slice of a run takes some milliseconds, unless the program is stuck. */
const STUCK_MS = 5000;

const context = createContext({ slice: undefined });
const call = new Script("slice()");

export const platform: Platform = {
  compile: (file) => WebAssembly.compile(readFileSync(new URL(`../site/${file}`, import.meta.url))),
  guard(slice) {
    context["slice"] = slice;
    try {
      call.runInContext(context, { timeout: STUCK_MS });
      return true;
    } catch (fault) {
      if ((fault as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return false;
      throw fault;
    }
  },
};

export async function loadWasm(): Promise<void> {
  initSync({ module: await platform.compile(CIRCUIT_WASM) });
}
