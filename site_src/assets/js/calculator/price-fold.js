/** A month's many prices stand on one line while none of them needs the user's attention. */

import { one, setText } from "../dom.js";
import { offersIn, priceControls } from "./price-cells.js";

/** @type {Record<string, string>} */
const SOURCES = { table: "from the price table", published: "as published", example: "the example’s" };

/** @param {HTMLFormElement} form @param {string} [months] Those of the case, by name. */
export function showPriceFold(form, months = "") {
  const fold = /** @type {HTMLDetailsElement | null} */ (form.querySelector(".price-fold"));
  if (!fold) return;
  const controls = priceControls(fold).filter((control) => !control.closest(".field[hidden]"));
  const filled = controls.filter((control) => control.value);
  const sources = [...new Set(filled.map(({ dataset }) => SOURCES[dataset.origin ?? ""] ?? "entered"))];
  const count = filled.length < controls.length ? `${filled.length} of ${controls.length}` : filled.length;
  const summary = `${count}${months && ` for ${months}`}${sources.length ? ", " : ""}${sources.join(" and ")}`;
  setText(one(fold, "[data-price-summary]"), summary);
  const needsAttention =
    filled.length < controls.length ||
    sources.includes("entered") ||
    offersIn(fold).length > 0 ||
    fold.querySelector(".field:not([hidden]) :is(.warns, [aria-invalid])") !== null;
  // Only a change moves it, so that it stays as the user left it.
  if (needsAttention === "needsAttention" in fold.dataset) return;
  fold.toggleAttribute("data-needs-attention", needsAttention);
  fold.open = needsAttention || fold.contains(document.activeElement);
}
