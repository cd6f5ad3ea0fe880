/**
 * Prices, cases and wells as text: the same in the browser's storage and in an exported file.
 *
 * @typedef {Record<string, Record<string, string>>} PriceTable By month, then by column.
 * @typedef {"sk" | "ab"} Province
 *
 * @typedef {object} SavedCase
 * @property {string} name
 * @property {string} calculator
 * @property {import("../calculator/fields.js").Values} values
 * @property {import("../calculator/origins.js").Origins | null} origins Null for a case from version 1.
 *
 * @typedef {Record<string, {meaning?: string, unit?: string, date_order?: string}>} ColumnChoices By column.
 *
 * @typedef {object} Saved
 * @property {Record<Province, PriceTable>} prices
 * @property {SavedCase[]} cases
 * @property {Record<string, any>} sheets By month, what was read from the ministry's price sheets.
 * @property {Record<string, ColumnChoices>} columns What the user says of a file's columns, by its kind and headings.
 * @property {string[]} doubted Prices from version 1 that are the same as an example's.
 * @property {string[]} vouched Those of them that the user says are right, each with its month.
 * @property {import("./well-format.js").Well[]} wells
 * @property {import("./well-format.js").Row[]} tracts
 * @property {import("./well-format.js").Route} route
 */

import { areOrigins } from "../calculator/origins.js";
import { doubtAbout, entriesOf, madeUpAmong } from "./example-prices.js";
import { noWells, wellsIn } from "./well-format.js";

const FORMAT = "crownshare-saved";
const VERSION = 2;
/** It holds for storage too, so that whatever is exported can be imported. */
export const MAX_BYTES = 2_000_000;
export const MAX_NAME_LENGTH = 100;
/** @type {Record<Province, string>} */
export const PROVINCES = { sk: "Saskatchewan", ab: "Alberta" };

/** @returns {Saved} */
export const nothingSaved = () => ({
  prices: { sk: {}, ab: {} },
  cases: [],
  sheets: {},
  columns: {},
  doubted: [],
  vouched: [],
  ...noWells(),
});

/** @param {Saved} saved */
export const savedAsText = (saved) => JSON.stringify({ format: FORMAT, version: VERSION, ...saved });

/** @param {unknown} value */
const isText = (value) => typeof value === "string";

/** @param {any} value @param {(each: any) => boolean} isRight */
const isRecordOf = (value, isRight) => value?.constructor === Object && Object.values(value).every(isRight);

/** @param {unknown} value */
const isRow = (value) => isRecordOf(value, isText);

/** @param {any} saved */
function isCase(saved) {
  const isNamed = isText(saved?.name) && saved.name.trim() && saved.name.length <= MAX_NAME_LENGTH;
  const isValue = (/** @type {unknown} */ value) => (Array.isArray(value) ? value.every(isRow) : isText(value));
  const isWhole = isNamed && isText(saved.calculator) && isRecordOf(saved.values, isValue);
  return isWhole && ((saved.origins ?? null) === null || areOrigins(saved.origins));
}

/** @param {unknown} value */
const isTextList = (value) => Array.isArray(value) && value.every(isText);

/**
 * Reads every version. Checks the shape alone: whether a month or a price is valid is Python's business.
 * @param {string} text @returns {Saved}
 */
export function savedFromText(text) {
  let file;
  try {
    file = JSON.parse(text);
  } catch {
    throw new Error(text.includes(FORMAT) ? "it is damaged or cut short" : "it is not in Crownshare’s format");
  }
  if (file?.format !== FORMAT) throw new Error("it is not in Crownshare’s format");
  if (file.version > VERSION) throw new Error("it comes from a newer edition of this site");
  if (![1, VERSION].includes(file.version)) throw new Error("its version is missing or damaged");
  const { prices, cases, sheets = {}, columns = {}, doubted = [], vouched = [] } = file;
  const isByMonth = isRecordOf(prices, (table) => isRecordOf(table, isRow));
  if (!isByMonth || Object.keys(prices).some((province) => !Object.hasOwn(PROVINCES, province))) {
    throw new Error("its prices are damaged");
  }
  if (!isTextList(doubted) || !isTextList(vouched)) throw new Error("its doubts about prices are damaged");
  if (!isRecordOf(sheets, (sheet) => sheet?.constructor === Object)) throw new Error("its price sheets are damaged");
  if (!isRecordOf(columns, (table) => isRecordOf(table, isRow))) throw new Error("its choices of columns are damaged");
  if (!Array.isArray(cases)) throw new Error("its cases are damaged");
  const damaged = cases.findIndex((each) => !isCase(each));
  if (damaged >= 0) throw new Error(`its case ${damaged + 1} is damaged`);
  return {
    prices: { ...nothingSaved().prices, ...prices },
    cases: cases.map(({ name, calculator, values, origins = null }) => ({ name, calculator, values, origins })),
    sheets,
    columns,
    doubted: file.version === 1 ? [...new Set(madeUpAmong(entriesOf(prices)).map(doubtAbout))] : doubted,
    vouched,
    ...wellsIn(file),
  };
}
