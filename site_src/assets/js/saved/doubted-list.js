/** Tells the user of prices in their table that may be an example's, and lets them decide. */

import { one } from "../dom.js";
import { element } from "../element.js";
import { report } from "./ask.js";
import { doubtedPrices, vouchingFor } from "./example-prices.js";
import { PROVINCES } from "./format.js";
import { counted, mergePrices, priceName } from "./merge.js";
import { actionsCell, undoableDeletions } from "./rows.js";
import { changeSaved } from "./store.js";

/** @typedef {import("./example-prices.js").TableEntry} TableEntry */

/** @param {HTMLElement} section @returns {(saved: import("./format.js").Saved) => void} Draws the list. */
export function setUpDoubtedList(section) {
  const status = one(section, "[role=status]");
  const recordDeletion = undoableDeletions(section);

  /** @param {TableEntry[]} entries @param {string} place */
  async function remove(entries, place) {
    const [{ province, month }] = entries;
    await changeSaved(({ prices }) => {
      const row = prices[province][month] ?? {};
      for (const { column, price } of entries) if (row[column] === price) delete row[column];
      if (!Object.keys(row).length) delete prices[province][month];
    });
    const removed = Object.fromEntries(entries.map(({ column, price }) => [column, price]));
    return recordDeletion(`${counted(entries.length, "price")} for ${place}`, () =>
      mergePrices({ [province]: { [month]: removed } }),
    );
  }

  /** @param {TableEntry[]} entries @param {string} place */
  async function vouchFor(entries, place) {
    await changeSaved((saved) => {
      saved.vouched.push(...entries.map(vouchingFor));
    });
    one(section, "h2").focus();
    return `Kept as your own: ${counted(entries.length, "price")} for ${place}.`;
  }

  /** @param {[string, TableEntry[]]} month */
  const rowOf = ([place, entries]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, place),
      element("td", {}, entries.map((entry) => `${priceName(entry)} ${entry.price}`).join(", ")),
      actionsCell(place, {
        "Remove these": () => report(status, "Nothing was removed", () => remove(entries, place)),
        "They are right": () => report(status, "Nothing was changed", () => vouchFor(entries, place)),
      }),
    );

  return (saved) => {
    /** @type {Map<string, TableEntry[]>} */
    const months = new Map();
    for (const entry of doubtedPrices(saved)) {
      const place = `${PROVINCES[entry.province]} ${entry.month}`;
      months.set(place, [...(months.get(place) ?? []), entry]);
    }
    one(section, "tbody").replaceChildren(...[...months].map(rowOf));
    one(section, "[data-list]").hidden = !months.size;
    // Once shown it stays, with its Undo.
    if (months.size) section.hidden = false;
  };
}
