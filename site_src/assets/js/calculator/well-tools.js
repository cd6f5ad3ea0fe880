/** A Saskatchewan calculator's menu of the user's wells, and the classifier's offer to keep one. */

import { one } from "../dom.js";
import { report } from "../saved/ask.js";
import { onSavedChange, readSaved } from "../saved/store.js";
import { nameOf } from "../saved/well-format.js";
import { myWells } from "../wells/launch.js";

/** @param {import("./form.js").CalculatorForm} form @param {AbortSignal} signal */
export function setUpWellTools(form, signal) {
  const { element } = form;
  const menu = /** @type {HTMLSelectElement | null} */ (element.querySelector("[data-choose-well]"));
  if (!menu) return;
  const list = async () => {
    const { wells } = (await readSaved()).saved;
    menu.replaceChildren(menu.options[0], ...wells.map((well) => new Option(nameOf(well), well.key)));
    menu.hidden = !wells.length;
  };
  list();
  onSavedChange(list, signal);
  menu.addEventListener("change", async () => {
    const key = menu.value;
    if (!key) return;
    const status = one(element, "[data-well-status]");
    await report(status, "Nothing was filled in", async () => (await myWells()).fill(form, key));
    if (status.textContent) menu.value = "";
  });
  form.addEventListener("edit", () => {
    if (document.activeElement !== menu) menu.value = "";
  });
  element.addEventListener("input", () => one(element, "[data-well-status]").replaceChildren());
  element.querySelector("[data-keep-well]")?.addEventListener("click", () => {
    const keep = async () => (await myWells()).keepClassified(form);
    report(one(element, "[data-action-status]"), "The well was not kept", keep);
  });
}
