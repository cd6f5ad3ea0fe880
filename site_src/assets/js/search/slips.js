/** Tells a slip in typing from a real word that the site does not use, such as "farmer" beside "former". */

const KEYBOARD = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];
// Shorter words have too many real neighbours.
const SHORTEST = { anyLetter: 7, twoEdits: 8 };

/** The commonest slip, which edit distance counts as two. @param {string} word */
export function withNeighboursSwapped(word) {
  return [...word.slice(1)].map((letter, at) => word.slice(0, at) + letter + word[at] + word.slice(at + 2));
}

/** @param {string} word */
export function mostEdits(word) {
  return word.length >= SHORTEST.twoEdits ? 2 : Number(word.length > 3);
}

/** For keys that are within `mostEdits` of each other. @param {string} word @param {string} typed @param {string} meant */
export function isLikelySlip(word, typed, meant) {
  if (typed[0] !== meant[0]) return false;
  if (word.length >= SHORTEST.anyLetter) return true;
  if (typed.length !== meant.length) return word.length > 4;
  if (word.length !== typed.length) return false;
  const at = [...typed].findIndex((letter, place) => letter !== meant[place]);
  return KEYBOARD.some((row) => row.includes(typed[at] + meant[at]) || row.includes(meant[at] + typed[at]));
}
