/**
 * @typedef {{kind: string, name: string, bytes: ArrayBuffer}} Source
 * @typedef {{sources: Source[], calculator: string, cautions: string[]}} Given The calculator is empty for a statement.
 * @typedef {import("./progress.js").Report} Report
 * @typedef {import("./row-table.js").Listing} Listing
 * @typedef {{verdict: string, total: string, html: string, listings: Record<string, Listing>}} Result
 *
 * @typedef {object} Read What comes with a result or a refusal.
 * @property {import("./readings.js").Reading[]} readings
 * @property {number} tables How many of those were loaded, and so have rows to show.
 * @property {Record<string, string>} edits What each edit that was applied changed, by its place in the list.
 */

// Some stages cannot report, and a phone may take minutes over them. The user can always cancel.
const QUIET_MS = 300_000;
const QUIET_ROWS_MS = 60_000;

/** One statement or batch, held in Python. It keeps its files' bytes, so that it can outlive the worker. */
export class Job {
  #python;
  #changes;

  /** @param {import("../python.js").Python} python @param {Given} given @param {object} changes The user's own. */
  constructor(python, given, changes) {
    this.#python = python;
    this.given = given;
    this.#changes = structuredClone(changes);
  }

  /** @param {(report: Report) => void} onProgress @returns {Promise<Read & (Result | {refusals: string[]})>} */
  work(onProgress) {
    const { sources, ...rest } = this.given;
    const args = { kinds: sources.map(({ kind }) => kind), names: sources.map(({ name }) => name), ...rest };
    return this.#call("work", { ...args, ...this.#changes }, { files: sources.map(({ bytes }) => bytes), onProgress });
  }

  /** @param {string} listing @param {string} query @param {number} start @param {number} stop */
  rows(listing, query, start, stop) {
    return this.#call("rows", { listing, query, start, stop }, { quietMs: QUIET_ROWS_MS });
  }

  /** One of the user's own tables. @param {string} listing @returns {Promise<Listing>} */
  table(listing) {
    return this.#call("table", { listing });
  }

  /** @param {[string, number][]} places @returns {Promise<import("./row-editor.js").WrittenRow[]>} */
  written(places) {
    return this.#call("written", { places });
  }

  /**
   * @param {string} what @param {string} format @param {(report: Report) => void} onProgress
   * @returns {Promise<Uint8Array<ArrayBuffer> | {refusal: string}>}
   */
  export(what, format, onProgress) {
    return this.#call("export", { what, file_format: format }, { onProgress });
  }

  /** @param {string} name @param {object} args @param {import("../python.js").CallOptions} [options] */
  #call(name, args, options) {
    return this.#python.call(`files.page.${name}`, args, { packs: ["files"], quietMs: QUIET_MS, ...options });
  }
}
