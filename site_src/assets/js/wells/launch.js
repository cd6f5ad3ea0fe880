/** Loads the script of My wells, which most pages never need. */

import { messageOf, one } from "../dom.js";
import { python } from "../python.js";
import { config, loadScript } from "../site.js";

export async function myWells() {
  await loadScript(`${config.assets}wells.js`);
  return crownshareWells(python);
}

/** @param {AbortSignal} signal */
export async function setUpWellsPage(signal) {
  const page = /** @type {HTMLElement | null} */ (document.querySelector("[data-wells]"));
  if (!page) return;
  try {
    const wells = await myWells();
    if (!signal.aborted) await wells.setUpPage(page, signal);
  } catch (error) {
    one(page, "[data-starting]").textContent =
      `This page could not start: ${messageOf(error)}. Reload it to try again.`;
  }
}
