/** Fills one edition's cache, in the service worker. Nothing goes in unless it matches its hash. */

import { Fetch, isSound, StoreError } from "./fetching.js";
import { cacheNames } from "./protocol.js";

const DOWNLOADS_AT_ONCE = 6;

/** @typedef {Record<string, import("./fetching.js").Listed>} FileList By path from the top of the site. */

export class Edition {
  /** @param {string} scope @param {string} cacheName @param {FileList} files */
  constructor(scope, cacheName, files) {
    this.scope = scope;
    this.cacheName = cacheName;
    this.files = files;
  }

  async isWhole() {
    if (!(await caches.has(this.cacheName))) return false;
    const stored = new Set((await (await caches.open(this.cacheName)).keys()).map((request) => request.url));
    return Object.keys(this.files).every((path) => this.files[path].optional || stored.has(this.#address(path)));
  }

  /** @param {string} path @param {string} cacheName */
  stored(path, cacheName = this.cacheName) {
    return caches.match(this.#address(path), { cacheName });
  }

  /**
   * Takes up where an earlier try stopped, and copies what another edition has unchanged.
   * @param {AbortSignal} stop @param {(percent: number) => void} onProgress
   */
  async store(stop, onProgress) {
    const cache = await caches.open(this.cacheName);
    const others = (await cacheNames(this.scope)).filter((name) => name !== this.cacheName);
    const waiting = Object.keys(this.files);
    const total = waiting.reduce((sum, path) => sum + this.files[path].size, 0);
    const failed = new AbortController();
    let done = 0;
    const work = async () => {
      for (let path = waiting.pop(); path && !failed.signal.aborted; path = waiting.pop()) {
        const { size } = this.files[path];
        let counted = 0;
        const count = (/** @type {number} */ bytes) => {
          done += Math.max(0, Math.min(bytes, size) - counted);
          counted = Math.max(counted, Math.min(bytes, size));
          onProgress(Math.floor((100 * done) / total));
        };
        if (!(await this.#soundCopy(path, [this.cacheName]))) {
          const response =
            (await this.#soundCopy(path, others)) ??
            (await new Fetch(this.scope, path, this.files[path], failed.signal, count).sound(cache).catch((error) => {
              if (!(this.files[path].optional && error.reason === "missing")) throw error;
            }));
          if (response) await cache.put(this.#address(path), response);
        }
        count(size);
      }
    };
    if (stop.aborted) failed.abort(stop.reason);
    stop.addEventListener("abort", () => failed.abort(stop.reason));
    await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, () => work().catch((error) => failed.abort(error))));
    failed.signal.throwIfAborted();
    if (!(await this.isWhole())) throw new StoreError("blocked");
  }

  /** @param {string} path */
  #address(path) {
    return new URL(path, this.scope).href;
  }

  /** @param {string} path @param {string[]} names Of the caches to look in. */
  async #soundCopy(path, names) {
    for (const name of names) {
      const response = await this.stored(path, name);
      if (response && (await isSound(this.files[path], response).catch(() => false))) return response;
    }
    return null;
  }
}
