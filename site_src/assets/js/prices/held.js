/** The Saskatchewan prices that this browser holds, in the form that Python takes them. */

import { trustedPrices } from "../saved/example-prices.js";
import { onSavedChange, readSaved } from "../saved/store.js";

export const NO_PRICES = JSON.stringify({ sheets: {}, own: {} });

/** @type {Promise<string> | null} */
let held = null;

onSavedChange(() => {
  held = null;
}, new AbortController().signal);

/** The arguments of `price_table.use`, as JSON. Storage is read again only after it has changed. */
export function heldPrices() {
  held ??= readSaved().then(({ saved, problem }) => {
    if (problem) held = null;
    return JSON.stringify({ sheets: saved.sheets, own: trustedPrices(saved).sk });
  });
  return held;
}
