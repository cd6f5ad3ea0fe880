/**
 * Where a case's values came from, as links, saved cases and the browser's history hold it.
 *
 * @typedef {import("./fields.js").Values} Values
 * @typedef {import("./fields.js").Row} Row
 *
 * @typedef {object} Origin
 * @property {string} kind "typed", "example", "table", "published", "converted", "carried", or any other word.
 * @property {string} [from] Shown under the field, after "From".
 * @property {Row} [for] For a price: the month and deciding choice for which it was given.
 * @property {boolean} [follows] For a price: that this device's table fills it. It never leaves the page.
 *
 * @typedef {(Origin & {inputs: string[]})[]} Origins
 *   An input is `name`, or `table.row.column`, where rows count from 0 and blank ones are skipped. One that is not
 *   listed was typed, and one that is listed twice takes the later origin.
 */

const MAX_FROM_LENGTH = 200;

/** @type {Origin} */
export const EXAMPLE = { kind: "example" };

/** @param {Row} row */
export const isFilled = (row) => Object.values(row).some(Boolean);

/** Each value that is not blank, by its address. @param {Values} values @returns {Map<string, string>} */
export function byAddress(values) {
  const entries = Object.entries(values).flatMap(([name, value]) =>
    Array.isArray(value)
      ? value
          .filter(isFilled)
          .flatMap((row, place) => Object.entries(row).map(([column, text]) => [`${name}.${place}.${column}`, text]))
      : [[name, value]],
  );
  return new Map(/** @type {[string, string][]} */ (entries.filter(([, text]) => text)));
}

/** Says that all these values have one origin. @param {Values} values @param {Origin} origin @returns {Origins} */
export const allFrom = (values, origin) => [{ ...origin, inputs: [...byAddress(values).keys()] }];

/** @param {[address: string, origin: Origin][]} each @returns {Origins} */
export function grouped(each) {
  /** @type {Map<string, Origins[number]>} */
  const groups = new Map();
  for (const [address, origin] of each) {
    const key = JSON.stringify(origin);
    if (!groups.has(key)) groups.set(key, { ...origin, inputs: [] });
    groups.get(key)?.inputs.push(address);
  }
  return [...groups.values()];
}

/** A case that is sent or saved keeps its own prices. @param {Origins} origins @returns {Origins} */
export const portable = (origins) => origins.map(({ follows, ...rest }) => rest);

/** @param {unknown} value */
const isText = (value) => typeof value === "string";

/** @param {any} origins @returns {origins is Origins} */
export function areOrigins(origins) {
  const isGroup = (/** @type {any} */ group) =>
    isText(group?.kind) &&
    /^[a-z-]{1,30}$/.test(group.kind) &&
    Array.isArray(group.inputs) &&
    group.inputs.every(isText) &&
    (group.from === undefined || (isText(group.from) && group.from.length <= MAX_FROM_LENGTH)) &&
    (group.for === undefined || (group.for?.constructor === Object && Object.values(group.for).every(isText)));
  return Array.isArray(origins) && origins.every(isGroup);
}
