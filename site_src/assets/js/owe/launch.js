/** Loads the script of “What do I owe?”, which no other page needs. */

import { messageOf, one } from "../dom.js";
import { python } from "../python.js";
import { config, loadScript } from "../site.js";
import { myWells } from "../wells/launch.js";

/** @param {AbortSignal} signal */
export async function setUpOwePage(signal) {
  const page = /** @type {HTMLElement | null} */ (document.querySelector("[data-owe]"));
  if (!page) return;
  try {
    await loadScript(`${config.assets}owe.js`);
    if (!signal.aborted) crownshareOwe(page, python, myWells, signal);
  } catch (error) {
    one(page, "[data-status]").textContent = `This page could not start: ${messageOf(error)}. Reload it to try again.`;
  }
}
