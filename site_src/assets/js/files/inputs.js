import { all, messageOf, one, within } from "../dom.js";
import { saskatchewanPrices } from "../saved/prices.js";
import { onSavedChange } from "../saved/store.js";
import { siteRoot } from "../site.js";
import { download } from "./download.js";
import { TableInput } from "./table-input.js";

/**
 * @typedef {import("./job.js").Source} Source
 * @typedef {{maxBytes: number, files: Record<string, string>}} PageData Files are named as they are downloaded.
 */

/** All that the form holds. Sends an "edit" event whenever a result would no longer follow from it. */
export class Inputs extends EventTarget {
  #form;
  #tables;
  /** @type {PageData} */
  #data;
  /** @type {HTMLSelectElement | null} */
  #menu;
  /** @type {HTMLInputElement | null} */
  #savedPrices;
  /** @type {{csv: string, caution: string} | null} */
  #pricesRead = null;
  isSample = false;

  /** @param {HTMLFormElement} form @param {AbortSignal} signal */
  constructor(form, signal) {
    super();
    this.#form = form;
    this.#data = JSON.parse(one(form, "[data-page-data]").textContent ?? "");
    this.#menu = form.querySelector("select[name=calculator]");
    this.#savedPrices = form.querySelector("[name=saved-prices]");
    this.#tables = all(form, "[data-table]").map((box) => new TableInput(box, this.#data.maxBytes));
    for (const table of this.#tables) table.addEventListener("edit", () => this.useSample(false));
    for (const control of [this.#menu, this.#savedPrices]) {
      control?.addEventListener("change", () => this.useSample(false));
    }
    form.addEventListener("click", (event) => {
      const name = within(event, "[data-download]")?.dataset.download?.replace("*", this.calculator);
      if (name) download(name, this.#data.files[name]);
      if (within(event, "[data-end-sample]")) {
        this.useSample(false);
        one(form, "[data-sample]").focus();
      }
    });
    // A file dropped beside a box would open in place of the page.
    for (const name of /** @type {const} */ (["dragover", "drop"])) {
      addEventListener(name, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(), {
        signal,
      });
    }
    onSavedChange(() => this.#checkSavedPrices(), signal);
    this.#draw();
  }

  /** Empty on the statement page. */
  get calculator() {
    return this.#menu?.value ?? "";
  }

  get #usesSavedPrices() {
    return Boolean(this.#savedPrices?.checked) && !this.isSample;
  }

  /** What must be said beside a result about where its figures came from. */
  get caution() {
    if (this.isSample) return "Illustrative: this is sample data, made up to show how the page works.";
    return this.#usesSavedPrices ? (this.#pricesRead?.caution ?? "") : "";
  }

  /** Samples replace all of the user's tables or none, so that the two are never mixed. @param {boolean} isSample */
  useSample(isSample) {
    this.isSample = isSample;
    for (const table of this.#tables) {
      const name = `illustrative-${this.calculator || table.kind}.csv`;
      table.sample = isSample ? new File([this.#data.files[name]], name) : null;
      table.complain("");
    }
    this.#draw();
    this.dispatchEvent(new Event("edit"));
  }

  /** Marks each table that is lacking, and goes to the first. */
  check() {
    const lacking = this.#wanted().filter((table) => {
      const { length } = table.files;
      const isTooMany = this.calculator && length > 1;
      if (isTooMany) table.complain("Give one table at a time: remove a file, or clear the pasted cells.");
      else
        table.complain(table.isRequired && !length ? `Add the ${table.kind}: choose a file, or paste the cells.` : "");
      return isTooMany || (table.isRequired && !length);
    });
    lacking[0]?.focus();
    return !lacking.length;
  }

  /** @returns {Promise<Source[]>} */
  async read() {
    const chosen = this.#wanted().flatMap(({ kind, files }) => files.map((file) => ({ kind, file })));
    const { maxBytes } = this.#data;
    if (chosen.reduce((sum, { file }) => sum + file.size, 0) > 2 * maxBytes) {
      throw new Error(`the files together are more than the limit of ${(2 * maxBytes) / 1e6} MB`);
    }
    if (this.#usesSavedPrices) {
      this.#pricesRead = await saskatchewanPrices();
      const file = new File([this.#pricesRead.csv], "The price table on this device");
      if (file.size) chosen.push({ kind: "prices", file });
    }
    return Promise.all(
      chosen.map(async ({ kind, file }) => {
        const bytes = await file.arrayBuffer().catch(() => {
          throw new Error(`${file.name} was changed or moved after you chose it, or is a folder. Choose it again`);
        });
        return { kind, name: file.name, bytes };
      }),
    );
  }

  #wanted() {
    return this.#tables.filter((table) => table.kind !== "prices" || !this.#usesSavedPrices);
  }

  async #checkSavedPrices() {
    if (!this.#usesSavedPrices || this.#pricesRead === null) return;
    const prices = await saskatchewanPrices().catch(messageOf);
    if (JSON.stringify(prices) !== JSON.stringify(this.#pricesRead)) this.dispatchEvent(new Event("edit"));
  }

  #draw() {
    const end = one(this.#form, "[data-end-sample]");
    end.hidden = !this.isSample;
    end.textContent = this.#tables.some((table) => table.ownFiles.length) ? "Back to my files" : "Clear the sample";
    for (const table of this.#tables) one(table.box, ".own-table").hidden = !this.#wanted().includes(table);
    if (!this.#menu) return;
    one(this.#form, "[data-summary]").textContent = this.#menu.selectedOptions[0].dataset.about ?? "";
    one(this.#form, "[data-reference]").setAttribute("href", `${siteRoot}calculators/${this.calculator}.html`);
  }
}
