/**
 * What the parts of the page share: the wells as the user sees them, and the month on show.
 *
 * @typedef {import("../saved/format.js").Saved} Saved
 */

import { nothingSaved } from "../saved/format.js";
import { onSavedChange, readSaved } from "../saved/store.js";
import { Edits } from "./edits.js";

/** Sends "change" when any of it changes. */
export class Desk extends EventTarget {
  #stored = nothingSaved();
  #reads = 0;
  /** What is stored, with what has been typed since. */
  saved = nothingSaved();
  /** Why the store cannot be read, if it cannot. */
  problem = "";
  month = "";

  /** @param {import("./features.js").Call} call @param {AbortSignal} signal */
  constructor(call, signal) {
    super();
    this.call = call;
    this.signal = signal;
    this.edits = new Edits(signal);
    this.edits.addEventListener("change", () => this.#read());
    onSavedChange(() => this.#read(), signal);
  }

  async start() {
    const { saved, problem } = await readSaved();
    if (!problem) this.edits.recover(saved);
    await this.#read();
  }

  /** @param {() => void} listener */
  onChange(listener) {
    this.addEventListener("change", listener, { signal: this.signal });
  }

  /** @param {import("./edits.js").Cell} cell @param {string} text */
  type(cell, text) {
    this.edits.type(this.#stored, cell, text);
    this.saved = this.edits.applyTo({ ...this.saved });
    this.dispatchEvent(new Event("change"));
  }

  /** @param {string} month */
  showMonth(month) {
    this.month = month;
    this.dispatchEvent(new Event("change"));
  }

  async #read() {
    const read = ++this.#reads;
    const { saved, problem } = await readSaved();
    if (read !== this.#reads) return;
    if (!problem) this.edits.redoLostWrites(saved);
    this.#stored = saved;
    this.problem = problem;
    this.saved = this.edits.applyTo({ ...saved });
    this.dispatchEvent(new Event("change"));
  }
}
