/**
 * A case in a link's fragment, which browsers never send to a server. Version 1:
 *
 *   #case=1&calculator=sk-oil&month=2015-09&volume=150.2&end=1
 *
 * A table is JSON. Without the closing `end`, the link was cut short.
 *
 * @typedef {import("./fields.js").Values} Values
 */

const VERSION = "1";
const MAX_LENGTH = 500_000;

/** @param {import("./fields.js").Row} row */
const withoutBlanks = (row) => Object.fromEntries(Object.entries(row).filter(([, text]) => text));

/** @param {string} calculator @param {Values} values */
export function caseFragment(calculator, values) {
  const entries = Object.entries(values).map(([name, value]) => {
    if (!Array.isArray(value)) return [name, value];
    const rows = value.map(withoutBlanks).filter((row) => Object.keys(row).length);
    return [name, rows.length ? JSON.stringify(rows) : ""];
  });
  const given = entries.filter(([, text]) => text);
  return `#${new URLSearchParams([["case", VERSION], ["calculator", calculator], ...given, ["end", "1"]])}`;
}

/** The calculator that a fragment names; null if it holds no case. @param {string} fragment */
export function linkedCalculator(fragment) {
  return fragment.startsWith("#case=") ? (new URLSearchParams(fragment.slice(1, 200)).get("calculator") ?? "") : null;
}

/**
 * All that can be read of a link, and what was wrong with the rest.
 * @param {string} fragment
 * @param {Values} blank The form's own fields, which show which names are known and which are tables.
 * @returns {{values: Values, damage: string}}
 */
export function readCase(fragment, blank) {
  if (fragment.length > MAX_LENGTH) return { values: {}, damage: "it is too long" };
  const [[, version], , ...entries] = [...new URLSearchParams(fragment.slice(1))];
  if (version !== VERSION) return { values: {}, damage: "it is damaged, or from a newer edition of this site" };
  // The last value of a cut link may itself be cut, so it is dropped either way.
  const damage = entries.pop()?.[0] === "end" ? [] : ["it was cut short, so values are missing"];
  /** @type {Values} */
  const values = {};
  for (const [name, text] of entries) {
    const value = Array.isArray(blank[name]) ? readRows(text, Object.keys(blank[name][0])) : text;
    if (!Object.hasOwn(blank, name)) damage.push(`“${name.slice(0, 40)}” is not one of this calculator’s inputs`);
    else if (value === null || name in values) damage.push(`its “${name}” is damaged`);
    else values[name] = value;
  }
  return { values, damage: damage.slice(0, 3).join("; ") };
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
