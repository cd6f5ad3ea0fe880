/**
 * A form's price controls, and the note beneath each. What to fill and what to say is decided in
 * site_src/browser/price_fill.py.
 *
 * @typedef {object} Shown
 * @property {import("./origins.js").Origin} [origin] Where that has changed.
 * @property {string} [value]
 * @property {string} [note]
 * @property {boolean} [warns]
 * @property {boolean} [is_lacking] Whether to link the ministry's page.
 * @property {string} [offer]
 * @property {string} [offer_label]
 */

import { all, one, setText } from "../dom.js";
import { setControl } from "./fields.js";
import { mark, markTyped, originOf } from "./marks.js";
import { textOf } from "./units.js";

/** @param {ParentNode} form @returns {HTMLInputElement[]} */
export const priceControls = (form) => all(form, "input[data-price]");

/** @param {Element} control */
const holderOf = (control) => /** @type {HTMLElement} */ (control.closest("td, .field"));

/** A price that was pasted, or came with no origin, was typed for the month on show. @param {HTMLFormElement} form */
export function markNewPrices(form) {
  for (const control of priceControls(form)) if (control.value && !control.dataset.origin) markTyped(control);
}

/** A price typed before its month or choice belongs to the first that is given. @param {HTMLFormElement} form */
export function followEarlyPrices(form) {
  form.addEventListener("change", () => {
    for (const control of priceControls(form)) {
      const origin = originOf(control);
      if (origin?.kind === "typed" && control.value && Object.values(origin.for ?? {}).includes("")) markTyped(control);
    }
  });
}

/** @param {HTMLFormElement} form @param {Shown[]} cells One for each price control, or none to remove the notes. */
export function showPrices(form, cells) {
  priceControls(form).forEach((control, place) => {
    const { origin, value, note = "", warns = false, is_lacking, offer = "", offer_label = "" } = cells[place] ?? {};
    if (value !== undefined && value !== textOf(control)) {
      setControl(control, value);
      // Someone about to type here must replace the figure, not add digits to it.
      if (control === document.activeElement) control.select();
    }
    if (origin) mark(control, origin);
    const holder = holderOf(control);
    const line = one(holder, ".price-note");
    setText(line, note);
    line.classList.toggle("warns", warns);
    if (control.dataset.column) control.ariaDescription = note;
    holder.querySelector(".price-link")?.toggleAttribute("hidden", !is_lacking);
    const button = one(holder, "[data-use-price]");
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

/** The buttons on show that offer the table's figure. @param {ParentNode} form @returns {HTMLButtonElement[]} */
export const offersIn = (form) => all(form, ".field:not([hidden]) [data-use-price]:not([hidden])");

/** @param {HTMLButtonElement} button @returns {HTMLInputElement} The control that took the figure. */
export function takeOffer(button) {
  const control = /** @type {HTMLInputElement} */ (one(holderOf(button), "input"));
  setControl(control, button.value);
  mark(control, { kind: "table", follows: true });
  return control;
}
