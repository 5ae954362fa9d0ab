// The service worker. The page fills its cache, and it answers from that when the site cannot be reached.

addEventListener("activate", (event) => event.waitUntil(clients.claim()));

addEventListener("fetch", (event) => {
  const { request } = event;
  if (!request.url.startsWith(registration.scope)) return;
  const kept = () => caches.match(request.mode === "navigate" ? "./" : request, { cacheName: registration.scope });

  // A module's name changes with its contents, so a copy of one is never stale.
  const isModule = request.url.endsWith(".bin");
  event.respondWith(isModule ? kept().then((copy) => copy ?? fetch(request)) : fetch(request).catch(kept));
});
