/** Loads the Saved page's script, which no other page needs. */

import { messageOf, one } from "../dom.js";
import { python } from "../python.js";
import { config, loadScript } from "../site.js";

/** @param {AbortSignal} signal */
export async function setUpSavedPage(signal) {
  const page = /** @type {HTMLElement | null} */ (document.querySelector("[data-saved]"));
  if (!page) return;
  try {
    await loadScript(`${config.assets}saved.js`);
    if (!signal.aborted) crownshareSaved(page, python, signal);
  } catch (error) {
    one(page, "[data-starting]").textContent =
      `This page could not start: ${messageOf(error)}. Reload it to try again.`;
  }
}
