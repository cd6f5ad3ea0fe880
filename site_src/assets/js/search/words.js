/** Splits text into words, and gives the forms and spellings of one word the same key. */

// "16 000" and "well-head" are one word each, as are "2.5" and "payer's".
const WORD =
  /\d{1,3}(?:[, \u00a0\u2009\u202f]\d{3})+(?![\d³])(?:\.\d+)?|\d+\.\d+|well[-‑ ]head|[\p{L}\p{N}]+(?:['’]s\b)?/giu;

const UNSEARCHED = new Set(
  `a an and are as at be by can do does for from how i if in is it its me much my of on or s that the this to
   was we what when where which who will with`.split(/\s+/),
);

const SPELLINGS = new Map([
  ["sulfur", "sulphur"],
  ["meter", "metre"],
  ["kilometer", "kilometre"],
  ["license", "licence"],
  ["3rd", "third"],
  ["4th", "fourth"],
  ["sk", "saskatchewan"],
  ["sask", "saskatchewan"],
  ["ab", "alberta"],
  ["paid", "pay"],
]);

/** @type {Map<string, string>} */
const keys = new Map();

/** @param {string} text @returns {string[]} */
export function wordsOf(text) {
  return text.match(WORD) ?? [];
}

/** @param {string} text */
export function locateWords(text) {
  return [...text.matchAll(WORD)].map(({ 0: word, index }) => ({
    key: keyOf(word),
    start: index,
    end: index + word.length,
  }));
}

/** @param {string} text */
export function keysOf(text) {
  return wordsOf(text).map(keyOf).filter(Boolean);
}

/** Empty for a word too common to search for. @param {string} word */
export function keyOf(word) {
  let key = keys.get(word);
  if (key === undefined) {
    const plain = word
      .normalize("NFKD")
      .toLowerCase()
      .replace(/['’]s$|[\p{M}\s,\u2010-]/gu, "");
    key = UNSEARCHED.has(plain) ? "" : stem(plain);
    keys.set(word, key);
  }
  return key;
}

/** @param {string} word */
function stem(word) {
  const singular = word.replace(/(?<=..)ies$/, "y").replace(/(?<=ss|x|gas)es$|(?<=..[^su])s$/, "");
  return (SPELLINGS.get(singular) ?? singular).replace(/(?<=[a-z]{4})(?:ing|ed|e)$/, "");
}
