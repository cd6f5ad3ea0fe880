/**
 * A form's price controls: where each one's value came from, and the note beneath it.
 * What to fill and what to say is decided in site_src/browser/price_fill.py.
 *
 * @typedef {import("./fields.js").Values} Values
 * @typedef {{origin: string, basis: import("./fields.js").Row}} Provenance
 * @typedef {{origin: string, note: string, value?: string, warns?: boolean, offer?: string, offer_label?: string}} Shown
 */

import { all, one, setText } from "../dom.js";
import { readValues } from "./fields.js";

/** @param {HTMLFormElement} form @returns {HTMLInputElement[]} */
export const priceControls = (form) => all(form, "input[data-price]");

/** @param {Element} control */
const holderOf = (control) => /** @type {HTMLElement} */ (control.closest("td, .field"));

/** @param {HTMLInputElement} control */
function addressOf(control) {
  const field = /** @type {HTMLElement} */ (control.closest("[data-field]")).dataset.field ?? "";
  return { field, row: control.closest("tr")?.sectionRowIndex, column: control.dataset.column };
}

/** The values of the form, or of the table row, that a control is in. @param {HTMLInputElement} control @param {Values} values */
function valuesAround(control, values) {
  const { field, row } = addressOf(control);
  return /** @type {import("./fields.js").Row} */ ((row === undefined ? values : values[field][row]) ?? {});
}

/** @param {HTMLInputElement} control @returns {Provenance} */
const provenanceOf = (control) => JSON.parse(control.dataset.provenance ?? '{"origin":"","basis":{}}');

/** @param {HTMLInputElement} control @param {string} origin @param {Values} values */
function mark(control, origin, values) {
  const around = valuesAround(control, values);
  const deciders = (control.dataset.price ?? "").split(" ");
  const basis = Object.fromEntries(deciders.map((name) => [name, around[name] ?? ""]));
  control.dataset.provenance = JSON.stringify({ origin, basis });
}

/** @param {HTMLFormElement} form @param {Values} example */
export function markExamplePrices(form, example) {
  for (const control of priceControls(form)) {
    const given = valuesAround(control, example)[control.dataset.column ?? control.name];
    if (given && control.value === given) mark(control, "example", example);
  }
}

/** A price that was pasted, or came in a link or saved case, is the user's own. @param {HTMLFormElement} form */
export function markNewPrices(form) {
  const unmarked = priceControls(form).filter((control) => control.value && !control.dataset.provenance);
  const values = unmarked.length ? readValues(form) : {};
  for (const control of unmarked) mark(control, "own", values);
}

/** @param {HTMLFormElement} form @param {HTMLInputElement[]} controls */
export function markOwnPrices(form, controls) {
  const values = readValues(form);
  for (const control of controls) mark(control, "own", values);
}

/** @param {HTMLFormElement} form */
export function followTypedPrices(form) {
  const markTyped = (/** @type {Event} */ { target }) => {
    if (target instanceof HTMLInputElement && target.dataset.price) markOwnPrices(form, [target]);
  };
  form.addEventListener("input", markTyped, { capture: true });
  // A price typed before its month or choice belongs to the first that is given.
  form.addEventListener("change", () => {
    const early = priceControls(form).filter((control) => {
      const { origin, basis } = provenanceOf(control);
      return origin === "own" && control.value && Object.values(basis).includes("");
    });
    if (early.length) markOwnPrices(form, early);
  });
}

/** @param {HTMLInputElement} control */
export const cellOf = (control) => ({ ...addressOf(control), ...provenanceOf(control) });

/** @param {HTMLFormElement} form @param {Shown[]} cells One for each price control, or none to remove the notes. */
export function showPrices(form, cells) {
  priceControls(form).forEach((control, place) => {
    const { origin, value, note = "", warns = false, offer = "", offer_label = "" } = cells[place] ?? {};
    const provenance = provenanceOf(control);
    if (origin && origin !== provenance.origin) control.dataset.provenance = JSON.stringify({ ...provenance, origin });
    if (value !== undefined && value !== control.value) {
      control.value = value;
      // Someone about to type here must replace the figure, not add digits to it.
      if (control === document.activeElement) control.select();
    }
    const line = one(holderOf(control), ".price-note");
    setText(line, note);
    line.classList.toggle("warns", warns);
    if (control.dataset.column) control.ariaDescription = note;
    const button = one(holderOf(control), "[data-use-price]");
    setText(button, offer_label);
    button.toggleAttribute("hidden", !offer);
    if (button.getAttribute("value") !== offer) button.setAttribute("value", offer);
  });
}

/** @param {HTMLFormElement} form */
export function priceWarning(form) {
  const { length } = all(form, ".field:not([hidden]) .price-note.warns");
  const which = length === 1 ? "One price was" : `${length} prices were`;
  return length
    ? `${which} given for another month or choice. Check the marked ${length === 1 ? "field" : "fields"}.`
    : "";
}

/** The buttons on show that offer the table's figure. @param {HTMLFormElement} form @returns {HTMLButtonElement[]} */
export const offersIn = (form) => all(form, ".field:not([hidden]) [data-use-price]:not([hidden])");

/** @param {HTMLButtonElement} button @returns {HTMLInputElement} The control that took the figure. */
export function takeOffer(button) {
  const control = /** @type {HTMLInputElement} */ (one(holderOf(button), "input"));
  control.value = button.value;
  control.dataset.provenance = JSON.stringify({ origin: "table", basis: {} });
  return control;
}
