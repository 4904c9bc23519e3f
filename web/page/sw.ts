// Keeps a copy of one whole release for when there is no network. The network always comes first,
// so a new release shows on the next load.

/** Filled in by bundle.mjs. A new release changes them, which makes the browser install this again. */
declare const FILES: string[];
declare const RELEASE: string;
declare const self: ServiceWorkerGlobalScope;

// One host may carry several copies of the site.
const PREFIX = `lcdlab ${self.registration.scope} `;

async function install(): Promise<void> {
  const cache = await caches.open(PREFIX + RELEASE);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + RELEASE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const fresh = await fetch(request, { cache: "no-cache" }).catch(() => Response.error());
  if (fresh.ok || fresh.type === "opaqueredirect") return fresh;
  const path = new URL(request.url).pathname.replace(/\/$/, "/index.html");
  return (await caches.match(path, { cacheName: PREFIX + RELEASE })) ?? fresh;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  const file = url.slice(self.registration.scope.length).replace(/[?#].*/, "") || "index.html";
  if (method === "GET" && url.startsWith(self.registration.scope) && FILES.includes(file))
    event.respondWith(respond(event.request));
});

// oxlint-disable-next-line unicorn/require-module-specifiers -- Makes this a module, so that `self` can be redeclared.
export {};
