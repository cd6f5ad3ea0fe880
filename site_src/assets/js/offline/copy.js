/** The copy of the site that this browser keeps, as a page sees it. */

import { siteRoot } from "../site.js";
import { cacheNames, nameFor } from "./protocol.js";

const WORKER = `${siteRoot}service-worker.js`;
const STAY_EVERY_MS = 2000;

/** Undefined from a folder, on plain HTTP, and where the browser forbids it. */
export function serviceWorkers() {
  try {
    return location.protocol.startsWith("http") ? navigator.serviceWorker : undefined;
  } catch {
    return undefined;
  }
}

/** A copy of the site in a folder above this one has a worker too, which is not ours. */
export function isServedFromCopy() {
  return serviceWorkers()?.controller?.scriptURL === WORKER;
}

export async function ourRegistration() {
  const registration = await serviceWorkers()?.getRegistration(siteRoot);
  return registration?.scope === siteRoot ? registration : undefined;
}

/** @param {(report: import("./protocol.js").Report) => void} listener @param {AbortSignal} [signal] */
export function onReport(listener, signal) {
  const channel = new BroadcastChannel(nameFor(siteRoot));
  channel.onmessage = ({ data }) => {
    if (data.state === "storing") keepAwake();
    listener(data);
  };
  signal?.addEventListener("abort", () => channel.close());
}

let isKeepingAwake = false;

/** Firefox ends a worker that has had no event for a minute, even in the middle of storing. */
async function keepAwake() {
  if (isKeepingAwake) return;
  isKeepingAwake = true;
  const registration = await ourRegistration().catch(() => undefined);
  const storer = registration?.installing ?? registration?.active;
  const timer = setInterval(() => storer?.postMessage("stay"), STAY_EVERY_MS);
  const finished = new AbortController();
  const finish = () => {
    clearInterval(timer);
    finished.abort();
    isKeepingAwake = false;
  };
  const { signal } = finished;
  onReport(({ state }) => state === "failed" && finish(), signal);
  if (storer?.state === "installing") storer.addEventListener("statechange", finish, { signal });
  else onReport(({ state }) => state === "kept" && finish(), signal);
}

/** Whether anything is stored, if only part of an edition. */
export async function takesSpace() {
  return (await cacheNames(siteRoot)).length > 0;
}

/** Has the worker report on the copy, and the browser fetch any newer edition. */
export async function lookForEdition() {
  try {
    const registration = await ourRegistration();
    registration?.active?.postMessage("check");
    if (navigator.onLine) await registration?.update();
  } catch {
    // With no signal there is nothing to learn.
  }
}

/** Starts storing, which the worker reports on. @returns {Promise<ServiceWorkerRegistration | undefined>} */
export async function keep() {
  // Asks the browser not to clear it when space runs short. A refusal changes nothing else.
  navigator.storage?.persist?.().catch(() => {});
  const registration = await serviceWorkers()?.register(WORKER, { updateViaCache: "none" });
  if (registration?.active) await registration.update().catch(() => {});
  if (!registration?.installing) registration?.active?.postMessage("repair");
  return registration;
}

export async function remove() {
  const registration = await ourRegistration();
  for (const worker of [registration?.installing, registration?.active]) worker?.postMessage("stop");
  await registration?.unregister();
  for (const name of await cacheNames(siteRoot)) await caches.delete(name);
  noteBuildSeen(null);
}

/** @param {string | null} build @returns {string | null} The one that was noted before. */
export function noteBuildSeen(build) {
  const key = `${nameFor(siteRoot)}build seen, version 1`;
  try {
    const before = localStorage.getItem(key);
    if (build) localStorage.setItem(key, build);
    else localStorage.removeItem(key);
    return before;
  } catch {
    return null;
  }
}
