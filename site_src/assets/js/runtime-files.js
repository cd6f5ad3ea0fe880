import { carriedBy, joined } from "./encoding.js";
import { config, forgetScript, isFromFolder, loadScript, siteRoot } from "./site.js";

/**
 * @typedef {ArrayBuffer | string} RuntimeFile The file itself, or the gzipped base64 that its script carries.
 * @typedef {object} Runtime What the build says of the runtime.
 * @property {Record<string, {path: string, size?: number, gzipped: number}>} files With no size, it is only in its script.
 * @property {Record<string, string[]>} needs Each pack that is fetched with others, and those.
 */

export const ENGINE_SCRIPT = isFromFolder ? "text-of-pyodide.asm.mjs" : "pyodide.asm.mjs";
export const WASM = "pyodide.asm.wasm";
/** A folder starts Python anew on every page, but its files cost no download. So it has Python ready started. */
export const PYTHON = isFromFolder ? "snapshot.pack" : "core.pack";
export const START_FILES = [ENGINE_SCRIPT, PYTHON, WASM];

/** One file of the runtime on its way. It comes as bytes, so that its MIME type cannot matter. */
export class Download {
  #stopped = new AbortController();
  /** How much has arrived, from 0 to 1. */
  fraction = 0;
  onProgress = () => {};

  /** @param {string} name @param {boolean} afresh Ignore the browser's cache. */
  constructor(name, afresh) {
    const { path, size, gzipped } = config.runtime.files[name];
    this.name = name;
    /** What crosses the network: a guess, until the host has answered. */
    this.bytesSent = gzipped;
    /** @type {Promise<RuntimeFile>} */
    this.file = isFromFolder ? fromScript(name, `${path}.js`) : this.#fetch(path, size, gzipped, afresh);
  }

  stop() {
    this.#stopped.abort();
  }

  /** @param {string} path @param {number | undefined} size @param {number} gzipped @param {boolean} afresh */
  async #fetch(path, size, gzipped, afresh) {
    const request = (/** @type {string} */ address) =>
      fetch(siteRoot + address, { signal: this.#stopped.signal, cache: afresh ? "reload" : "default" }).catch(() => {
        throw new Error(`${this.name} could not be downloaded`);
      });
    const bare = size ? await request(path) : null;
    if (bare?.ok) {
      const bytes = await this.#read(bare, Number(size));
      if (bytes.length === size) return bytes.buffer;
    } else {
      // Hosts such as IIS refuse an extension that they do not know. All of them serve scripts.
      const script = await request(`${path}.js`);
      if (!script.ok) throw new Error(`${this.name} is missing (HTTP ${script.status})`);
      const carried = carriedBy(new TextDecoder().decode(await this.#read(script, (gzipped * 4) / 3)));
      if (carried) return carried;
    }
    throw new Error(`${this.name} arrived cut off or altered`);
  }

  /** @param {Response} response @param {number} size As expected. @returns Nothing, if it is cut short. */
  async #read({ body, headers }, size) {
    const isCompressed = headers.has("Content-Encoding");
    this.bytesSent = Number(headers.get("Content-Length")) || (isCompressed ? this.bytesSent : size);
    const reader = body?.getReader();
    const parts = [];
    let received = 0;
    try {
      for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
        parts.push(part.value);
        received += part.value.length;
        this.fraction = Math.min(1, received / size);
        this.onProgress();
      }
    } catch {
      return joined([]);
    }
    return joined(parts);
  }
}

/** Downloads that no interpreter has taken yet. Every script of the page shares them. */
globalThis.crownshareDownloads ??= new Map();

export const hasFetchedAhead = () => crownshareDownloads.size > 0;

/** Fetches what Python needs to start, without starting it. */
export function fetchAhead() {
  for (const name of START_FILES.filter((each) => !crownshareDownloads.has(each))) {
    const download = new Download(name, false);
    crownshareDownloads.set(name, download);
    download.file.catch(() => crownshareDownloads.delete(name));
  }
}

/** @param {string} name @param {boolean} afresh */
export function takeDownload(name, afresh) {
  const download = crownshareDownloads.get(name) ?? new Download(name, afresh);
  crownshareDownloads.delete(name);
  return download;
}

/** @param {string} name @param {string} path */
async function fromScript(name, path) {
  globalThis.crownshareFiles ??= {};
  if (!crownshareFiles[name])
    await (document.body || !document.currentScript ? loadScript(path) : loadBeforeBody(path));
  forgetScript(path);
  if (!crownshareFiles[name]) throw new Error(`${name}.js is cut off`);
  return crownshareFiles[name];
}

/**
 * A script that is added in the usual way waits until the page has been laid out. One that is written into the head
 * comes first, so Python starts on another core meanwhile.
 * @param {string} path
 */
function loadBeforeBody(path) {
  const address = new URL(path, siteRoot).href;
  return new Promise((resolve, reject) => {
    const settle = (/** @type {Event} */ { type, target }) => {
      if (!(target instanceof HTMLScriptElement && target.src === address)) return;
      if (type === "load") resolve(undefined);
      else reject(new Error(`${path.split("/").pop()} is missing or could not be read`));
    };
    for (const type of ["load", "error"]) document.addEventListener(type, settle, true);
    document.write(Object.assign(document.createElement("script"), { src: address }).outerHTML);
  });
}
