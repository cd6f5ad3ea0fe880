/** Loads the prices page's script, which no other page needs. */

import { messageOf, one } from "../dom.js";
import { python } from "../python.js";
import { config, loadScript } from "../site.js";

/** @param {AbortSignal} signal */
export async function setUpPricesPage(signal) {
  const page = /** @type {HTMLElement | null} */ (document.querySelector("div.prices[data-prices]"));
  if (!page) return;
  try {
    await loadScript(`${config.assets}prices.js`);
    if (!signal.aborted) crownsharePrices(page, python, signal);
  } catch (error) {
    one(page, "[data-report]").textContent = `Sheets cannot be added: ${messageOf(error)}. Reload to try again.`;
  }
}
