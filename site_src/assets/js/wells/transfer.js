/** Wells in and out of the page: by hand, from the office's files, and back as files. */

import { all, one, setText } from "../dom.js";
import { element } from "../element.js";
import { download } from "../files/download.js";
import { report } from "../saved/ask.js";
import { nameOf } from "../saved/well-format.js";
import { editWell } from "./editor.js";
import { importFiles } from "./importing.js";
import { changeWells } from "./store.js";

/** @typedef {import("./desk.js").Desk} Desk */

const MAX_MEGABYTES = 150;
const MAX_REMARKS = 50;

/** @param {HTMLElement} section @param {Desk} desk */
export function setUpAdding(section, desk) {
  const status = one(section, "[role=status]");
  const list = one(section, "[data-remarks]");
  const chooser = /** @type {HTMLInputElement} */ (one(section, "[data-import]"));

  /** @param {File[]} chosen */
  async function importChosen(chosen) {
    if (chosen.reduce((sum, { size }) => sum + size, 0) > MAX_MEGABYTES * 1e6) {
      throw new Error(`the files are over the limit of ${MAX_MEGABYTES} MB`);
    }
    status.textContent = "Reading…";
    await desk.edits.save();
    const files = await Promise.all(chosen.map(async (file) => ({ name: file.name, data: await file.arrayBuffer() })));
    const { summary = "Nothing was imported.", remarks = [] } = (await importFiles(desk.call, files, false)) ?? {};
    const more = remarks.length > MAX_REMARKS ? [`and ${remarks.length - MAX_REMARKS} more`] : [];
    list.append(...[...remarks.slice(0, MAX_REMARKS), ...more].map((remark) => element("li", {}, remark)));
    return summary;
  }

  chooser.addEventListener("change", async () => {
    const chosen = [...(chooser.files ?? [])];
    list.replaceChildren();
    if (chosen.length) await report(status, "Nothing was imported", () => importChosen(chosen));
    chooser.value = "";
    // New wells push it down the page, and it may say that some were left out.
    if (list.children.length || status.matches(".failed")) status.scrollIntoView({ block: "center" });
  });
  // Someone may have chosen a file before this script arrived.
  if (chooser.files?.length) chooser.dispatchEvent(new Event("change"));
  one(section, "[data-add]").addEventListener("click", () =>
    report(status, "No well was added", async () => {
      status.textContent = "Opening the form…";
      const well = await editWell(desk.call, null);
      return well && `“${nameOf(well)}” was added.`;
    }),
  );
  desk.onChange(() => {
    one(section, "[data-none]").hidden = desk.saved.wells.length > 0;
  });
}

/** @param {HTMLElement} section @param {Desk} desk */
export function setUpExports(section, desk) {
  const span = /** @type {HTMLSelectElement} */ (one(section, "[data-span]"));

  /** @param {string} what */
  async function exportFile(what) {
    const { wells, tracts, route } = desk.saved;
    const month = span.value === "all" && what !== "closing" ? "" : desk.month;
    const months = month ? [month] : [...new Set(wells.flatMap((well) => Object.keys(well.months)))].sort();
    /** @type {Record<string, [name: string, call: string, args: object]>} */
    const kinds = {
      volumes: ["production", "volumes", { wells, prices: route.prices, month }],
      wells: ["wells", "opening_list", { wells, tracts, month }],
      closing: ["closing-wells", "closing_list", { wells, tracts, month }],
      prices: ["prices", "price_list", { months }],
      tracts: ["tracts", "tracts_file", { wells, tracts }],
    };
    const [kind, name, args] = kinds[what];
    const content = await desk.call(`exporting.${name}`, args);
    if (!content.length)
      throw new Error(what === "tracts" ? "your wells have no tracts" : "no volume has been entered");
    const file = `${kind}${month && what !== "tracts" ? `-${month}` : ""}.csv`;
    download(file, content);
    const sent = { at: new Date().toISOString(), file };
    // A full store must not fail an export.
    await changeWells((saved) => Object.assign(saved.route, { sent })).catch(() => {});
    const isRebased = !month && what === "wells" && wells.some(({ openings }) => (openings?.length ?? 0) > 1);
    const caution = " A later list changed some balances, which this one cannot show: export those months one by one.";
    return `Exported ${file}.${isRebased ? caution : ""}`;
  }

  for (const button of all(section, "[data-export]")) {
    const exportIt = () => exportFile(button.dataset.export ?? "");
    button.addEventListener("click", () => report(one(section, "[role=status]"), "Nothing was exported", exportIt));
  }
  desk.onChange(() => {
    section.hidden = !desk.saved.wells.length;
    one(section, "[data-export=tracts]").hidden = !desk.saved.tracts.length;
    setText(span.options[0], monthName(desk.month));
  });
}

/** @param {string} month */
export const monthName = (month) =>
  new Date(`${month}-15T12:00`).toLocaleDateString("en-CA", { month: "long", year: "numeric" });
