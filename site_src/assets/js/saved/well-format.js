/**
 * The wells among the saved data.
 *
 * @typedef {Record<string, string>} Row By the statement's column names, with no blank cells.
 *
 * @typedef {object} Well
 * @property {string} key The same for every spelling of its UWI.
 * @property {Row[]} rows Its rows of the statement's well list.
 * @property {Record<string, string[]>} months What was typed for each month, in the order of `ENTRIES`.
 * @property {Row[]} [openings] The balances that its months start from, where a later list has moved the rows' on.
 *
 * @typedef {object} Route
 * @property {Record<string, Row>} prices Well-head prices, by month and then by oil type.
 * @property {Row} units By product, the unit of a bare figure, where it is not the law's.
 * @property {string} exported When all the wells and their months were last exported, or empty.
 * @property {Row} [sent] The last file that was exported for the office: its name as `file`, and the time as `at`.
 * @property {Row} [writes] For each recent tab, the number of its last write, by which it notices a lost one.
 *
 * @typedef {{wells: Well[], tracts: Row[], route: Route}} Wells
 */

/** A list, as names in each of 30,000 months would fill the store. */
export const ENTRIES = ["oil", "gas", "wellhead_price", "heating_value"];

const MONTH = /^\d{4}-(0[1-9]|1[0-2])$/;

/** @returns {Wells} */
export const noWells = () => ({ wells: [], tracts: [], route: { prices: {}, units: {}, exported: "" } });

/** @param {string} text */
export const isMonth = (text) => MONTH.test(text);

/** @param {unknown} value */
const isText = (value) => typeof value === "string";

/** @param {any} value */
const isRow = (value) => value?.constructor === Object && Object.values(value).every(isText);

/** @param {any} value */
const areRows = (value) => Array.isArray(value) && value.every(isRow);

/** @param {any} value @param {(each: any) => boolean} isRight */
const isByMonth = (value, isRight) =>
  value?.constructor === Object && Object.keys(value).every((month) => isMonth(month) && isRight(value[month]));

/** @param {any} entry */
const isEntry = (entry) => Array.isArray(entry) && entry.length <= ENTRIES.length && entry.every(isText);

/** @param {any} well */
const isWell = (well) =>
  isText(well?.key) &&
  areRows(well.rows) &&
  Boolean(well.rows[0]?.well_id) &&
  isByMonth(well.months, isEntry) &&
  areRows(well.openings ?? []);

/** Version 1 had none. @param {any} file @returns {Wells} */
export function wellsIn(file) {
  const { wells, tracts, route } = { ...noWells(), ...file };
  if (!Array.isArray(wells) || !areRows(tracts)) throw new Error("its wells are damaged");
  const keys = new Set();
  const damaged = wells.findIndex((well) => !isWell(well) || keys.size === keys.add(well.key).size);
  if (damaged >= 0) throw new Error(`its well ${damaged + 1} is damaged`);
  if (
    !isByMonth(route?.prices, isRow) ||
    !areRows([route.units, route.sent ?? {}, route.writes ?? {}]) ||
    !isText(route.exported)
  ) {
    throw new Error("its route is damaged");
  }
  return { wells, tracts, route };
}

/** @param {Well} well */
export const nameOf = ({ rows }) => rows.find((row) => row.well_name)?.well_name ?? rows[0].well_id;
