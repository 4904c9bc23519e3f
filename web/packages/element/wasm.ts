// The one wasm instance that every element and every Lcd shares.
import { initSync } from "lcdlab-wasm-element";

/** Set by bundle.mjs for development servers, which move a package's scripts away from its other files. */
declare const INLINE_WASM: boolean;

const RETRIES_MS = [400, 1600];

let loading: Promise<void> | undefined;
export let memory: WebAssembly.Memory | undefined;

async function bytes(): Promise<BufferSource> {
  if (INLINE_WASM) return (await import("lcdlab-wasm-element-wasm")).default;
  const url = new URL("lcdlab.wasm", import.meta.url);
  if (url.protocol === "file:" && "process" in globalThis) return process.getBuiltinModule("fs").readFileSync(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.href} gave ${response.status}`);
  return response.arrayBuffer();
}

async function start([pause, ...later]: number[]): Promise<void> {
  try {
    ({ memory } = initSync({ module: await WebAssembly.compile(await bytes()) }));
  } catch (reason) {
    if (!pause) {
      loading = undefined;
      throw reason;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
    await start(later);
  }
}

/** After a failure, the next call starts afresh. */
export function load(): Promise<void> {
  return (loading ??= start(RETRIES_MS));
}
