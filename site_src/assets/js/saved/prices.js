/** The Saskatchewan price table, for pages other than the calculators. */

import { config } from "../site.js";
import { readSaved } from "./store.js";

const COLUMNS = ["hop", "sop", "nop", "pgp"];

/**
 * The built-in and the user's prices as CSV, the user's first where there are both. A missing price is blank.
 * Whoever shows or uses them must give `config.builtInPrices.source`.
 * Rejects if the user has stored something that cannot be read, as it may override a built-in price.
 * @returns {Promise<string>}
 */
export async function saskatchewanPricesCsv() {
  const { saved, text, problem } = await readSaved();
  if (problem && text !== null) throw new Error(problem);
  const builtIn = config.builtInPrices.sk;
  const lines = Object.keys({ ...builtIn, ...saved.prices.sk })
    .sort()
    .map((month) => {
      const prices = { ...builtIn[month], ...saved.prices.sk[month] };
      return [month, ...COLUMNS.map((column) => prices[column] ?? "")];
    });
  return [["month", ...COLUMNS], ...lines].map((cells) => `${cells.join(",")}\n`).join("");
}
