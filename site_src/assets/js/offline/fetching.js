/** Gets one listed file from the host, in whichever form the host will serve. */

import { carriedBy, fromBase64, gunzip, joined } from "../encoding.js";

const QUIET_MS = 45_000;

/**
 * @typedef {object} Listed
 * @property {number} size
 * @property {string} sha256
 * @property {string} [unlinked] Of a page: how the hash starts if the tags that hold links are left out.
 * @property {number} [parts] It is also published as this many gzipped parts.
 * @property {boolean} [carried] It is also published inside a script.
 * @property {boolean} [optional] The site works without it.
 */

export class StoreError extends Error {
  /** @param {import("./protocol.js").Cause} reason @param {string} [path] */
  constructor(reason, path) {
    super(`${reason} ${path ?? ""}`);
    this.reason = reason;
    this.path = path;
  }
}

/** @param {BufferSource} bytes */
async function sha256(bytes) {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** A page may differ in its links alone, which some hosts rewrite. @param {Listed} listed @param {Response} response */
export async function isSound(listed, response) {
  const bytes = await response.clone().arrayBuffer();
  if ((await sha256(bytes)) === listed.sha256) return true;
  if (!listed.unlinked) return false;
  const unlinked = new TextDecoder().decode(bytes).replace(/<(a|form|link) [^>]*>/g, "");
  return (await sha256(new TextEncoder().encode(unlinked))).startsWith(listed.unlinked);
}

export class Fetch {
  /**
   * @param {string} scope @param {string} path @param {Listed} listed
   * @param {AbortSignal} signal @param {(bytes: number) => void} onBytes How many have arrived in all.
   */
  constructor(scope, path, listed, signal, onBytes) {
    this.address = new URL(path, scope).href;
    this.path = path;
    this.listed = listed;
    this.signal = signal;
    this.onBytes = onBytes;
  }

  /** @param {Cache} cache Holds parts until the file is whole. @returns {Promise<Response>} Checked by its hash. */
  sound(cache) {
    const attempt = async (/** @type {RequestCache} */ mode) => {
      const response =
        (this.listed.parts && ((await this.#alreadyFetched()) ?? (await this.#inParts(cache, mode)))) ||
        (await this.#get(this.address, mode, this.onBytes)) ||
        (this.listed.carried && (await this.#fromScript(mode)));
      if (!response) throw new StoreError("missing", this.path);
      if (!(await isSound(this.listed, response))) throw new StoreError("altered", this.path);
      return response;
    };
    // What the browser already has saves a download, but may be of the last edition.
    return attempt("default").catch(() => attempt("reload"));
  }

  async #alreadyFetched() {
    const response = await this.#get(this.address, "only-if-cached").catch(() => null);
    return response && (await isSound(this.listed, response)) ? response : null;
  }

  /** @param {Cache} cache @param {RequestCache} mode */
  async #inParts(cache, mode) {
    const addresses = Array.from({ length: this.listed.parts ?? 0 }, (_, number) => `${this.address}.${number}.bin`);
    const parts = [];
    for (const address of addresses) {
      const response = (await cache.match(address)) ?? (await this.#get(address, mode));
      if (!response) return null;
      parts.push(new Uint8Array(await this.#unwrapped(async () => gunzip(await response.clone().arrayBuffer()))));
      await cache.put(address, response);
      this.onBytes((this.listed.size * parts.length) / addresses.length);
    }
    for (const address of addresses) await cache.delete(address);
    return new Response(joined(parts));
  }

  /** @param {RequestCache} mode */
  async #fromScript(mode) {
    const script = await this.#get(`${this.address}.js`, mode, this.onBytes);
    if (!script) return null;
    return this.#unwrapped(async () => {
      const gzipped = fromBase64(carriedBy(await script.text()));
      return new Response(this.path.endsWith(".pack") ? gzipped : await gunzip(gzipped));
    });
  }

  /** @template T @param {() => Promise<T>} unwrap */
  #unwrapped(unwrap) {
    return unwrap().catch(() => {
      throw new StoreError("altered", this.path);
    });
  }

  /** @param {string} address @param {RequestCache} mode @param {(bytes: number) => void} [onBytes] */
  #get(address, mode, onBytes = () => {}) {
    return fetchWhole(address, mode, this.signal, onBytes).catch(() => {
      throw new StoreError("network", this.path);
    });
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
    const response = await fetch(address, {
      cache,
      mode: cache === "only-if-cached" ? "same-origin" : "cors",
      signal: ended.signal,
    });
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
