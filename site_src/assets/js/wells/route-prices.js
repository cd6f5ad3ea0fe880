/** The prices of the route's month: the minister's, kept in the price table, and the user's own at the well-head. */

import { all, one, setText } from "../dom.js";
import { report } from "../saved/ask.js";
import { changeWells } from "./store.js";

/** @param {HTMLElement} field */
const inputOf = (field) => /** @type {HTMLInputElement} */ (one(field, "input"));

export class RoutePrices {
  #month = "";
  /** Fields whose text has not been kept, and must not be drawn over. @type {Set<HTMLElement>} */
  #unkept = new Set();

  /** @param {HTMLDetailsElement} fold @param {import("./desk.js").Desk} desk */
  constructor(fold, desk) {
    this.fold = fold;
    this.desk = desk;
    this.references = all(fold, "[data-reference]");
    this.wellheads = all(fold, "[data-wellhead]");
    for (const field of this.references) {
      const keep = () => report(one(field, ".help"), "Not kept", () => this.#keep(field));
      field.addEventListener("input", () => this.#unkept.add(field));
      field.addEventListener("change", keep);
    }
    for (const field of this.wellheads) {
      const oilType = field.dataset.wellhead ?? "";
      field.addEventListener("input", () => desk.type({ oilType, month: desk.month }, inputOf(field).value.trim()));
    }
    desk.onChange(() => this.#follow());
  }

  /** One month's price is never on show under another. */
  #follow() {
    const { month, saved } = this.desk;
    if (month !== this.#month) {
      this.#unkept.clear();
      for (const field of [...this.references, ...this.wellheads]) this.#draw(field, "", "");
      setText(one(this.fold, "[data-price-summary]"), "");
    }
    this.#month = month;
    for (const field of this.wellheads) {
      const text = saved.route.prices[month]?.[field.dataset.wellhead ?? ""] ?? "";
      if (inputOf(field).value.trim() !== text) inputOf(field).value = text;
    }
  }

  /**
   * @param {{reference: Record<string, {value: string, source: string, is_second_hand: boolean}>, queries: Record<string, string>}} known
   * @param {Set<string>} needed @param {Set<string>} oilTypes
   */
  show({ reference, queries }, needed, oilTypes) {
    for (const field of this.references) {
      const name = field.dataset.reference ?? "";
      field.hidden = !needed.has(name);
      const { value = "", source = "Not in the price table for this month." } = reference[name] ?? {};
      if (!this.#unkept.has(field)) this.#draw(field, value, source);
    }
    for (const field of this.wellheads) {
      field.hidden = !oilTypes.has(field.dataset.wellhead ?? "");
      setText(one(field, ".help"), queries[field.dataset.wellhead ?? ""] ?? "");
    }
    const names = this.references.map((field) => field.dataset.reference ?? "").filter((name) => needed.has(name));
    const lacks = names.some((name) => !reference[name]);
    const summary = names.map((name) => `${name.toUpperCase()} ${reference[name]?.value ?? "needed"}`);
    const caution = names.some((name) => reference[name]?.is_second_hand) ? " (second-hand)" : "";
    setText(one(this.fold, "[data-price-summary]"), summary.join(", ") + caution);
    one(this.fold, "[data-lacking]").hidden = !lacks;
    one(this.fold, "[data-about-wellhead]").hidden = this.wellheads.every((field) => field.hidden);
    // It opens once for a month, and then stays as the user leaves it.
    if (lacks && this.fold.dataset.openedFor !== this.#month) {
      this.fold.open = true;
      this.fold.dataset.openedFor = this.#month;
    }
  }

  /** @param {HTMLElement} field @param {string} value @param {string} help */
  #draw(field, value, help) {
    if (inputOf(field).value !== value) inputOf(field).value = value;
    one(field, ".help").classList.remove("failed");
    setText(one(field, ".help"), help);
  }

  /** A blank takes the user's own price out of the table. @param {HTMLElement} field */
  async #keep(field) {
    const { month, call } = this.desk;
    const name = field.dataset.reference ?? "";
    const typed = inputOf(field).value.trim();
    const { price } = typed ? await call("month_prices.read", { month, name, typed }) : { price: "" };
    await changeWells(({ prices }) => {
      const own = Object.entries({ ...prices.sk[month], [name]: price }).filter(([, each]) => each);
      if (own.length) prices.sk[month] = Object.fromEntries(own);
      else delete prices.sk[month];
    });
    if (inputOf(field).value.trim() === typed) this.#unkept.delete(field);
    return "";
  }
}
