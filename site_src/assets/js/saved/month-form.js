/**
 * The form for one month's prices.
 *
 * @typedef {import("./format.js").Province} Province
 * @typedef {import("../calculator/fields.js").Row} Row
 */

import { controlsIn, focusProblem, readValues, showProblems, writeValues } from "../calculator/fields.js";
import { one } from "../dom.js";
import { ask, report } from "./ask.js";
import { mergePrices } from "./merge.js";
import { changeSaved } from "./store.js";

/**
 * Writes only what was changed here, so that another tab's changes to the same month stand.
 * @param {Province} province @param {string} month @param {Row} before @param {Row} after
 */
function saveEdits(province, month, before, after) {
  return changeSaved((saved) => {
    const row = { ...saved.prices[province][month] };
    for (const column of Object.keys({ ...before, ...after })) {
      if (!after[column]) delete row[column];
      else if (after[column] !== before[column]) row[column] = after[column];
    }
    saved.prices[province][month] = row;
    if (!Object.keys(row).length) delete saved.prices[province][month];
    return "saved.";
  });
}

/**
 * @param {HTMLElement} section @param {Province} province @param {import("./page.js").AskPython} askPython
 * @param {(month: string, removed: Row) => string} offerUndo Gives what to say of a deleted month.
 * @returns {(month: string, prices: Row) => void} Opens it with the user's own prices, or blank for a new month.
 */
export function setUpMonthForm(section, province, askPython, offerUndo) {
  const form = /** @type {HTMLFormElement} */ (one(section, "form.month-form"));
  const status = one(form, "[role=status]");
  let opened = { month: "", prices: {} };
  let hasUnsavedEntries = false;

  function close() {
    form.hidden = true;
    hasUnsavedEntries = false;
    one(section, "[data-add-month]").focus();
  }

  async function save() {
    const { problems, month, prices } = await askPython(
      "prices.read_month",
      { province, typed: readValues(form) },
      status,
    );
    showProblems(form, problems, null);
    if (problems.length) {
      focusProblem(form, problems[0]);
      throw new Error("check the marked entries");
    }
    const { month: oldMonth } = opened;
    /** @type {Row | undefined} */
    let removed;
    /** A month that was retyped takes its prices with it. @param {import("./format.js").Saved} saved */
    const leaveOldMonth = (saved) => {
      removed = saved.prices[province][oldMonth];
      delete saved.prices[province][oldMonth];
    };
    const done = await (month === oldMonth
      ? saveEdits(province, month, opened.prices, prices)
      : mergePrices({ [province]: { [month]: prices } }, leaveOldMonth));
    if (done === null) return null;
    close();
    const deletion = removed ? ` ${offerUndo(oldMonth, removed)}` : "";
    await report(one(section, "[role=status]"), "", async () => `${month}: ${done}${deletion}`);
    return null;
  }

  form.addEventListener("input", () => {
    hasUnsavedEntries = true;
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    report(status, "Nothing was saved", save);
  });
  one(form, "[data-cancel]").addEventListener("click", close);

  return async (month, prices) => {
    if (hasUnsavedEntries && !(await ask("The open month is not saved", { discard: "Discard it" })).choice) return;
    opened = { month, prices };
    hasUnsavedEntries = false;
    writeValues(form, { month, ...prices });
    showProblems(form, [], null);
    status.textContent = "";
    one(form, "h3").textContent = month ? `Your prices for ${month}` : "Add a month";
    form.hidden = false;
    controlsIn(form)[month ? 1 : 0].focus();
  };
}
