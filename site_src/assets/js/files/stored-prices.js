/** Python has this device's price table already, less any prices that may be an example's. This offers those. */

import { one } from "../dom.js";
import { doubtedPrices } from "../saved/example-prices.js";
import { onSavedChange, readSaved } from "../saved/store.js";

const COLUMNS = ["hop", "sop", "nop", "pgp"];

/** Sends "edit" when the stored prices, or the use of them, change. */
export class StoredPrices extends EventTarget {
  #box;
  /** @type {HTMLInputElement | undefined} */
  #tick;
  /** @type {import("../saved/example-prices.js").TableEntry[]} */
  #doubted = [];
  #problem = "";
  /** @type {string | null} */
  #stored = null;

  /** @param {HTMLElement | null} box Only the statement has one. @param {AbortSignal} signal */
  constructor(box, signal) {
    super();
    this.#box = box;
    this.#tick = box?.querySelector("input") ?? undefined;
    this.#tick?.addEventListener("change", () => this.dispatchEvent(new Event("edit")));
    onSavedChange(() => this.#follow(), signal);
    this.ready = this.#follow();
  }

  get #months() {
    return [...new Set(this.#doubted.map(({ month }) => month))].sort();
  }

  /** The doubted prices, if the user wants them. */
  get files() {
    if (!this.#tick?.checked || !this.#doubted.length) return [];
    const price = (/** @type {string} */ month, /** @type {string} */ column) =>
      this.#doubted.find((each) => each.month === month && each.column === column)?.price ?? "";
    const rows = this.#months.map((month) => [month, ...COLUMNS.map((column) => price(month, column))]);
    return [new File([[["month", ...COLUMNS], ...rows].join("\n")], "Stored prices that may be an example’s")];
  }

  /** What must be said beside a result. */
  get cautions() {
    if (this.#problem) return [`Your own price table, wells and choices were not used: ${this.#problem}.`];
    if (!this.#box || !this.#doubted.length) return [];
    const doubt = `The prices stored for ${this.#months.join(", ")} may be an example’s, and made up`;
    return [
      `${doubt}. They were ${this.#tick?.checked ? "used, as you asked" : "left out"}: review them on the Saved page.`,
    ];
  }

  async #follow() {
    const { saved, text, problem } = await readSaved();
    this.#problem = text === null ? "" : problem;
    this.#doubted = doubtedPrices(saved).filter(({ province }) => province === "sk");
    if (this.#box) {
      this.#box.hidden = !this.#doubted.length;
      one(this.#box, "[data-months]").textContent = this.#months.join(", ");
    }
    const stored = JSON.stringify([saved.prices.sk, saved.sheets, this.#doubted, this.#problem]);
    if (this.#stored !== null && stored !== this.#stored) this.dispatchEvent(new Event("edit"));
    this.#stored = stored;
  }
}
