/**
 * A table of any length, of which only the rows in view are drawn. The table stays put in a tall track,
 * and scrolling the track changes its rows, so rows may differ in height.
 *
 * @typedef {object} Row
 * @property {string[]} cells
 * @property {[string, import("../calculator/fields.js").Values] | null} case
 * @property {string} tone
 * @property {import("./row-editor.js").Fix | null} fix
 * @property {Record<string, string> | null} about For the calculator to show beside its case.
 *
 * @typedef {{count: number, rows: Row[]}} Block
 * @typedef {{title: string, columns: {label: string, kind: string}[], filter: string, first: Block}} Listing
 *
 * @typedef {object} Services
 * @property {(query: string, start: number, stop: number) => Promise<Block | null>} fetch Null if it failed.
 * @property {(fix: import("./row-editor.js").Fix) => void} fix
 * @property {string} page The one that a calculator leads back to.
 */

import { caseFragment } from "../calculator/case-link.js";
import { allFrom, EXAMPLE } from "../calculator/origins.js";
import { all, one, within } from "../dom.js";
import { element } from "../element.js";
import { siteRoot } from "../site.js";
import { rowOrigin } from "./row-banner.js";

const BLOCK = 100;
const MOST_SHOWN_WHOLE = 25;
const ROWS_IN_VIEW = 12;
const MOST_PRINTED = 1000;
const PIXELS_PER_ROW = 40;
// Browsers cannot lay out an element much taller than twice this.
const LONGEST_TRACK = 8_000_000;
const PAUSE_BEFORE_FILTERING_MS = 150;

/** @param {number} count */
const written = (count) => count.toLocaleString("en-CA");

export class RowTable {
  #listing;
  #services;
  #box;
  #view;
  #table;
  #query = "";
  #count = 0;
  #first = 0;
  /** @type {Map<number, Row[]>} */
  #blocks = new Map();
  #isFetching = false;
  #isPrinting = false;

