/** Narrows a long list, such as the calculators or the glossary, by words and by menus. */

import { all, one } from "./dom.js";

/** @param {string} text */
const folded = (text) => text.toLowerCase().replace(/[-‑'’]/g, "");

export function setUpFilters() {
  const form = document.querySelector("form[data-filter]");
  if (!(form instanceof HTMLFormElement)) return;
  const menus = /** @type {HTMLSelectElement[]} */ (all(form, "select"));
  const typed = /** @type {HTMLInputElement} */ (one(form, "input"));
  const items = all(document, "[data-filter-item]");

  const apply = () => {
    const words = folded(typed.value).split(/\s+/).filter(Boolean);
    const chosen = menus.filter(({ value }) => value);
    for (const item of items) {
      const text = folded(item.textContent ?? "");
      item.hidden = !(
        chosen.every(({ name, value }) => item.dataset[name] === value) && words.every((word) => text.includes(word))
      );
    }
    for (const group of all(document, "[data-filter-group]")) {
      group.hidden = !group.querySelector("[data-filter-item]:not([hidden])");
    }
    const isNarrowed = words.length + chosen.length > 0;
    for (const each of all(document, "[data-unfiltered]")) each.hidden = isNarrowed;
    const count = items.filter(({ hidden }) => !hidden).length;
    const found = count ? `${count} of ${items.length}.` : "Nothing matches. Try fewer words, or the site’s search.";
    one(form, "[role=status]").textContent = isNarrowed ? found : "";
  };
  form.hidden = false;
  form.addEventListener("input", apply);
  apply();
}
