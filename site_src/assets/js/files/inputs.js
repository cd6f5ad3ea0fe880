import { all, one, within } from "../dom.js";
import { siteRoot } from "../site.js";
import { download } from "./download.js";
import { KeptWells } from "./kept-wells.js";
import { StoredPrices } from "./stored-prices.js";
import { TableInput } from "./table-input.js";

/** @typedef {{maxBytes: number, files: Record<string, string>}} PageData Files are named as they are downloaded. */

/**
 * All that the form holds. Sends an "edit" event whenever a result would no longer follow from it, and before that
 * "production" where the production is what changed.
 */
export class Inputs extends EventTarget {
  #form;
  #tables;
  /** @type {PageData} */
  #data;
  /** @type {HTMLSelectElement | null} */
  #menu;
  #prices;
  /** @type {KeptWells | null} */
  keptWells = null;

  /** @param {HTMLFormElement} form @param {AbortSignal} signal */
  constructor(form, signal) {
    super();
    this.#form = form;
    this.#data = JSON.parse(one(form, "[data-page-data]").textContent ?? "");
    this.#menu = form.querySelector("select[name=calculator]");
    this.#tables = all(form, "[data-table]").map((box) => new TableInput(box, this.#data.maxBytes));
    for (const table of this.#tables) table.addEventListener("edit", () => this.#edited(table));
    this.#menu?.addEventListener("change", () => this.useSample(false));
    this.#prices = new StoredPrices(form.querySelector("[data-doubted-prices]"), signal);
    this.#prices.addEventListener("edit", () => this.#edited());
    const wells = this.#tables.find(({ kind }) => kind === "wells");
    if (wells) this.#offerKeptWells(wells, signal);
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
    this.#draw();
  }

  /** Empty on the statement page. */
  get calculator() {
    return this.#menu?.value ?? "";
  }

  /** The tables in which a sample stands. */
  get samples() {
    return this.#tables.filter((table) => table.sample);
  }

  /** In every table, or in none. @param {boolean} isSample */
  useSample(isSample) {
    for (const table of this.#tables) {
      const name = `illustrative-${this.calculator || table.kind}.csv`;
      table.sample = isSample ? new File([this.#data.files[name]], name) : null;
      table.complain("");
    }
    this.#edited(this.#tables.find(({ kind }) => kind === "production"));
  }

  /** Leaves only the prices, and the wells that are kept on the device. */
  startNextMonth() {
    for (const table of this.#tables) if (table.kind !== "prices") table.clear();
    if (this.keptWells) this.keptWells.isUsed = true;
    this.useSample(false);
    this.#tables.find(({ kind }) => kind === "production")?.focus();
  }

  /** Marks each table that is lacking, and goes to the first. */
  async check() {
    await Promise.all([this.#prices.ready, this.keptWells?.ready]);
    const lacking = this.#tables.filter((table) => {
      const { length } = table.files;
      const isLacking = table.isRequired && !length && !(table.kind === "wells" && this.#usesKeptWells);
      const isTooMany = this.calculator && length > 1;
      if (isTooMany) table.complain("Give one table at a time: remove a file, or clear the pasted cells.");
      else table.complain(isLacking ? `Add the ${table.kind}: choose a file, or paste the cells.` : "");
      return isTooMany || isLacking;
    });
    lacking[0]?.focus();
    return !lacking.length;
  }

  /** @returns {Promise<import("./job.js").Given>} */
  async read() {
    const usesStoredPrices = !this.samples.some(({ kind }) => kind === "prices");
    const chosen = [
      ...this.#tables.flatMap(({ kind, files }) => files.map((file) => ({ kind, file }))),
      ...(usesStoredPrices ? this.#prices.files : []).map((file) => ({ kind: "prices", file })),
    ];
    const { maxBytes } = this.#data;
    if (chosen.reduce((sum, { file }) => sum + file.size, 0) > 2 * maxBytes) {
      throw new Error(`the files together are more than the limit of ${(2 * maxBytes) / 1e6} MB`);
    }
    const own = await Promise.all(
      chosen.map(async ({ kind, file }) => {
        const bytes = await file.arrayBuffer().catch(() => {
          throw new Error(`${file.name} was changed or moved after you chose it, or is a folder. Choose it again`);
        });
        // A row is known by its file's name, so two different files must not share one.
        const isNamesake = chosen.some((other) => other.file.name === file.name && other.file.size !== file.size);
        return { kind, name: isNamesake ? `${file.name} (${kind})` : file.name, bytes };
      }),
    );
    const hasTracts = own.some(({ kind }) => kind === "tracts");
    const kept = (this.#usesKeptWells && (await this.keptWells?.read())) || [];
    return {
      sources: [...kept.filter(({ kind }) => kind === "wells" || !hasTracts), ...own],
      calculator: this.calculator,
      cautions: [...this.#aboutSamples(), ...(usesStoredPrices ? this.#prices.cautions : [])],
    };
  }

  get #usesKeptWells() {
    return Boolean(this.keptWells?.isUsed) && !this.samples.some(({ kind }) => kind === "wells");
  }

  /** @param {TableInput} wells @param {AbortSignal} signal */
  #offerKeptWells(wells, signal) {
    const kept = new KeptWells(one(wells.box, "[data-kept-wells]"), () => wells.ownFiles.length > 0, signal);
    this.keptWells = kept;
    kept.addEventListener("edit", () => this.#edited());
    one(wells.box, "[data-kept-wells]").addEventListener("change", () => {
      wells.sample = null;
      wells.complain("");
      this.#draw();
    });
    // A list that is chosen takes the place of the kept one, unless the user ticks that again.
    let hadFiles = false;
    wells.addEventListener("edit", () => {
      if (!hadFiles && wells.ownFiles.length) kept.isUsed = false;
      hadFiles = wells.ownFiles.length > 0;
    });
  }

  #aboutSamples() {
    const kinds = this.samples.map(({ kind }) => (kind === "previous" ? "earlier statement" : kind));
    if (!kinds.length) return [];
    if (!this.#tables.some((table) => !table.sample && table.files.length) && this.#tables[0].sample) {
      return ["Illustrative: this is sample data, made up to show how the page works."];
    }
    return [`Illustrative: beside your own files, these tables are still made-up samples: ${kinds.join(", ")}.`];
  }

  /** @param {TableInput} [table] */
  #edited(table) {
    if (table?.kind === "production") {
      this.keptWells?.forgetOpening();
      this.dispatchEvent(new Event("production"));
    }
    this.#draw();
    this.dispatchEvent(new Event("edit"));
  }

  #draw() {
    const end = one(this.#form, "[data-end-sample]");
    end.hidden = !this.samples.length;
    end.textContent = this.samples.some((table) => table.ownFiles.length) ? "Back to my files" : "Clear the sample";
    if (!this.#menu) return;
    one(this.#form, "[data-summary]").textContent = this.#menu.selectedOptions[0].dataset.about ?? "";
    one(this.#form, "[data-reference]").setAttribute("href", `${siteRoot}calculators/${this.calculator}.html`);
  }
}
