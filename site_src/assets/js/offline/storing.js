/** Fills one edition's cache, in the service worker. Nothing goes in unless it matches its hash. */

import { cacheNames } from "./protocol.js";

const DOWNLOADS_AT_ONCE = 6;
const QUIET_MS = 45_000;

/** @typedef {Record<string, {size: number, sha256: string}>} FileList By path from the top of the site. */

export class StoreError extends Error {
  /** @param {import("./protocol.js").Cause} reason @param {string} [path] */
  constructor(reason, path) {
    super(`${reason} ${path ?? ""}`);
    this.reason = reason;
    this.path = path;
  }
}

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
    return Object.keys(this.files).every((path) => stored.has(this.#address(path)));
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
          const response = (await this.#soundCopy(path, others)) ?? (await this.#download(path, failed.signal, count));
          await cache.put(this.#address(path), response);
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

  /** @param {string} path @param {Response} response */
  async #isSound(path, response) {
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer()));
    return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === this.files[path].sha256;
  }

  /** @param {string} path @param {string[]} names Of the caches to look in. */
  async #soundCopy(path, names) {
    for (const name of names) {
      const response = await this.stored(path, name);
      if (response && (await this.#isSound(path, response).catch(() => false))) return response;
    }
    return null;
  }

  /** @param {string} path @param {AbortSignal} signal @param {(bytes: number) => void} onBytes */
  async #download(path, signal, onBytes) {
    const attempt = async (/** @type {RequestCache} */ cache) => {
      const response = await fetchWhole(this.#address(path), cache, signal, onBytes).catch(() => {
        throw new StoreError("network", path);
      });
      if (!response) throw new StoreError("missing", path);
      if (!(await this.#isSound(path, response))) throw new StoreError("altered", path);
      return response;
    };
    // What the browser already has saves a download, but may be of the last edition.
    return attempt("default").catch(() => attempt("reload"));
  }
}

/**
 * Gives up when the line goes quiet, however slow it is until then.
 * @param {string} address @param {RequestCache} cache @param {AbortSignal} signal
 * @param {(bytes: number) => void} onBytes How many have arrived in all.
 * @returns {Promise<Response | null>} Null if the host refuses it.
 */
async function fetchWhole(address, cache, signal, onBytes) {
  signal.throwIfAborted();
  const ended = new AbortController();
  const end = () => ended.abort();
  signal.addEventListener("abort", end, { signal: ended.signal });
  let timer = setTimeout(end, QUIET_MS);
  try {
    const response = await fetch(address, { cache, signal: ended.signal });
    if (!response.ok || !response.body) return null;
    const reader = response.body.getReader();
    const parts = [];
    let received = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      clearTimeout(timer);
      timer = setTimeout(end, QUIET_MS);
      parts.push(part.value);
      received += part.value.length;
      onBytes(received);
    }
    // A new response also forgets any redirect, which a browser would refuse for a page.
    const headers = new Headers(response.headers);
    for (const name of ["Content-Encoding", "Content-Length", "Vary"]) headers.delete(name);
    return new Response(new Blob(parts), { headers });
  } finally {
    clearTimeout(timer);
    end();
  }
}
