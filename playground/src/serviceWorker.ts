// Keeps a copy of the site, so that it works offline.
//
// The page itself comes from the network whenever that answers, so a new release shows at the next
// visit. Every file that it loads is named after its content, so a page never gets another release's.

/** The parts of a service worker's scope that are used. TypeScript cannot check one beside the DOM's. */
interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate', listener: (event: { waitUntil(work: Promise<unknown>): void }) => void): void;
  addEventListener(type: 'fetch', listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void): void;
}

const scope = self as unknown as Scope;
const home = scope.registration.scope;
// Caches belong to the origin, which may serve several playgrounds.
const family = `dfac ${home} `;
const cacheName = family + RELEASE.digest;
const patienceMs = 3000;

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll([new Request(home, { cache: 'no-cache' }), ...RELEASE.files]);
  await scope.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

async function respond(request: Request): Promise<Response> {
  const { origin, pathname } = new URL(request.url);
  const isPage = [home, `${home}index.html`].includes(origin + pathname);
  const kept = await caches.match(isPage ? home : request, { cacheName, ignoreVary: true });
  if (kept === undefined) {
    return fetch(request);
  }
  if (!isPage) {
    return kept;
  }
  const fresh = await fetch(home, { cache: 'no-cache', signal: AbortSignal.timeout(patienceMs) }).catch(() => undefined);
  return fresh?.ok && !fresh.redirected ? fresh : kept;
}

scope.addEventListener('install', (event) => event.waitUntil(install()));
scope.addEventListener('activate', (event) => event.waitUntil(activate()));
scope.addEventListener('fetch', (event) => event.respondWith(respond(event.request)));

export {};
