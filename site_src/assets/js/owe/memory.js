/**
 * The answers last as long as the tab. Each screen is an entry in its history, so Back works as it does anywhere.
 *
 * @typedef {{choice?: string, text?: string, unit?: string}} Answer
 * @typedef {{version: 1, answers: Record<string, Answer>, drafts: Record<string, Answer>}} Held
 *   A draft is what stands in a box, whether or not it was sent.
 */

const KEY = "crownshare-owe";

/** @returns {Held} */
export const nothingHeld = () => ({ version: 1, answers: {}, drafts: {} });

/** @returns {Held} */
export function readHeld() {
  // Where storage is refused, the history's own copy still survives a reload.
  let held = history.state?.owe?.held;
  try {
    held = JSON.parse(sessionStorage.getItem(KEY) ?? "null") ?? held;
  } catch {}
  return held?.version === 1 ? held : nothingHeld();
}

/** @param {Held} held */
export function hold(held) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(held));
  } catch {}
}

/** The question that this entry of the history showed; empty for the answer. @returns {string} */
export const screenInHistory = () => history.state?.owe?.screen ?? "";

/** @param {string} screen @param {Held} held @param {boolean} isNewEntry */
export function recordScreen(screen, held, isNewEntry) {
  const owe = { screen, held };
  try {
    if (isNewEntry) history.pushState({ owe }, "");
    else history.replaceState({ ...history.state, owe }, "");
  } catch {
    // Safari limits how often a page may do this.
  }
}
