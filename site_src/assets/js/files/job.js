/**
 * @typedef {{kind: string, name: string, bytes: ArrayBuffer}} Source
 * @typedef {import("./progress.js").Report} Report
 * @typedef {import("./row-table.js").Listing} Listing
 * @typedef {{verdict: string, html: string, listings: Record<string, Listing>}} Result
 */

// Some stages cannot report, and a phone may take minutes over them. The user can always cancel.
const QUIET_MS = 300_000;
const QUIET_ROWS_MS = 60_000;

/** One statement or batch, held in Python. It keeps its files' bytes, so that it can outlive the worker. */
export class Job {
  #python;
  #sources;
  #calculator;

  /** @param {import("../python.js").Python} python @param {Source[]} sources @param {string} calculator Empty for a statement. */
  constructor(python, sources, calculator) {
    this.#python = python;
    this.#sources = sources;
    this.names = sources.map(({ name }) => name);
    this.#calculator = calculator;
  }

  /** @param {(report: Report) => void} onProgress @returns {Promise<Result | {refusals: string[]}>} */
  work(onProgress) {
    const args = {
      kinds: this.#sources.map(({ kind }) => kind),
      names: this.names,
      calculator: this.#calculator,
    };
    const files = this.#sources.map(({ bytes }) => bytes);
    return this.#call("work", args, { files, onProgress });
  }

  /** @param {string} listing @param {string} query @param {number} start @param {number} stop */
  rows(listing, query, start, stop) {
    return this.#call("rows", { listing, query, start, stop }, { quietMs: QUIET_ROWS_MS });
  }

  /** @param {string} what @param {string} format @param {(report: Report) => void} onProgress @returns {Promise<Uint8Array<ArrayBuffer>>} */
  export(what, format, onProgress) {
    return this.#call("export", { what, file_format: format }, { onProgress });
  }

  /** @param {string} name @param {object} args @param {import("../python.js").CallOptions} [options] */
  #call(name, args, options) {
    return this.#python.call(`files.page.${name}`, args, { packs: ["files"], quietMs: QUIET_MS, ...options });
  }
}
