// Keeps the site's own files, so that it works offline. The user's files never pass through here.

/** The build puts this before the script. */
declare const SITE: { readonly version: string; readonly files: readonly string[] };

interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

interface WorkerScope {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
}

const worker = globalThis as unknown as WorkerScope;
const home = worker.registration.scope;
// One host may serve several copies of the site.
const prefix = `paleopix ${home} `;
const cacheName = prefix + SITE.version;
// Some hosts redirect index.html to its folder, and a browser refuses a redirected page from a cache.
const addresses = new Set(SITE.files.map((name) => new URL(name === "index.html" ? "./" : name, home).href));

async function keepFiles(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll([...addresses].map((address) => new Request(address, { cache: "no-cache" })));
}

/** A new version waits until every page of the old one is closed, so none loses a script that it has yet to load. */
async function takeOver(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith(prefix) && name !== cacheName) await caches.delete(name);
  }
  await worker.clients.claim();
}

worker.addEventListener("install", (event) => event.waitUntil(keepFiles()));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname.replace(/\/index\.html$/, "/");
  if (event.request.method !== "GET" || !addresses.has(address)) return;
  event.respondWith(
    caches.match(address, { cacheName, ignoreVary: true }).then((kept) => kept ?? fetch(event.request)),
  );
});
