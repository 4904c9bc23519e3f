// The one wasm instance that every element and every Lcd shares.
import { initSync } from "lcdlab-embed";

let loading: Promise<void> | undefined;
export let memory: WebAssembly.Memory | undefined;

async function bytes(url: URL): Promise<BufferSource> {
  if (url.protocol === "file:" && "process" in globalThis) return process.getBuiltinModule("fs").readFileSync(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.href} gave ${response.status}`);
  return response.arrayBuffer();
}

export function load(): Promise<void> {
  return (loading ??= (async () => {
    const module = await WebAssembly.compile(await bytes(new URL("lcdlab.wasm", import.meta.url)));
    ({ memory } = initSync({ module }));
  })());
}
