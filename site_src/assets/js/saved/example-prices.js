/**
 * Version 1 let an example's prices into links, saved cases and the price table with no mark. This finds them.
 * The lists are of the examples that version 1 shipped with, and never change.
 *
 * @typedef {import("./format.js").Saved} Saved
 * @typedef {{month: string, column: string, price: string}} Entry
 * @typedef {Entry & {province: import("./format.js").Province}} TableEntry
 */

const OIL = "210 242 276";
const SELECT = "0.418 1.419";
/** By the table's column, or the name of a calculator's input. @type {Record<string, string>} */
const PRICES = {
  reference_price: OIL,
  hop: `162 385 ${OIL}`,
  sop: `431 ${OIL}`,
  nop: `487 497 ${OIL}`,
  pgp: "2.83 4.61",
  gas_reference: "4.61 4.93 5.08 5.57 5.59 6.04 6.31 6.47 6.62 6.66 6.92 6.98 7.12 9.37 10.84 11.02",
  methane_par: "3.21 6.42",
  ethane_par: "3.48 6.87",
  propane_par: "3.66 6.95",
  butanes_par: "3.37 3.74 7.03",
  pentanes_par: "468.35",
  methane_select: SELECT,
  ethane_select: SELECT,
  propane_select: "1.419",
  butanes_select: "1.419",
  pentanes_select: "50.73",
  pentanes_factor: "35 50",
  methane_isc_reference: "6.21 6.42",
  ethane_isc_reference: "6.48 6.71",
  propane_isc_reference: "6.55 6.83",
  butanes_isc_reference: "6.59 6.88",
  pentanes_isc_reference: "6.62 6.94",
  methane_isc_deduction: "0.241 0.291",
  ethane_isc_deduction: "0.148 0.168",
  propane_isc_deduction: "0.105 0.117",
  butanes_isc_deduction: "0.081 0.089",
  pentanes_isc_deduction: "0.066 0.072",
  ethane_reference: "6.87",
  propane_reference: "287.43 312.40",
  butanes_reference: "356.18",
  pentanes_reference: "251.74 481.06",
  propane_butanes_transport: "11.35",
  pentanes_transport: "9.48",
  mix_transport: "12.09 14.62",
  fractionation_allowance: "16.25",
  special_pentanes_allowance: "21.70",
  sulphur_default_price: "28.36",
};
/** Where one of those figures is also the real price. */
const REAL = [
  /^2015-09 (hop 162|(sop|reference_price) 210|(nop|reference_price) 276|pgp 2\.83)$/,
  /^(2012-03 nop 487|2015-02 (sop|reference_price) 276|2016-11 (hop|reference_price) 210)$/,
  /^2007-\d\d \w+_(select|factor) /,
];

/**
 * A royalty factor is a round figure, so it counts only beside another of the month's prices.
 * @template {Entry} T @param {T[]} entries @returns {T[]}
 */
export function madeUpAmong(entries) {
  const alike = entries.filter(({ month, column, price }) => {
    const name = column.replace(/^(new|old)_/, "");
    const isListed = Object.hasOwn(PRICES, name) && PRICES[name].split(" ").includes(price);
    return isListed && !REAL.some((real) => real.test(`${month} ${name} ${price}`));
  });
  const months = new Set(alike.filter(({ column }) => !column.endsWith("_factor")).map(({ month }) => month));
  return alike.filter(({ month }) => months.has(month));
}

/** @param {Partial<Saved["prices"]>} prices @returns {TableEntry[]} */
export function entriesOf(prices) {
  return /** @type {import("./format.js").Province[]} */ (Object.keys(prices)).flatMap((province) =>
    Object.entries(prices[province] ?? {}).flatMap(([month, row]) =>
      Object.entries(row).map(([column, price]) => ({ province, month, column, price })),
    ),
  );
}

/** It leaves out the month, so that a doubt stays with a price that is moved to another. @param {TableEntry} entry */
export const doubtAbout = ({ province, column, price }) => `${province} ${column} ${price}`;

/** @param {TableEntry} entry */
export const vouchingFor = (entry) => `${entry.month} ${doubtAbout(entry)}`;

/** Prices in the table that may be an example's, and that the user has yet to vouch for. @param {Saved} saved */
export function doubtedPrices({ prices, doubted, vouched }) {
  const isDoubted = (/** @type {TableEntry} */ entry) =>
    doubted.includes(doubtAbout(entry)) && !vouched.includes(vouchingFor(entry));
  return doubted.length ? madeUpAmong(entriesOf(prices)).filter(isDoubted) : [];
}

/** The price table without those, for work that cannot mark each figure. @param {Saved} saved @returns {Saved["prices"]} */
export function trustedPrices(saved) {
  const prices = structuredClone(saved.prices);
  for (const { province, month, column } of doubtedPrices(saved)) {
    delete prices[province][month][column];
    if (!Object.keys(prices[province][month]).length) delete prices[province][month];
  }
  return prices;
}
