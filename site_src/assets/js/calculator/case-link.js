/**
 * A case in a link's fragment, which browsers never send to a server. Version 2:
 *
 *   #case=2&calculator=sk-oil&origins=[…]&month=2015-09&volume=150.2&end=1
 *
 * Origins and tables are JSON. Without the closing `end`, the link was cut short. Version 1 has no origins.
 * The Saved page puts a `case_name` after the calculator.
 *
 * @typedef {import("./origins.js").Origins} Origins
 * @typedef {import("./fields.js").Values} Values
 */

import { areOrigins, portable } from "./origins.js";

const MAX_LENGTH = 500_000;
const NAME = "case_name";

/** @param {import("./fields.js").Row} row */
const withoutBlanks = (row) => Object.fromEntries(Object.entries(row).filter(([, text]) => text));

/**
 * @param {string} calculator @param {Values} values
 * @param {Origins | null} [origins] Null for a case that was saved without them, which makes a link of version 1.
 * @param {string} [caseName]
 */
export function caseFragment(calculator, values, origins = [], caseName = "") {
  const entries = Object.entries(values).map(([name, value]) => {
    if (!Array.isArray(value)) return [name, value];
    const rows = value.map(withoutBlanks).filter((row) => Object.keys(row).length);
    return [name, rows.length ? JSON.stringify(rows) : ""];
  });
  // Origins come first, so that no value outlives its origin in a link that is cut.
  const given = [[NAME, caseName], ["origins", origins?.length ? JSON.stringify(portable(origins)) : ""], ...entries];
  const start = [
    ["case", origins ? "2" : "1"],
    ["calculator", calculator],
  ];
  return `#${new URLSearchParams([...start, ...given.filter(([, text]) => text), ["end", "1"]])}`;
}

/** The calculator that a fragment names; null if it holds no case. @param {string} fragment */
export function linkedCalculator(fragment) {
  return fragment.startsWith("#case=") ? (new URLSearchParams(fragment.slice(1, 200)).get("calculator") ?? "") : null;
}

/** The name of the saved case that a fragment opens in this calculator. @param {string} fragment @param {string} calculator */
export function linkedName(fragment, calculator) {
  if (linkedCalculator(fragment) !== calculator) return "";
  return new URLSearchParams(fragment.slice(1, 2000)).get(NAME)?.slice(0, 100) ?? "";
}

/**
 * All that can be read of a link, and what was wrong with the rest.
 * @param {string} fragment
 * @param {Values} blank The form's own fields, which show which names are known and which are tables.
 * @returns {{values: Values, origins: Origins | null, damage: string}}
 */
export function readCase(fragment, blank) {
  if (fragment.length > MAX_LENGTH) return { values: {}, origins: [], damage: "it is too long" };
  const [[, version], , ...entries] = [...new URLSearchParams(fragment.slice(1))];
  if (!["1", "2"].includes(version))
    return { values: {}, origins: [], damage: "it is damaged, or from a newer edition of this site" };
  if (entries[0]?.[0] === NAME) entries.shift();
  // The last value of a cut link may itself be cut, so it is dropped either way.
  const damage = entries.pop()?.[0] === "end" ? [] : ["it was cut short, so values are missing"];
  const listed = version === "2" && entries[0]?.[0] === "origins" ? readOrigins(entries.shift()?.[1] ?? "") : [];
  if (!listed) damage.push("the origins of its values are damaged");
  /** @type {Values} */
  const values = {};
  for (const [name, text] of entries) {
    const value = Array.isArray(blank[name]) ? readRows(text, Object.keys(blank[name][0])) : text;
    if (!Object.hasOwn(blank, name)) damage.push(`“${name.slice(0, 40)}” is not one of this calculator’s inputs`);
    else if (value === null || name in values) damage.push(`its “${name}” is damaged`);
    else values[name] = value;
  }
  return { values, origins: version === "1" ? null : listed, damage: damage.slice(0, 3).join("; ") };
}

/** @param {string} text @returns {Origins | null} */
function readOrigins(text) {
  try {
    const origins = JSON.parse(text);
    return areOrigins(origins) ? portable(origins) : null;
  } catch {
    return null;
  }
}

/** @param {string} text @param {string[]} columns @returns {import("./fields.js").Row[] | null} */
function readRows(text, columns) {
  try {
    const rows = JSON.parse(text);
    const isCell = (/** @type {[string, unknown]} */ [name, cell]) =>
      columns.includes(name) && typeof cell === "string";
    return rows.length <= 5000 && rows.every((/** @type {object} */ row) => Object.entries(row).every(isCell))
      ? rows
      : null;
  } catch {
    return null;
  }
}
