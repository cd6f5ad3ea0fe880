/**
 * How each table was read, with the menus that change it. docs/files.md describes the data.
 *
 * @typedef {object} ReadColumn
 * @property {string} id
 * @property {string} heading
 * @property {string} meaning
 * @property {string} [use] Of a column that says something of another, such as its unit.
 * @property {string} month
 * @property {string} unit
 * @property {string[]} units
 * @property {string} date_order
 * @property {boolean} has_date_order
 * @property {string[]} samples
 *
 * @typedef {{table: string, kind: string, key: string, row: number, meanings: Record<string, string>, columns: ReadColumn[]}} Reading
 * @typedef {import("../saved/format.js").ColumnChoices} ColumnChoices
 *
 * @typedef {object} Actions
 * @property {(reading: Reading, columns: ColumnChoices) => void} choose
 * @property {(place: number, box: HTMLElement) => void} showRows
 */

import { all, one } from "../dom.js";
import { element } from "../element.js";

/** @type {Record<string, string>} */
const DATE_ORDERS = { dmy: "Day first", mdy: "Month first", ymd: "Year first" };

export class Readings {
  element = element("div", { class: "readings screen-only", "data-readings": "" });
  #actions;
  /** So that a table stays open while the user works on it. @type {Set<string>} */
  #open = new Set();

  /** @param {Actions} actions */
  constructor(actions) {
    this.#actions = actions;
  }

  /** @param {import("./job.js").Read} read @param {Record<string, ColumnChoices>} choices @param {string[]} refusals */
  draw({ readings, tables }, choices, refusals) {
    const folds = readings.map((reading, place) => {
      const isAtFault = refusals.some((text) => text.startsWith(reading.table));
      return this.#fold(reading, choices[reading.key] ?? {}, place < tables ? place : null, isAtFault);
    });
    const help = "If a column was misread, say what it is. Your choice is remembered for files with the same headings.";
    const start = [element("h3", { tabindex: "-1" }, "How each file was read"), element("p", { class: "small" }, help)];
    this.element.replaceChildren(...(folds.length ? [...start, ...folds] : []));
  }

  reveal() {
    one(this.element, "h3").focus({ preventScroll: true });
    this.element.scrollIntoView();
  }

  /** @param {Reading} reading @param {ColumnChoices} chosen @param {number | null} place @param {boolean} isAtFault */
  #fold(reading, chosen, place, isAtFault) {
    const { table, kind, row } = reading;
    const name = `${kind} ${table}`;
    const about = element("span", { class: "small" }, `read as ${kind}, from the heading in row ${row}`);
    const fold = /** @type {HTMLDetailsElement} */ (
      element("details", { "data-reading": table }, element("summary", {}, table, " ", about))
    );
    // A workbook may have hundreds of tables, so each is drawn when it is opened.
    const fill = () => fold.childElementCount > 1 || fold.append(...this.#body(reading, chosen, place));
    fold.open = isAtFault || this.#open.has(name);
    if (fold.open) fill();
    fold.addEventListener("toggle", () => {
      if (fold.open) fill();
      this.#open[fold.open ? "add" : "delete"](name);
    });
    return fold;
  }

  /** @param {Reading} reading @param {ColumnChoices} chosen @param {number | null} place */
  #body(reading, chosen, place) {
    const template = /** @type {HTMLTemplateElement} */ (one(document, "#reading"));
    const form = /** @type {HTMLFormElement} */ (one(template.content, "form").cloneNode(true));
    const columns = reading.columns.filter(({ heading, samples }) => heading || samples.length);
    const own = (/** @type {string} */ id) => (Object.hasOwn(chosen, id) ? chosen[id] : {});
    const rows = columns.map((column) => columnRow(column, reading.meanings, own(column.id)));
    one(form, "tbody").append(...rows);
    const apply = /** @type {HTMLButtonElement} */ (one(form, "[type=submit]"));
    form.addEventListener("change", () => apply.removeAttribute("disabled"));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const said = columns.map(
        (column, at) => /** @type {const} */ ([column.id, saidIn(rows[at], column, own(column.id))]),
      );
      this.#actions.choose(reading, Object.fromEntries(said.filter(([, each]) => Object.keys(each).length)));
    });
    const [forget, show] = [one(form, "[data-forget]"), one(form, "[data-show-rows]")];
    const box = element("div", { "data-listing": "written" });
    forget.hidden = !Object.keys(chosen).length;
    forget.addEventListener("click", () => this.#actions.choose(reading, {}));
    show.hidden = place === null;
    show.addEventListener("click", () => place !== null && this.#actions.showRows(place, box));
    return [form, box];
  }
}

/** @param {ReadColumn} column @param {Reading["meanings"]} meanings @param {ColumnChoices[string]} chosen */
function columnRow(column, meanings, chosen) {
  const heading = column.heading || column.id;
  /** @param {string} name @param {string} label @param {[string, string][]} options @param {string} value */
  const menu = (name, label, options, value) => {
    const items = options.map(([each, text]) => element("option", { value: each }, text));
    const select = element("select", { name, "aria-label": `${label} of ${heading}` }, ...items);
    return Object.assign(select, { value });
  };
  const labels = { ...meanings, ...(column.use && !column.meaning ? { "": `Gives the ${column.use}` } : {}) };
  const named = Object.entries({ [column.meaning]: column.meaning, ...labels });
  const options = named.map(([name, label]) => /** @type {[string, string]} */ ([name, asWords(label)]));
  const asFound = (/** @type {string | undefined} */ choice, /** @type {string} */ found) =>
    /** @type {[string, string]} */ (["", choice ? "As the file says" : found || "Not stated"]);
  const form = [];
  const units = [...new Set([...column.units, ...(chosen.unit ? [chosen.unit] : [])])];
  if (units.length) {
    const offered = units.map((unit) => /** @type {[string, string]} */ ([unit, unit]));
    const found = column.unit && `As read: ${column.unit}`;
    form.push(menu("unit", "Unit", [asFound(chosen.unit, found), ...offered], chosen.unit ?? ""));
  } else form.push(column.unit);
  if (column.has_date_order || chosen.date_order) {
    const found = column.date_order ? `As read: ${DATE_ORDERS[column.date_order].toLowerCase()}` : "Not clear";
    const orders = [asFound(chosen.date_order, found), ...Object.entries(DATE_ORDERS)];
    form.push(menu("date_order", "Date order", orders, chosen.date_order ?? ""));
  }
  const cell = (/** @type {string} */ label, /** @type {(Node | string)[]} */ ...content) =>
    element("td", { "data-label": label }, ...content.filter(Boolean));
  return element(
    "tr",
    {},
    element("th", { scope: "row" }, heading),
    cell("Read as", menu("meaning", "Meaning", options, column.meaning), column.month && ` for ${column.month}`),
    cell("Unit or date order", ...form),
    cell("Samples", column.samples.join(" · ")),
  );
}

/** @param {string} label */
const asWords = (label) => label.charAt(0).toUpperCase() + label.slice(1).replaceAll("_", " ");

/** Only what departs from the reader's own findings. @param {Element} row @param {ReadColumn} column @param {ColumnChoices[string]} before */
function saidIn(row, column, before) {
  const menus = /** @type {HTMLSelectElement[]} */ (all(row, "select"));
  const { meaning, ...rest } = Object.fromEntries(menus.map(({ name, value }) => [name, value]));
  // A unit chosen for one meaning may not suit the next.
  if (meaning !== column.meaning) return { meaning };
  const said = Object.fromEntries(Object.entries(rest).filter(([, value]) => value));
  return "meaning" in before ? { meaning, ...said } : said;
}
