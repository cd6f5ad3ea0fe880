/**
 * The prices page: adds the ministry's sheets to what this browser holds, and shows the table with them.
 *
 * @typedef {import("../saved/format.js").Saved["sheets"]} Sheets
 */

import { all, messageOf, one } from "../dom.js";
import { element } from "../element.js";
import { download } from "../files/download.js";
import { changeSaved, onSavedChange, readSaved } from "../saved/store.js";

const MAX_BYTES = 20_000_000;
const READING_MS = 180_000;
const MOST_LISTED = 12;

/** @param {string[]} lines @param {string} [kind] */
function listOf(lines, kind = "") {
  const more = lines.length - MOST_LISTED;
  const shown = [...lines.slice(0, MOST_LISTED), ...(more > 0 ? [`And ${more} more.`] : [])];
  return element("ul", { class: kind }, ...shown.map((line) => element("li", {}, line)));
}

/** A price arrives with its own source and factors, so it replaces all three. @param {Sheets} sheets @param {Sheets} records */
function addRecords(sheets, records) {
  for (const [month, record] of Object.entries(records)) {
    const kept = Object.entries(sheets[month] ?? {}).filter(([key]) => {
      const [name, part] = key.split("_");
      // The same price from a plain list must not hide what its factors showed.
      return !(name in record) || (part === "factors" && sheets[month][name] === record[name]);
    });
    sheets[month] = { ...Object.fromEntries(kept), ...record };
  }
}

/** @param {HTMLElement} page @param {import("../python.js").Python} python @param {AbortSignal} signal */
export function setUpPrices(page, python, signal) {
  const report = one(page, "[data-report]");
  const view = one(page, "[data-view]");
  const [undo, forget] = [one(page, "[data-undo]"), one(page, "[data-forget]")];
  const chooser = /** @type {HTMLInputElement} */ (one(page, "input[type=file]"));
  const pasted = /** @type {HTMLTextAreaElement} */ (one(page, "textarea"));
  const builtIn = view.innerHTML;
  /** @type {Sheets} */
  let before = {};

  /** @param {string} failure @param {() => Promise<void>} work */
  async function attempt(failure, work) {
    try {
      await work();
    } catch (error) {
      report.replaceChildren(element("p", { class: "differs" }, `${failure} ${messageOf(error)}`));
    }
  }

  /** @param {(sheets: Sheets) => Sheets} change */
  async function changeSheets(change) {
    before = await changeSaved((saved) => {
      const was = saved.sheets;
      saved.sheets = change(structuredClone(was));
      return was;
    });
    undo.hidden = false;
  }

  /** @param {File[]} files */
  const add = (files) =>
    attempt("Nothing was added.", async () => {
      const large = files.find((file) => file.size > MAX_BYTES);
      if (large) throw new Error(`${large.name}: is more than the limit of 20 MB`);
      report.replaceChildren(element("p", {}, "Reading, and checking the factors…"));
      const answer = await python.call(
        "price_page.read",
        { names: files.map((file) => file.name) },
        { files: await Promise.all(files.map((file) => file.arrayBuffer())), quietMs: READING_MS },
      );
      if (answer.problem) throw new Error(answer.problem);
      await changeSheets((sheets) => {
        addRecords(sheets, answer.records);
        return sheets;
      });
      const count = Object.keys(answer.records).length;
      report.replaceChildren(
        element("p", {}, element("strong", {}, `Added ${count} month${count === 1 ? "" : "s"}.`)),
        ...(answer.differences.length ? [listOf(answer.differences, "differs")] : []),
        listOf(answer.notes),
      );
    });

  const draw = () =>
    attempt("The table shows only the built-in prices:", async () => {
      const { saved, text, problem } = await readSaved();
      if (problem && text !== null) throw new Error(problem);
      forget.hidden = !Object.keys(saved.sheets).length;
      if (forget.hidden && !Object.keys(saved.prices.sk).length) {
        view.innerHTML = builtIn;
        return;
      }
      if (!python.isReady) one(view, "p").textContent = "Adding your own months to the built-in ones…";
      view.innerHTML = await python.call("price_page.view", {});
    });

  chooser.onchange = () => {
    const files = [...(chooser.files ?? [])];
    chooser.value = "";
    if (files.length) add(files);
  };
  one(page, "[data-add-pasted]").onclick = () => {
    if (pasted.value.trim()) add([new File([pasted.value], "pasted text")]);
    else report.replaceChildren(element("p", { class: "differs" }, "Paste the sheet’s text first."));
  };
  forget.onclick = () =>
    attempt("Nothing was removed:", async () => {
      await changeSheets(() => ({}));
      report.replaceChildren(element("p", {}, "The sheets that you added are removed."));
      undo.focus();
    });
  undo.onclick = () =>
    attempt("Nothing was undone:", async () => {
      await changeSheets(() => before);
      undo.hidden = true;
      report.replaceChildren(element("p", {}, "Undone."));
    });
  one(page, "[data-download]").onclick = () =>
    attempt("Nothing was downloaded:", async () => {
      download("saskatchewan-prices.csv", await python.call("price_page.as_csv", {}));
    });

  for (const kind of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    const follow = (/** @type {DragEvent} */ event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      page.classList.toggle("is-dragged-over", kind === "dragover");
      if (kind !== "drop") return;
      report.scrollIntoView({ block: "nearest" });
      add([...event.dataTransfer.files]);
    };
    document.addEventListener(kind, follow, { signal });
  }
  for (const control of all(page, "[disabled]")) control.removeAttribute("disabled");
  onSavedChange(draw, signal);
  draw();
}
