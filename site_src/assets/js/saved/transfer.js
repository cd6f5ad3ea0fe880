/** Export and import, and getting out of storage that cannot be read. */

import { one } from "../dom.js";
import { download } from "../files/download.js";
import { agreeRestoring } from "../wells/merging.js";
import { ask, report } from "./ask.js";
import { doubtedPrices } from "./example-prices.js";
import { MAX_BYTES, savedAsText, savedFromText } from "./format.js";
import { counted, mergeCases, mergePrices, mergeSheets } from "./merge.js";
import { changeSaved, readSaved, replaceStored } from "./store.js";

/** @param {(saved: import("./format.js").Saved) => void} [complete] Adds what the store had no room for. */
export async function exportAll(complete) {
  const { saved: stored, problem } = await readSaved();
  if (problem) throw new Error(problem);
  const saved = structuredClone(stored);
  complete?.(saved);
  const months = [{ ...saved.sheets, ...saved.prices.sk }, saved.prices.ab].flatMap(Object.keys).length;
  const { cases, wells, route } = saved;
  if (!months && !cases.length && !wells.length) throw new Error("you have no prices, cases or wells of your own yet");
  if (wells.length) route.exported = new Date().toISOString();
  download("crownshare-saved.json", savedAsText(saved));
  // A full store must not stop the export that would let the user make room.
  if (wells.length) await changeSaved((now) => Object.assign(now.route, { exported: route.exported })).catch(() => {});
  const aboutWells = wells.length ? `${counted(wells.length, "well")}, ` : "";
  return `Exported ${aboutWells}${counted(months, "month")} of prices and ${counted(cases.length, "case")}.`;
}

/** @param {HTMLElement} section @param {import("./page.js").AskPython} askPython */
export function setUpTransfer(section, askPython) {
  const status = one(section, "[role=status]");
  const chooser = /** @type {HTMLInputElement} */ (one(section, "input[type=file]"));

  /** All of it is checked first and stored in one write. @param {File} file */
  async function importFile(file) {
    if (file.size > MAX_BYTES) throw new Error("it is over the limit of 2 MB");
    const incoming = savedFromText(await file.text());
    const hasPrices = Object.values(incoming.prices).flatMap(Object.keys).length;
    const { prices } = hasPrices
      ? await askPython("prices.read_imported", { prices: incoming.prices }, status)
      : incoming;
    const addWells = await agreeRestoring((await readSaved()).saved, incoming);
    if (!addWells) return "Nothing was imported.";
    let aboutRest = "";
    const aboutPrices = await mergePrices(prices, (saved) => {
      aboutRest = [addWells(saved), mergeCases(saved, incoming.cases), mergeSheets(saved, incoming.sheets)].join(" ");
      saved.columns = { ...incoming.columns, ...saved.columns };
      saved.doubted = [...new Set([...saved.doubted, ...incoming.doubted])];
      saved.vouched = [...new Set([...saved.vouched, ...incoming.vouched])];
      if (doubtedPrices(saved).length) aboutRest += " Some prices may be an example’s: see the top of this page.";
    });
    if (aboutPrices === null) return "Nothing was imported.";
    return `Imported ${file.name}. ${`${aboutPrices} ${aboutRest}`.replace(/ +/g, " ").trim() || "It held nothing."}`;
  }

  one(section, "[data-export]").addEventListener("click", () =>
    report(status, "Nothing was exported", () => exportAll()),
  );
  chooser.addEventListener("change", async () => {
    const file = chooser.files?.[0];
    if (file) await report(status, `Nothing was imported from ${file.name}`, () => importFile(file));
    chooser.value = "";
  });
}

/** @param {HTMLElement} notice @returns {(stored: {text: string | null, problem: string}) => void} Shows any problem. */
export function setUpRecovery(notice) {
  /** @type {string | null} */
  let unreadable = null;
  one(notice, "[data-download-stored]").addEventListener("click", () =>
    download("crownshare-unreadable.txt", unreadable ?? ""),
  );
  one(notice, "[data-erase]").addEventListener("click", () =>
    report(one(notice, "[role=status]"), "Nothing was erased", async () => {
      const seen = unreadable;
      const lines = ["This cannot be undone. Download it first if it may hold prices, cases or wells that you need."];
      if ((await ask("Erase what is stored?", { erase: "Erase" }, { lines })).choice) await replaceStored(seen, null);
      return null;
    }),
  );
  return ({ text, problem }) => {
    unreadable = problem ? text : null;
    notice.hidden = !problem;
    one(notice, "[role=alert]").textContent = problem && `Your prices and cases are not available: ${problem}.`;
    one(notice, "[data-unreadable]").hidden = unreadable === null;
  };
}
