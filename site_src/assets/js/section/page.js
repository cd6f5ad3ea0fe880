/** A section's page: the law, or without it the guide, beside its calculator. */

import { all, one, within } from "../dom.js";
import { printOnly } from "../printing.js";
import { setUpFigures } from "./figures.js";
import { setUpTrail } from "./trail.js";
import { setUpViews } from "./views.js";

/** @param {AbortSignal} signal */
export function setUpSection(signal) {
  const page = /** @type {HTMLElement | null} */ (document.querySelector("article[data-page]"));
  if (!page) return;
  setUpViews(page, signal);
  setUpFigures(page, signal);
  setUpTrail(page, signal);
  addEventListener("beforeprint", () => markOwnCases(page), { signal });
  matchMedia("print").addEventListener("change", () => markOwnCases(page), { signal });
  page.addEventListener("click", (event) => {
    const control = within(event, "[data-print-part], [data-widen], [data-fold]");
    if (!control) return;
    if (control.matches("[data-print-part]")) printOnly(/** @type {HTMLElement} */ (control.closest(".pane")));
    else if (control.matches("[data-widen]")) {
      control.setAttribute("aria-pressed", String(page.classList.toggle("wide-calculator")));
    } else {
      event.preventDefault();
      showCalculator(all(page, ".calculator-fold"), Number(control.dataset.fold));
    }
  });
}

/** Only the reader's own case prints with the page. @param {HTMLElement} page */
function markOwnCases(page) {
  for (const holder of all(page, "#calculator, .calculator-fold")) {
    holder.classList.toggle("holds-own-case", holder.querySelector(".own-case") !== null);
  }
}

/** @param {HTMLDetailsElement[]} folds @param {number} chosen */
function showCalculator(folds, chosen) {
  folds.forEach((fold, place) => {
    fold.open = place === chosen;
  });
  one(folds[chosen], "summary").focus();
}
