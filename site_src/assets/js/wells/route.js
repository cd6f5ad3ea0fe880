/** The route: keeps each well's figures, and the totals, in step with the month and what is typed. */

import { all, messageOf, one, setText, within } from "../dom.js";
import { element } from "../element.js";
import { counted } from "../saved/merge.js";
import { nameOf } from "../saved/well-format.js";
import { RoutePrices } from "./route-prices.js";
import { RouteRow } from "./route-row.js";
import { changeWells } from "./store.js";

// A screenful comes first, and a keystroke never waits behind more than one batch.
const FIRST_BATCH = 10;
const BATCH = 40;
const WELLS_WORTH_FINDING = 12;

export class Route {
  /** @type {Map<string, RouteRow>} */
  #rows = new Map();
  /** Each well as text, as far as the month on show. @type {WeakMap<object, {month: string, text: string}>} */
  #texts = new WeakMap();
  #isWorking = false;
  #hasChanged = false;

  /** @param {HTMLElement} section @param {import("./desk.js").Desk} desk */
  constructor(section, desk) {
    this.section = section;
    this.desk = desk;
    this.list = one(section, "[data-rows]");
    this.more = /** @type {HTMLInputElement} */ (one(section, "[data-more]"));
    this.finder = /** @type {HTMLInputElement} */ (one(section, "[data-find]"));
    this.unitMenus = /** @type {HTMLSelectElement[]} */ (all(section, "[data-unit]"));
    this.prices = new RoutePrices(one(section, "[data-prices]"), desk);
    desk.onChange(() => this.#draw());
    this.more.addEventListener("change", () => this.#draw());
    this.finder.addEventListener("input", () => this.#find());
    one(section, "[data-retry]").addEventListener("click", () => this.#draw());
    this.list.addEventListener("keydown", (event) => event.key === "Enter" && this.#goOn(event));
    for (const menu of this.unitMenus) {
      // If it cannot be stored, the menu goes back, so that it never names a unit that is not in use.
      menu.addEventListener("change", () => {
        const chosen = { [menu.dataset.unit ?? ""]: menu.value };
        changeWells(({ route }) => Object.assign(route.units, chosen)).catch(() => this.#draw());
      });
    }
  }

  #draw() {
    const { saved, month } = this.desk;
    const { wells, route } = saved;
    this.section.hidden = !wells.length;
    one(this.section, "[data-finding]").hidden = wells.length < WELLS_WORTH_FINDING && !this.finder.value;
    for (const menu of this.unitMenus) menu.value = route.units[menu.dataset.unit ?? ""] ?? "";
    setText(
      one(this.section, "[data-unit-summary]"),
      this.unitMenus.map((menu) => menu.selectedOptions[0]?.text).join(", "),
    );
    const doubts = [saved.doubted, saved.vouched];
    const shared = JSON.stringify([month, route.prices[month], saved.prices.sk[month], saved.sheets[month], doubts]);
    const tracts = JSON.stringify(saved.tracts);
    const before = this.#rows;
    this.#rows = new Map(wells.map((well) => [well.key, before.get(well.key) ?? this.#newRow(well)]));
    for (const well of wells) {
      const row = /** @type {RouteRow} */ (this.#rows.get(well.key));
      row.update(well, month, route.units, this.more.checked);
      row.wanted = shared + tracts + this.#textOf(well);
      row.markStale();
    }
    if ([...before.keys()].join("\n") !== [...this.#rows.keys()].join("\n")) {
      this.list.replaceChildren(...[...this.#rows.values()].map((row) => row.element));
      this.#find();
    }
    this.#hasChanged = true;
    if (wells.length) this.#work();
  }

  /** @param {import("../saved/well-format.js").Well} well */
  #newRow(well) {
    const { key } = well;
    return new RouteRow(well, (place, text) => this.desk.type({ key, month: this.desk.month, place }, text));
  }

  /** Later months have no bearing on this one. @param {import("../saved/well-format.js").Well} well */
  #textOf(well) {
    const { month } = this.desk;
    let known = this.#texts.get(well);
    if (known?.month !== month) {
      const months = Object.fromEntries(Object.entries(well.months).filter(([each]) => each <= month));
      known = { month, text: JSON.stringify({ ...well, months }) };
      this.#texts.set(well, known);
    }
    return known.text;
  }

  #find() {
    const squeezed = (/** @type {string} */ text) => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
    const wanted = squeezed(this.finder.value);
    for (const { element, well } of this.#rows.values()) {
      element.hidden = ![nameOf(well), well.rows[0].well_id].some((name) => squeezed(name).includes(wanted));
    }
  }

  /** @param {KeyboardEvent} event */
  #goOn(event) {
    const fields = all(this.list, "li:not([hidden]) label:not([hidden]) input");
    const field = within(event, "input");
    if (field) (fields[fields.indexOf(field) + 1] ?? field)[fields.at(-1) === field ? "blur" : "focus"]();
  }

  /** The well that is being typed in comes first, then those that the user has found. */
  #staleRows() {
    const rank = (/** @type {RouteRow} */ { element }) =>
      element.contains(document.activeElement) ? 0 : element.hidden ? 2 : 1;
    return [...this.#rows.values()].filter((row) => row.wanted !== row.worked).sort((a, b) => rank(a) - rank(b));
  }

  async #work() {
    if (this.#staleRows().length) this.#sayTotal("working", null, "Calculating…");
    if (this.#isWorking) return;
    this.#isWorking = true;
    try {
      while (this.#hasChanged && !this.desk.signal.aborted) {
        this.#hasChanged = false;
        await this.#workRows(this.#staleRows().slice(0, FIRST_BATCH));
        while (this.#staleRows().length && !this.#hasChanged && !this.desk.signal.aborted) {
          await this.#workRows(this.#staleRows().slice(0, BATCH));
        }
        if (!this.#hasChanged) await this.#sum();
      }
    } catch (error) {
      this.#sayTotal("error", "", `The calculator could not run: ${messageOf(error)}. What you type is kept.`);
    } finally {
      this.#isWorking = false;
    }
  }

  /** An answer is shown only if it is still to the question. @param {RouteRow[]} rows */
  async #workRows(rows) {
    if (!rows.length) return;
    const { saved, month, call } = this.desk;
    const asked = rows.map((row) => row.wanted);
    const wells = rows.map((row) => JSON.parse(this.#textOf(row.well)));
    const prices = month in saved.route.prices ? { [month]: saved.route.prices[month] } : {};
    const results = await call("route.month_of", { month, wells, tracts: saved.tracts, prices });
    rows.forEach((row, place) => {
      if (row.wanted !== asked[place]) return;
      row.worked = row.wanted;
      row.show(results[place]);
      row.markStale();
    });
  }

  async #sum() {
    const { call, month } = this.desk;
    const results = [...this.#rows.values()].map((row) => row.result);
    const every = (/** @type {string} */ name) => results.flatMap((result) => result[name]);
    const [totals, known] = await Promise.all([
      call("route.totals", { amounts: every("amounts"), volumes: every("volumes"), by_workbook: every("by_workbook") }),
      call("month_prices.known", { month, wellhead: this.desk.saved.route.prices[month] ?? {} }),
    ]);
    if (this.#hasChanged) return;
    this.prices.show(known, new Set(every("needs")), new Set(every("oil_type")));
    const entered = results.filter((result) => result.is_entered);
    const unsound = entered.filter((result) => result.is_incomplete || result.problems.length || result.doubts.length);
    const state = [
      `${entered.length} of ${counted(results.length, "well")} entered.`,
      unsound.length ? `INCOMPLETE: see ${counted(unsound.length, "well")} marked.` : "",
      entered.some((result) => result.is_estimate) ? "Includes estimates." : "",
    ];
    const isPriced = every("amounts").length > 0;
    this.#sayTotal("live", isPriced ? `Total ${totals.payment}` : "", state.filter(Boolean).join(" "));
    this.#showBreakdown(totals, every("due").find(Boolean), [
      ...new Set([...every("doubts"), ...every("remarks"), ...totals.remarks]),
    ]);
  }

  /** @param {string} state @param {string | null} payment Null leaves the last on show, dimmed. @param {string} words */
  #sayTotal(state, payment, words) {
    const { dataset } = this.section;
    const shown = one(this.section, "[data-total-payment]");
    if (payment === "" || dataset.month !== this.desk.month) {
      shown.replaceChildren();
      one(this.section, "[data-breakdown]").replaceChildren();
    }
    Object.assign(dataset, { state, month: this.desk.month });
    if (payment) setText(shown, payment);
    setText(one(this.section, "[data-total-state]"), words);
    one(this.section, "[data-retry]").hidden = state !== "error";
  }

  /** @param {any} totals @param {string | undefined} due @param {string[]} remarks */
  #showBreakdown({ owners, volumes }, due, remarks) {
    const ownerRow = (/** @type {string[]} */ [owner, payment]) =>
      element("tr", {}, element("th", { scope: "row" }, owner), element("td", { class: "figure" }, payment));
    const said = [volumes.length ? `${volumes.join(" and ")}.` : "", due ? `Due ${due}.` : ""];
    one(this.section, "[data-breakdown]").replaceChildren(
      element("p", {}, said.join(" ")),
      owners.length > 1
        ? element("table", {}, element("caption", {}, "By owner"), element("tbody", {}, ...owners.map(ownerRow)))
        : "",
      element("ul", { class: "small prose" }, ...remarks.map((remark) => element("li", {}, remark))),
    );
  }
}
