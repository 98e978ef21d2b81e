// The service worker: one cache for each build, holding all of it. scripts/seal fills in the two constants.

const BUILD = "@BUILD@";
const FILES = "@FILES@".split(" ");

const service = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of Estiva may share a host, and with it the caches.
const family = `estiva ${service.registration.scope} `;

service.addEventListener("install", (event) => {
  const requests = ["./", ...FILES].map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(family + BUILD).then((cache) => cache.addAll(requests)));
});

service.addEventListener("activate", (event) => {
  const isOld = (/** @type {string} */ name) => name.startsWith(family) && name !== family + BUILD;
  const tidied = caches.keys().then((names) => Promise.all(names.filter(isOld).map((name) => caches.delete(name))));
  event.waitUntil(tidied.then(() => service.clients.claim()));
});

service.addEventListener("message", () => service.skipWaiting());

service.addEventListener("fetch", (event) => {
  const cached = caches.match(event.request, { cacheName: family + BUILD, ignoreSearch: true, ignoreVary: true });
  // A copy has no address of its own, so a worker keeps the query that it was asked for with.
  event.respondWith(cached.then((response) => (response ? new Response(response.body, response) : fetch(event.request))));
});
