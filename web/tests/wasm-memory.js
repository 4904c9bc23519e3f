// The size of the page's wasm memory, which nothing on the page shows.

/** Call it before the page loads. Gives a function that measures the memory, in bytes. */
export async function watchWasmMemory(page) {
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (...all) => (window.instantiated = await instantiate(...all));
  });
  return () => page.evaluate(() => window.instantiated.instance.exports.memory.buffer.byteLength);
}
