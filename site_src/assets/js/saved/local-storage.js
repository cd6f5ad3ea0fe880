/**
 * The one key that the site keeps in the browser's storage.
 *
 * @typedef {{expected: string | null, text: string | null}} Write Happens only if the key still holds `expected`.
 * @typedef {{text: string | null, failure?: "blocked" | "full" | "changed"}} Outcome
 */

export const KEY = "crownshare.saved.v1";

/** Reads the key, and writes it if asked. @param {Write | null} write @returns {Outcome} */
export function useLocalStorage(write) {
  try {
    const text = localStorage.getItem(KEY);
    if (!write) return { text };
    if (text !== write.expected) return { text, failure: "changed" };
    if (write.text === null) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, write.text);
    return { text: write.text };
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    return { text: null, failure: isFull ? "full" : "blocked" };
  }
}
