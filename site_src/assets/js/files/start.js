import { messageOf, one } from "../dom.js";
import { config, loadScript } from "../site.js";
import { setUpRowBanner } from "./row-banner.js";

/** The statement and batch pages have a script of their own. @param {AbortSignal} signal */
export async function setUpFilePages(signal) {
  setUpRowBanner(signal);
  const form = /** @type {HTMLFormElement | null} */ (document.querySelector("form[data-file-page]"));
  if (!form) return;
  form.addEventListener("submit", (event) => event.preventDefault());
  try {
    await loadScript(`${config.assets}files.js`);
  } catch (error) {
    one(form, "[data-status]").textContent = `This page cannot work, as ${messageOf(error)}. Reload it.`;
    return;
  }
  if (!signal.aborted) crownshareFilePage(form, signal);
}
