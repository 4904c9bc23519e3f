// Everything of the page that is not wasm. It loads beside the wasm, which does not wait for it.
// oxlint-disable-next-line import/no-unassigned-import -- It defines <script-editor>.
import "./editor.ts";

// A page that is served over plain HTTP has no service workers, and simply needs its server.
navigator.serviceWorker?.register("sw.js").catch(() => {});
