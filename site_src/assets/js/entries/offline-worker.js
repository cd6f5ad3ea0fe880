/**
 * The service worker: one for each edition. The browser lets it take over only if its install stored every file,
 * so an interrupted update leaves the last edition in charge.
 */

import { StoreError } from "../offline/fetching.js";
import { cacheNames, nameFor } from "../offline/protocol.js";
import { Edition } from "../offline/storing.js";

const worker = /** @type {OfflineWorker} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const edition = new Edition(scope, nameFor(scope) + BUILD, FILES);
const pages = new BroadcastChannel(nameFor(scope));
const byLowerCase = new Map(Object.keys(FILES).map((path) => [path.toLowerCase(), path]));
/** @type {AbortController | null} */
let storing = null;

/** @param {Omit<import("../offline/protocol.js").Report, "build">} news */
function report(news) {
  pages.postMessage({ build: BUILD, ...news });
}

async function store() {
  storing = new AbortController();
  let reported = -1;
  const onProgress = (/** @type {number} */ percent) => {
    if (percent > reported) report({ state: "storing", percent });
    reported = percent;
  };
  try {
    onProgress(0);
    await edition.store(storing.signal, onProgress);
  } catch (error) {
    const isFull = /** @type {Error} */ (error).name === "QuotaExceededError";
    const { reason, path } = error instanceof StoreError ? error : new StoreError(isFull ? "full" : "blocked");
    // A part is kept for the next try, unless it is what filled the device.
    if (isFull) await caches.delete(edition.cacheName);
    report({ state: "failed", cause: reason, path });
    throw error;
  } finally {
    storing = null;
  }
}

async function check() {
  report({ state: (await edition.isWhole().catch(() => false)) ? "kept" : "incomplete" });
}

async function takeOver() {
  for (const name of await cacheNames(scope)) if (name !== edition.cacheName) await caches.delete(name);
  await worker.clients.claim();
  await check();
}

/** The listed file at an address. Some hosts leave ".html" off, and lower the case. @param {string} address */
function pathAt(address) {
  const { origin, pathname } = new URL(address);
  if (!(origin + pathname).startsWith(scope)) return undefined;
  const path = (origin + pathname).slice(scope.length);
  const forms = [path, `${path}index.html`, `${path}.html`, `${path}/index.html`];
  return forms.map((each) => byLowerCase.get(each.toLowerCase())).find(Boolean);
}

worker.addEventListener("install", (event) => event.waitUntil(store().then(() => worker.skipWaiting())));
worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));

worker.addEventListener("message", (event) => {
  if (event.data === "stop") storing?.abort(new StoreError("stopped"));
  else if (storing) return;
  else if (event.data === "check") event.waitUntil(check());
  else if (event.data === "repair") event.waitUntil(store().then(check, () => {}));
});

// The scripts and rules of another build have other addresses, so they are never answered from this one.
worker.addEventListener("fetch", (event) => {
  const path = event.request.method === "GET" && pathAt(event.request.url);
  if (!path) return;
  const url = new URL(event.request.url);
  if (path.endsWith("/index.html") && !/\/(index(\.html)?)?$/.test(url.pathname)) {
    // A folder's page needs its slash, as its links are relative.
    url.pathname += "/";
    return event.respondWith(Promise.resolve(Response.redirect(url)));
  }
  const stored = edition.stored(path).catch(() => undefined);
  event.respondWith(stored.then((response) => response ?? fetch(event.request)));
});
