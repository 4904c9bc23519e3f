// Does one job of crates/wasm-tools. The page starts a worker for each job, and ends it after.
import init, { serve, type Request, type Response } from "lcdlab-wasm-tools";

/** Filled in by bundle.mjs. */
declare const TOOLS_WASM: string;

self.addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  try {
    await init({ module_or_path: new URL(TOOLS_WASM, import.meta.url) });
    serve(request);
  } catch (fault) {
    const reason = `This could not be done (${String(fault)}). Reload the page, and try again.`;
    postMessage({ Failed: { reason } } satisfies Response);
  }
});
