/** Marks the controls that still hold an example's value, so that none passes unseen into a user's case. */

import { all, one } from "../dom.js";
import { controlsIn, isEntered } from "./fields.js";

const MARKED = ":is(input, select)[data-from-example]";

/** @param {HTMLFormElement} form */
const inputsOf = (form) => controlsIn(one(form, ".inputs"));

/** @param {HTMLFormElement} form @param {number[]} [places] Without them, every control that holds a value. */
export function markLeftovers(form, places) {
  inputsOf(form).forEach((control, place) => {
    if (places ? places.includes(place) : isEntered(control)) control.dataset.fromExample = control.value;
  });
}

/** Marks what the page was built with, even if someone typed before this script arrived. @param {HTMLFormElement} form */
export function markBuiltInExample(form) {
  for (const control of inputsOf(form).filter(isEntered)) {
    const isAsBuilt =
      control instanceof HTMLSelectElement
        ? control.selectedOptions[0]?.defaultSelected
        : control.value === control.defaultValue;
    if (isAsBuilt) control.dataset.fromExample = control.value;
  }
}

/** @param {HTMLFormElement} form @returns {boolean} Whether any mark is left on show. */
export function unmarkChanged(form) {
  for (const control of /** @type {import("./fields.js").Control[]} */ (all(form, MARKED))) {
    if (control.value !== control.dataset.fromExample) delete control.dataset.fromExample;
  }
  return form.querySelector(`.field:not([hidden]) ${MARKED}`) !== null;
}

/** @param {HTMLFormElement} form */
export const leftoverPlaces = (form) =>
  inputsOf(form).flatMap((control, place) => (control.value === control.dataset.fromExample ? [place] : []));
