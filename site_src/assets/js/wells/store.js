/**
 * Changes to the kept wells.
 *
 * @typedef {import("../saved/format.js").Saved} Saved
 * @typedef {import("../saved/well-format.js").Well} Well
 */

import { changeSaved, readSaved } from "../saved/store.js";

let hasAskedToPersist = false;

/** Rejects where storage is blocked or cannot be read. */
export async function readWells() {
  const { saved, problem } = await readSaved();
  if (problem) throw new Error(problem);
  return saved;
}

/** @template T @param {(saved: Saved) => T} change */
export async function changeWells(change) {
  const result = await changeSaved(change);
  // Firefox asks the user, so this waits until there is something to keep.
  if (!hasAskedToPersist) askToPersist();
  return result;
}

/** @returns {Promise<boolean>} Whether the browser has promised not to clear the store by itself. */
export async function askToPersist() {
  hasAskedToPersist = true;
  try {
    return await navigator.storage.persist();
  } catch {
    return false;
  }
}

export async function isPersistent() {
  try {
    return await navigator.storage.persisted();
  } catch {
    return false;
  }
}

/** @param {unknown} one @param {unknown} other */
export const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** Without its trailing blanks. @param {string[]} entry */
export const shortEntry = (entry) => entry.slice(0, entry.map(Boolean).lastIndexOf(true) + 1);

/** @param {Well} well @param {string} month @param {string[]} entry */
export function setEntry(well, month, entry) {
  const short = shortEntry(Array.from(entry, (text) => text ?? ""));
  if (short.length) well.months[month] = short;
  else delete well.months[month];
}

/**
 * Puts in a well's rows, and leaves its months as they are at this moment.
 * @param {Saved} saved @param {Well} well
 * @param {Well} [before] The well as it was when the user was shown it.
 */
export function putWell(saved, well, before) {
  const place = saved.wells.findIndex(({ key }) => key === (before ?? well).key);
  const isTaken = before?.key !== well.key && saved.wells.some(({ key }) => key === well.key);
  if (isTaken || !isSame(saved.wells[place]?.rows, before?.rows)) {
    throw new Error(`another tab has just changed ${well.rows[0].well_id}. Try again`);
  }
  if (place < 0) saved.wells.push({ ...well, months: { ...well.months } });
  else saved.wells[place] = { ...well, months: saved.wells[place].months };
}
