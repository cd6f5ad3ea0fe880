/**
 * Adding prices and cases to those already kept, with nothing written over unasked.
 *
 * @typedef {import("./format.js").Saved} Saved
 * @typedef {import("./format.js").SavedCase} SavedCase
 * @typedef {import("./format.js").Province} Province
 * @typedef {Partial<Saved["prices"]>} Prices
 */

import { caseFragment } from "../calculator/case-link.js";
import { ask } from "./ask.js";
import { entriesOf } from "./example-prices.js";
import { MAX_NAME_LENGTH, PROVINCES } from "./format.js";
import { changeSaved, readSaved } from "./store.js";

const MAX_CLASHES_SHOWN = 8;

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** Each incoming price, beside the one that is kept in its place. @param {Saved} saved @param {Prices} prices */
function compared(saved, prices) {
  return entriesOf(prices).map((entry) => {
    const { province, month, column } = entry;
    const kept = saved.prices[province][month]?.[column];
    return { ...entry, kept, id: `${province} ${month} ${column} ${kept}` };
  });
}

/** @param {{province: Province, column: string}} entry */
export const priceName = ({ province, column }) =>
  province === "sk" ? column.toUpperCase() : column.replaceAll("_", " ");

/**
 * Asks first where a price differs from one already kept.
 * @param {Prices} prices Already read by Python.
 * @param {(saved: Saved) => void} [alsoChange] Stored in the same write.
 * @returns {Promise<string | null>} What was done, or null if the user cancelled.
 */
export async function mergePrices(prices, alsoChange) {
  const clashes = compared((await readSaved()).saved, prices).filter(({ kept, price }) => kept && kept !== price);
  const choice = clashes.length ? await askAbout(clashes) : "keep";
  if (!choice) return null;
  // Only figures that the user was asked about: another tab may have changed one since.
  const replaceable = new Set(choice === "replace" ? clashes.map(({ id }) => id) : []);
  return changeSaved((saved) => {
    const counts = { added: 0, replaced: 0, "already there": 0, "left as you had": 0 };
    for (const { province, month, column, price, kept, id } of compared(saved, prices)) {
      if (kept === price) counts["already there"]++;
      else if (kept && !replaceable.has(id)) counts["left as you had"]++;
      else {
        saved.prices[province][month] = { ...saved.prices[province][month], [column]: price };
        counts[kept ? "replaced" : "added"]++;
      }
    }
    alsoChange?.(saved);
    return tally(counts, "price");
  });
}

/** @param {ReturnType<typeof compared>} clashes */
async function askAbout(clashes) {
  const lines = clashes.slice(0, MAX_CLASHES_SHOWN).map(({ province, month, column, kept, price }) => {
    const name = priceName({ province, column });
    return `${PROVINCES[province]} ${month}, ${name}: ${kept} in your table, ${price} new`;
  });
  if (clashes.length > lines.length) lines.push(`and ${clashes.length - lines.length} more`);
  const question = `Your table differs on ${counted(clashes.length, "price")}`;
  return (await ask(question, { keep: "Keep my table’s", replace: "Use the new" }, { lines })).choice;
}

/** @param {Record<string, number>} counts @param {string} noun */
export function tally(counts, noun) {
  const parts = Object.entries(counts).filter(([, count]) => count);
  return parts.length ? `${parts.map(([what, count]) => `${counted(count, noun)} ${what}`).join(", ")}.` : "";
}

/** The name itself if no case has it, else with the first free number. @param {SavedCase[]} cases @param {string} name */
export function freeName(cases, name) {
  const taken = new Set(cases.map((each) => each.name));
  let free = name;
  for (let number = 2; taken.has(free); number++) free = `${name.slice(0, MAX_NAME_LENGTH - 8)} (${number})`;
  return free;
}

/** A different case of the same name is kept beside it. @param {Saved} saved @param {SavedCase[]} cases @returns {string} What was done. */
export function mergeCases(saved, cases) {
  const identity = (/** @type {SavedCase} */ { name, calculator, values }) =>
    JSON.stringify([name, caseFragment(calculator, values)]);
  // So that importing a file twice adds nothing, a case is also known by its name before it was numbered.
  const unnumbered = saved.cases.map((each) => ({ ...each, name: each.name.replace(/ \(\d+\)$/, "") }));
  const known = new Set([...saved.cases, ...unnumbered].map(identity));
  const counts = { added: 0, "added with a number after a name already in use": 0, "already there": 0 };
  for (const each of cases) {
    const { name } = each;
    if (known.has(identity(each))) counts["already there"]++;
    else {
      const free = freeName(saved.cases, name);
      saved.cases.push({ ...each, name: free });
      counts[free === name ? "added" : "added with a number after a name already in use"]++;
    }
  }
  return tally(counts, "case");
}

/** A month that already has a sheet keeps it. @param {Saved} saved @param {Saved["sheets"]} sheets @returns {string} What was done. */
export function mergeSheets(saved, sheets) {
  const added = Object.keys(sheets).filter((month) => !Object.hasOwn(saved.sheets, month)).length;
  saved.sheets = { ...sheets, ...saved.sheets };
  return tally({ added, "left as you had": Object.keys(sheets).length - added }, "price sheet month");
}
