/** A user's files into My wells. */

import { ask } from "../saved/ask.js";
import { counted, mergePrices } from "../saved/merge.js";
import { agreeMerge, some } from "./merging.js";
import { askToPersist, readWells } from "./store.js";

/**
 * All of it is checked first and stored in one write.
 * @param {import("./features.js").Call} call
 * @param {{name: string, data: ArrayBuffer}[]} files
 * @param {boolean} listOnly Whether to pass over any volumes and prices in them.
 * @returns {Promise<{summary: string, remarks: string[]} | null>} Null if the user cancelled.
 */
export async function importFiles(call, files, listOnly) {
  const before = await readWells();
  const found = await call(
    "importing.read",
    { names: files.map(({ name }) => name), kept: before.wells, tracts: before.tracts, list_only: listOnly },
    { files: files.map(({ data }) => data), onProgress: () => {} },
  );
  const { doubts, left_out: leftOut, set_aside: setAside, notes } = found;
  if (doubts.length) {
    const lines = some(doubts);
    if (!(await ask("Something in the files is in doubt", { keep: "Import anyway" }, { lines })).choice) return null;
  }
  const agreed = await agreeMerge(before, found);
  if (!agreed) return null;
  let aboutWells = "";
  const aboutPrices = await mergePrices({ sk: found.prices }, (saved) => {
    aboutWells = agreed.apply(saved);
  });
  if (aboutPrices === null) return null;
  askToPersist();
  const parts = [
    aboutWells,
    aboutPrices,
    leftOut.length ? `${counted(leftOut.length, "well")} NOT kept: ${some(leftOut).join(", ")}.` : "",
    setAside.length ? `The files have ${counted(setAside.length, "fault")}.` : "",
  ];
  const summary = parts.join(" ").replace(/ +/g, " ").trim() || "There was nothing new to keep.";
  return { summary, remarks: [...doubts, ...setAside, ...notes] };
}