  /** @param {HTMLElement} box @param {Listing} listing @param {Services} services @param {AbortSignal} signal */
  constructor(box, listing, services, signal) {
    this.#box = box;
    this.#listing = listing;
    this.#services = services;
    box.append(/** @type {HTMLTemplateElement} */ (one(document, "#row-table")).content.cloneNode(true));
    this.#view = one(box, ".row-view");
    this.#table = one(box, "table");
    for (const named of [this.#view, this.#table]) named.setAttribute("aria-label", listing.title);
    one(box, ".row-title").textContent = listing.title;
    one(box, "thead tr").append(
      ...listing.columns
        .filter(({ kind }) => kind !== "under")
        .map(({ label, kind }) => element("th", { scope: "col", class: kind }, label)),
    );
    this.#setUpFilter();
    this.#setUpMoving();
    this.#setUpPrinting(signal);
    const sizes = new ResizeObserver(() => requestAnimationFrame(() => this.#fit()));
    sizes.observe(this.#table);
    signal.addEventListener("abort", () => sizes.disconnect());
    this.#restart("", listing.first);
  }

  get #size() {
    return this.#count <= MOST_SHOWN_WHOLE ? this.#count : ROWS_IN_VIEW;
  }

  get #lastStart() {
    return this.#count - this.#size;
  }

  get #range() {
    return Math.min(this.#lastStart * PIXELS_PER_ROW, LONGEST_TRACK);
  }

  #setUpFilter() {
    const label = one(this.#box, "label");
    if (!this.#listing.filter) return label.remove();
    label.prepend(this.#listing.filter);
    const input = /** @type {HTMLInputElement} */ (one(label, "input"));
    let timer = 0;
    const filter = async () => {
      const query = input.value;
      const block = await this.#services.fetch(query, 0, BLOCK);
      if (!block || query !== input.value) return;
      this.#restart(query, block);
      this.#view.scrollTop = 0;
      this.#fit();
      this.#announce();
    };
    input.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(filter, PAUSE_BEFORE_FILTERING_MS);
    });
  }

  #setUpMoving() {
    this.#view.addEventListener("scroll", () => {
      if (this.#isPrinting || Math.abs(this.#view.scrollTop - this.#offsetOf(this.#first)) < 2) return;
      this.#first = Math.min(Math.round((this.#view.scrollTop / this.#range) * this.#lastStart) || 0, this.#lastStart);
      this.#draw();
    });
    this.#view.addEventListener("keydown", (event) => {
      const { key } = event;
      const [page, whole] = [this.#size, this.#count];
      const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -whole, End: whole }[key];
      if (!step || !this.#lastStart) return;
      event.preventDefault();
      this.#move(step);
    });
    this.#box.addEventListener("click", (event) => {
      const button = within(event, "[data-turn]");
      if (!button) return;
      this.#move(button.dataset.turn === "next" ? this.#size : -this.#size);
      // Stacked on a phone, the rows are several screens long.
      if (this.#view.offsetHeight > innerHeight) this.#box.scrollIntoView();
    });
  }

  /** @param {AbortSignal} signal */
  #setUpPrinting(signal) {
    for (const name of ["beforeprint", "afterprint"]) {
      const redraw = () => {
        this.#isPrinting = name === "beforeprint";
        this.#draw();
        if (!this.#isPrinting) this.#view.scrollTop = this.#offsetOf(this.#first);
      };
      addEventListener(name, redraw, { signal });
    }
  }

  /** @param {number} row */
  #offsetOf(row) {
    return row && (row / this.#lastStart) * this.#range;
  }

  /** @param {number} step */
  #move(step) {
    this.#first = Math.max(0, Math.min(this.#first + step, this.#lastStart));
    this.#view.scrollTop = this.#offsetOf(this.#first);
    this.#draw();
    this.#announce();
  }

  /** @param {string} query @param {Block} block */
  #restart(query, block) {
    this.#query = query;
    this.#count = block.count;
    this.#blocks = new Map([[0, block.rows]]);
    this.#first = 0;
    this.#view.style.height = "";
    this.#table.setAttribute("aria-rowcount", String(block.count + 1));
    for (const button of all(this.#box, "[data-turn]")) button.hidden = !this.#lastStart;
    this.#draw();
  }

  /** A view that fits the screen only ever grows, so that the page does not jump as rows go by. */
  #fit() {
    if (this.#isPrinting) return;
    const view = this.#view;
    const track = one(view, ".row-track");
    const isGrowing = view.style.height && view.clientHeight < innerHeight;
    const height = Math.max(this.#table.offsetHeight + 1, isGrowing ? view.clientHeight : 0);
    track.style.height = this.#range ? `${height + this.#range}px` : "";
    view.style.height = this.#range ? `${height + view.offsetHeight - view.clientHeight}px` : "";
  }

  /** The rows that have arrived, up to the first that has not. @param {number} start @param {number} most */
  #rowsFrom(start, most) {
    const rows = [];
    for (let index = start; index < start + most; index++) {
      const row = this.#blocks.get(Math.floor(index / BLOCK))?.[index % BLOCK];
      if (!row) break;
      rows.push(row);
    }
    return rows;
  }

  #draw() {
    const start = this.#isPrinting ? 0 : this.#first;
    const rows = this.#rowsFrom(start, this.#isPrinting ? MOST_PRINTED : this.#size);
    const isWaiting = rows.length < this.#size;
    this.#table.setAttribute("aria-busy", String(isWaiting));
    this.#fetchLacking();
    if (isWaiting) return;
    const body = one(this.#table, "tbody");
    if (body.contains(document.activeElement)) this.#view.focus({ preventScroll: true });
    if (this.#first && body.childElementCount >= rows.length) this.#holdColumnWidths();
    body.replaceChildren(...rows.flatMap((row, place) => this.#rowElements(row, start + place)));
    const cut = this.#isPrinting && rows.length < this.#count ? ". Export the table for the rest." : "";
    one(this.#box, "[data-position]").textContent =
      this.#lastStart || this.#query ? this.#position(start, rows.length) + cut : "";
  }

  #holdColumnWidths() {
    const headings = all(this.#table, "thead th:not(.prose)");
    const widths = headings.map((heading) => heading.getBoundingClientRect().width);
    for (const [place, heading] of headings.entries()) heading.style.minWidth = `${Math.floor(widths[place])}px`;
  }

  /** @param {number} start @param {number} length */
  #position(start, length) {
    const matching = this.#query.trim() ? ` matching “${this.#query.trim()}”` : "";
    if (!this.#count) return `No rows${matching}`;
    return `Rows ${written(start + 1)} to ${written(start + length)} of ${written(this.#count)}${matching}`;
  }

  #announce() {
    one(this.#box, "[role=status]").textContent = this.#position(this.#first, this.#size);
  }

  /** One block at a time: those in view, and then those that printing needs, as it cannot wait. */
  async #fetchLacking() {
    const printed = Array.from({ length: MOST_PRINTED / BLOCK }, (_, number) => number * BLOCK);
    const number = [this.#first, this.#first + this.#size - 1, ...printed]
      .filter((row) => row >= 0 && row < this.#count)
      .map((row) => Math.floor(row / BLOCK))
      .find((wanted) => !this.#blocks.has(wanted));
    if (number === undefined || this.#isFetching) return;
    const blocks = this.#blocks;
    this.#isFetching = true;
    const block = await this.#services.fetch(this.#query, number * BLOCK, (number + 1) * BLOCK);
    this.#isFetching = false;
    if (!block) return;
    blocks.set(number, block.rows);
    if (this.#table.getAttribute("aria-busy") === "true") this.#draw();
    else this.#fetchLacking();
  }

  /** @param {Row} row @param {number} index @returns {HTMLElement[]} The row, and any text that goes under it. */
  #rowElements(row, index) {
    const [name, ...texts] = row.cells;
    const cells = texts.map((text, place) => ({ text, ...this.#listing.columns[place + 1] }));
    const beside = cells.filter(({ kind }) => kind !== "under");
    const main = element(
      "tr",
      { "aria-rowindex": String(index + 2), class: row.tone },
      element("th", { scope: "row" }, this.#link(row, name)),
      ...beside.map(({ text, kind, label }) => {
        const content = kind === "fix" && text ? this.#fixButton(row, text) : text;
        return element("td", { class: kind, "data-label": label }, ...(text ? [content] : []));
      }),
    );
    const under = cells
      .filter(({ kind, text }) => kind === "under" && text)
      .map(({ text, label }) => {
        const cell = element("td", { colspan: String(beside.length + 1) }, element("b", {}, `${label}: `), text);
        return element("tr", { class: "under" }, cell);
      });
    return [main, ...under];
  }

  /** The new tab may close itself, to lead back here. @param {Row} row @param {string} name */
  #link({ case: linked, about }, name) {
    if (!linked) return name;
    const [calculator, values] = linked;
    const origins = [
      ...(this.#box.closest("[data-from-sample]") ? allFrom(values, EXAMPLE) : []),
      ...(about ? rowOrigin(this.#services.page, about) : []),
    ];
    const href = `${siteRoot}calculators/${calculator}.html${caseFragment(calculator, values, origins)}`;
    return element("a", { href, target: "_blank", rel: "opener" }, name);
  }

  /** @param {Row} row @param {string} label */
  #fixButton({ fix }, label) {
    if (!fix) return "";
    const name = `${label} row ${fix.places[0][1]} of ${fix.places[0][0]}`;
    const button = element("button", { type: "button", class: "quiet", "aria-label": name }, label);
    button.addEventListener("click", () => this.#services.fix(fix));
    return button;
  }
}
