/** The steps of the case on show, read from its working, and carried along when one leads to another page. */

import { all, one } from "../dom.js";
import { remember } from "../navigation.js";

/**
 * @typedef {object} Step
 * @property {string} cite
 * @property {string} label
 * @property {string} value
 * @property {string} working
 * @property {string} group
 * @property {number} row Of the clause's table, or 0.
 * @property {number} place Among all the steps of the case.
 *
 * @typedef {object} Worked
 * @property {Step[]} steps
 * @property {string} whose "the example", or the reader's case.
 * @property {string} [from] The page on which it was worked, if not this one.
 */

const CARRIED = "crownshare-carried-steps";

/** @param {Element} form */
export const stepItems = (form) => all(form, ".steps > li");

/** @param {string} cite */
export const sectionOf = (cite) => cite.split("(")[0];

/** @param {Element} form @returns {Worked} */
export function workedIn(form) {
  const steps = stepItems(form).map((item, place) => ({
    cite: item.querySelector("a[data-cite]")?.getAttribute("data-cite") ?? "",
    label: one(item, ".step-label").textContent ?? "",
    value: one(item, "b").textContent ?? "",
    working: one(item, ".step-working").textContent ?? "",
    group: item.closest(".working details")?.firstElementChild?.textContent ?? "",
    row: Number(item.dataset.row ?? 0),
    place,
  }));
  const own = form.querySelector('.field:not([hidden]) [data-origin="example"]')
    ? "your case, with example values"
    : "your case";
  return { steps, whose: form.matches(".own-case") ? own : "the example" };
}

/** Holds a case, in this tab only, for the page that one of its steps leads to. @param {Worked} worked @param {string} cite */
export function carry(worked, cite) {
  const section = sectionOf(cite);
  const steps = worked.steps.filter((step) => sectionOf(step.cite) === section);
  try {
    sessionStorage.setItem(CARRIED, JSON.stringify({ section, worked: { ...worked, steps } }));
  } catch {
    // Without storage the next page shows its own example, and says so.
  }
}

/** @param {string} section @returns {Worked | null} */
export function carriedTo(section) {
  try {
    const held = JSON.parse(sessionStorage.getItem(CARRIED) ?? "null");
    sessionStorage.removeItem(CARRIED);
    if (held?.section === section) remember({ carried: held.worked });
  } catch {
    return null;
  }
  return history.state?.carried ?? null;
}
