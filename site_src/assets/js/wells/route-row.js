/**
 * One well on the route: its fields, and what Python made of them.
 *
 * @typedef {import("../saved/well-format.js").Well} Well
 * @typedef {import("../saved/well-format.js").Row} Row
 */

import { caseFragment } from "../calculator/case-link.js";
import { allFrom } from "../calculator/origins.js";
import { setText } from "../dom.js";
import { element } from "../element.js";
import { ENTRIES, nameOf } from "../saved/well-format.js";
import { siteRoot } from "../site.js";

/** @type {Record<string, [label: string, unit: string]>} */
const LABELS = {
  oil: ["Oil", "m³"],
  gas: ["Gas", "thousand m³"],
  wellhead_price: ["Well-head price", "$/m³"],
  heating_value: ["Heating value", "GJ/thousand m³"],
};
const MAX_TYPED = "60";

/** @param {string} text */
const isBare = (text) => /^[^a-z]+$/i.test(text);

/** @param {Well} well */
export const wellLink = ({ key }) => `#${new URLSearchParams({ well: key })}`;

/** @param {Well} well */
export const originFrom = (well) => ({ kind: "well", from: `your well ${nameOf(well)}`.slice(0, 150) });

export class RouteRow {
  #link = element("a");
  #fields = element("div", { class: "route-fields" });
  #answer = element("div", { class: "route-answer" });
  element = element("li", {}, this.#link, this.#fields, this.#answer);
  /** @type {Map<string, {input: HTMLInputElement, unit: HTMLElement}>} */
  #controls = new Map();
  /** @type {Row} */
  #units = {};
  #month = "";
  /** All that its figures depend on, as it is now and as it was last worked. */
  wanted = "";
  worked = "";
  /** @type {any} */
  result = null;

  /** @param {Well} well @param {(place: number, text: string) => void} onType */
  constructor(well, onType) {
    this.well = well;
    this.onType = onType;
  }

  /** @param {Well} well @param {string} month @param {Row} units @param {boolean} showsMore */
  update(well, month, units, showsMore) {
    const isAfresh = month !== this.#month || ["oil", "gas"].some((name) => units[name] !== this.#units[name]);
    if (month !== this.#month) this.#answer.replaceChildren();
    this.well = well;
    this.#month = month;
    this.#units = units;
    setText(this.#link, nameOf(well));
    this.#link.setAttribute("href", wellLink(well));
    const isGas = well.rows.find((row) => row.well_type)?.well_type === "gas";
    const offered = isGas ? ["gas", "heating_value"] : ["oil", "gas", "wellhead_price"];
    for (const name of new Set([...offered, ...ENTRIES])) {
      const text = well.months[month]?.[ENTRIES.indexOf(name)] ?? "";
      const isInUse = !isAfresh && this.#controls.get(name)?.input === document.activeElement;
      const isShown = Boolean(text) || isInUse || name === offered[0] || (showsMore && offered.includes(name));
      if (isShown || this.#controls.has(name)) this.#showField(name, text, isShown, isAfresh);
    }
  }

  /** @param {string} name @param {string} text @param {boolean} isShown @param {boolean} isAfresh */
  #showField(name, text, isShown, isAfresh) {
    const { input, unit } = this.#controls.get(name) ?? this.#addField(name);
    const [label, own] = LABELS[name];
    const chosen = this.#units[name];
    /** @type {HTMLElement} */ (input.parentElement).hidden = !isShown;
    setText(unit, `${label}, ${chosen || own}`);
    input.setAttribute("aria-label", `${nameOf(this.well)}: ${label.toLowerCase()} (${chosen || own})`);
    if (!isAfresh && this.#asKept(name, input.value) === text) return;
    // What is kept always names a unit that is not the law's, so a change of menu changes no volume.
    const bare = text.slice(0, -` ${chosen}`.length);
    if (chosen && text.endsWith(` ${chosen}`) && isBare(bare)) input.value = bare;
    else input.value = chosen && isBare(text) ? `${text} ${own}` : text;
  }

  /** @param {string} name @param {string} typed */
  #asKept(name, typed) {
    const text = typed.trim();
    return this.#units[name] && isBare(text) ? `${text} ${this.#units[name]}` : text;
  }

  /** @param {string} name */
  #addField(name) {
    const attributes = { inputmode: "decimal", enterkeyhint: "next", autocomplete: "off", maxlength: MAX_TYPED };
    const input = /** @type {HTMLInputElement} */ (element("input", { ...attributes, "data-entry": name }));
    const control = { input, unit: element("span", { class: "unit" }) };
    input.addEventListener("input", () => this.onType(ENTRIES.indexOf(name), this.#asKept(name, input.value)));
    this.#fields.append(element("label", {}, input, control.unit));
    this.#controls.set(name, control);
    return control;
  }

  markStale() {
    this.element.toggleAttribute("data-stale", this.wanted !== this.worked);
  }

  /** @param {any} result As route.py gives it. */
  show(result) {
    this.result = result;
    const wasOpen = this.#answer.querySelector("details")?.open;
    const tags = [result.is_estimate && "estimate", result.is_incomplete && "incomplete"].filter(Boolean).join(", ");
    const figures = element(
      result.lines.length ? "summary" : "div",
      { class: "route-figures" },
      figure("rate", "Rate", result.rate),
      figure("payment", tags ? `Payment, ${tags}` : "Payment", result.payment),
      figure("left", "Incentive left", result.left),
    );
    const fold = element("details", wasOpen ? { open: "" } : {}, figures);
    fold.addEventListener("toggle", () => fold.append(...this.#working(result)), { once: true });
    this.#answer.replaceChildren(
      result.lines.length ? fold : figures,
      ...result.problems.map((/** @type {string} */ text) => element("p", { class: "route-problem" }, text)),
      ...result.flags.map((/** @type {string} */ text) => element("p", { class: "price-note warns" }, text)),
    );
    for (const [name, { input }] of this.#controls) input.ariaInvalid = String(result.wrong.includes(name));
  }

  /** @param {any} result */
  #working({ lines, notes }) {
    const steps = lines.map((/** @type {any} */ { working, calculator, inputs }) => {
      const fragment = caseFragment(calculator, inputs, allFrom(inputs, originFrom(this.well)));
      const link = element("a", { href: `${siteRoot}calculators/${calculator}.html${fragment}` }, "Steps and clauses");
      return element("p", { class: "small" }, `${working} `, link);
    });
    return [...steps, ...notes.map((/** @type {string} */ note) => element("p", { class: "small" }, note))];
  }
}

/** @param {string} name @param {string} label @param {string} text */
function figure(name, label, text) {
  return text ? element("span", {}, element("small", {}, label), " ", element("b", { "data-shows": name }, text)) : "";
}
