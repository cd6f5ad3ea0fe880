/** The Saskatchewan price table, for pages other than the calculators. */

import { doubtedPrices } from "./example-prices.js";
import { readSaved } from "./store.js";

const COLUMNS = ["hop", "sop", "nop", "pgp"];

/**
 * The user's own prices as CSV, or nothing if there are none. A missing price is blank.
 * Rejects if the user has stored something that cannot be read, as it may override a built-in price.
 * @returns {Promise<{csv: string, caution: string}>} The caution must be shown with any result.
 */
export async function saskatchewanPrices() {
  const { saved, text, problem } = await readSaved();
  if (problem && text !== null) throw new Error(problem);
  const lines = Object.entries(saved.prices.sk)
    .sort()
    .map(([month, prices]) => [month, ...COLUMNS.map((column) => prices[column] ?? "")]);
  const doubted = new Set(doubtedPrices(saved).flatMap(({ province, month }) => (province === "sk" ? [month] : [])));
  const doubt = ` Its prices for ${[...doubted].join(", ")} may be an example’s, and made up: review them on the Saved page.`;
  return {
    csv: lines.length ? [["month", ...COLUMNS], ...lines].map((cells) => `${cells.join(",")}\n`).join("") : "",
    caution: `Prices are from the table on this device, and otherwise built in.${doubted.size ? doubt : ""}`,
  };
}
