/** What a form's caption calls its case: by its saved name, its well, or its example. */

import { caseFragment, linkedName, readCase } from "./case-link.js";
import { originOf } from "./marks.js";

/** @param {import("./form.js").CalculatorForm} form */
export function caseTitle(form) {
  const { example, id } = form;
  const name = linkedName(location.hash, id);
  // A balance's origin also says when it stood so.
  const filled = form.element.querySelector('[data-origin="well"]:not([name="cumulative_volume"])');
  const well = filled && originOf(/** @type {HTMLInputElement} */ (filled))?.from;
  const about = well ? `, for ${well}` : "";
  if (name && isAsSaved(form)) return `Saved case “${name}”${about}.`;
  if (example) return `${example.illustrative ? "Illustrative example" : "Worked example"}: ${example.title}.`;
  return `Your case${name ? `, changed from “${name}”` : ""}${about}.`;
}

/** @param {import("./form.js").CalculatorForm} form */
function isAsSaved({ id, values }) {
  const saved = readCase(location.hash, values).values;
  // Opening may fill in a default or a price that the case left blank.
  const now = Object.fromEntries(Object.keys(saved).map((name) => [name, values[name]]));
  return caseFragment(id, now) === caseFragment(id, saved);
}
