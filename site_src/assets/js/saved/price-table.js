/**
 * One province's prices by month.
 *
 * @typedef {import("./format.js").Saved} Saved
 * @typedef {import("../calculator/fields.js").Row} Row
 */

import { all, copyText, one } from "../dom.js";
import { element } from "../element.js";
import { report } from "./ask.js";
import { mergePrices } from "./merge.js";
import { setUpMonthForm } from "./month-form.js";
import { actionsCell, showRows, undoableDeletions } from "./rows.js";
import { changeSaved } from "./store.js";

/** @param {HTMLElement} section @param {import("./page.js").AskPython} askPython @returns {(saved: Saved) => void} Draws it. */
export function setUpPriceTable(section, askPython) {
  const province = /** @type {import("./format.js").Province} */ (section.dataset.province);
  const status = one(section, "[role=status]");
  /** @type {import("./format.js").PriceTable} */
  const builtIn = JSON.parse(one(section, "script").textContent ?? "{}");
  const columns = all(section, "th[data-column]").map((heading) => heading.dataset.column ?? "");
  const priceCount = all(section, ".field.kind-number").length;
  const recordDeletion = undoableDeletions(section);
  const openMonth = setUpMonthForm(section, province, askPython, offerUndo);
  one(section, "[data-add-month]").addEventListener("click", () => openMonth("", {}));
  setUpPasting(one(section, "[data-paste]"), province, askPython);

  /** @param {string} month */
  async function remove(month) {
    const removed = await changeSaved(({ prices }) => {
      const row = prices[province][month] ?? {};
      delete prices[province][month];
      return row;
    });
    return offerUndo(month, removed);
  }

  /** @param {string} month @param {Row} removed */
  function offerUndo(month, removed) {
    return recordDeletion(`your prices for ${month}`, () => mergePrices({ [province]: { [month]: removed } }));
  }

  /** @param {string} month @param {Row | undefined} own */
  function rowOf(month, own) {
    const priceCell = (/** @type {string} */ column) => {
      const shipped = own?.[column] ? "" : builtIn[month]?.[column];
      const mark = shipped ? element("span", { class: "small" }, " built in") : "";
      return element("td", { class: "figure" }, own?.[column] || shipped || "—", mark);
    };
    const summary = element("td", {}, `${Object.keys(own ?? {}).length} of ${priceCount}`);
    return element(
      "tr",
      {},
      element("th", { scope: "row", class: "month" }, month),
      ...(columns.length ? columns.map(priceCell) : [summary]),
      actionsCell(month, {
        Edit: () => openMonth(month, own ?? {}),
        ...(own && { Delete: () => report(status, "Nothing was deleted", () => remove(month)) }),
      }),
    );
  }

  return ({ prices }) => {
    const latestFirst = (/** @type {object} */ table) => Object.keys(table).sort().reverse();
    const ownFirst = new Set([...latestFirst(prices[province]), ...latestFirst(builtIn)]);
    const rows = [...ownFirst].map((month) => rowOf(month, prices[province][month]));
    showRows(section, rows);
  };
}

/** @param {HTMLElement} fold @param {string} province @param {import("./page.js").AskPython} askPython */
function setUpPasting(fold, province, askPython) {
  const box = /** @type {HTMLTextAreaElement} */ (one(fold, "textarea"));
  const status = one(fold, "[role=status]");
  const headings = one(fold, "[data-headings]");
  headings.addEventListener("click", () =>
    copyText(headings.dataset.headings ?? "", status, "Copied. Paste them into your spreadsheet’s first row."),
  );
  one(fold, "[data-add-pasted]").addEventListener("click", () =>
    report(status, "Nothing was added", async () => {
      const { prices } = await askPython("prices.read_pasted", { province, text: box.value }, status);
      const done = await mergePrices({ [province]: prices });
      if (done !== null) box.value = "";
      return done;
    }),
  );
}
