// Does one job of web/tools, and reports. The page starts a worker for each job, and ends it after.
import init, * as tools from "lcdlab-tools";

self.addEventListener("message", async ({ data: [name, ...parameters] }: MessageEvent<[string, ...unknown[]]>) => {
  try {
    await init({ module_or_path: new URL("worker.wasm", import.meta.url) });
    postMessage((tools as unknown as Record<string, (...all: unknown[]) => unknown>)[name]!(...parameters));
  } catch (reason) {
    // Rust's own refusals are strings; anything else is a fault.
    postMessage(typeof reason === "string" ? reason : `This could not be done (${String(reason)}). Reload the page, and try again.`);
  }
});
