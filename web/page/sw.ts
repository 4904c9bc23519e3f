// Keeps a copy of one whole release for when there is no network. The network comes first unless it
// stalls, so a new release shows on the next load.

/** Filled in by bundle.mjs. A new release changes them, which makes the browser install this again. */
declare const FILES: string[];
declare const RELEASE: string;
declare const self: ServiceWorkerGlobalScope;

// One host may carry several copies of the site.
const PREFIX = `lcdlab ${self.registration.scope} `;
/** How long the network has for a file of which there is a copy. */
const STALL_MS = 3000;
/** Such a name means the same bytes in every release. */
const HASHED = /^[^/]+-(?:[0-9A-Z]{8}|[0-9a-f]{12,16})(?:_bg)?\.(?:js|wasm)$/;

/** The engines for firmware are large, so they are kept only once they have been used. */
const isForLater = (file: string): boolean => file.startsWith("firmware-");

async function install(): Promise<void> {
  const cache = await caches.open(PREFIX + RELEASE);
  await cache.addAll(FILES.filter((file) => !isForLater(file)).map((file) => new Request(file, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + RELEASE);
  // The last one stays, for tabs that are still open.
  await Promise.all(old.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function fetchAndKeep(request: Request, file: string): Promise<Response> {
  const response = await fetch(request);
  const copy = response.ok && response.clone();
  if (copy) void caches.open(PREFIX + RELEASE).then((cache) => cache.put(file, copy));
  return response;
}

async function respond(request: Request, file: string): Promise<Response> {
  const copy = await caches.match(file, { cacheName: PREFIX + RELEASE });
  if (!copy) return fetch(request);
  const fresh = fetch(request, { cache: "no-cache" }).then(async (response) => {
    // A body can stall too.
    await response.clone().arrayBuffer();
    return response.ok || response.type === "opaqueredirect" ? response : copy;
  });
  const stalled = new Promise<Response>((resolve) => setTimeout(resolve, STALL_MS, copy));
  return Promise.race([fresh.catch(() => copy), stalled]);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method !== "GET" || !url.startsWith(self.registration.scope)) return;
  const file = url
    .slice(self.registration.scope.length)
    .replace(/[?#].*/, "")
    .replace(/(^|\/)$/, "$1index.html");
  if (HASHED.test(file))
    event.respondWith(caches.match(file).then((copy) => copy ?? fetchAndKeep(event.request, file)));
  else if (FILES.includes(file)) event.respondWith(respond(event.request, file));
});

// oxlint-disable-next-line unicorn/require-module-specifiers -- Makes this a module, so that `self` can be redeclared.
export {};
