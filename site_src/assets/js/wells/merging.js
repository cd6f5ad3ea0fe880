/**
 * Adding wells and their months to those already kept, with nothing written over unasked.
 *
 * @typedef {import("../saved/format.js").Saved} Saved
 * @typedef {import("../saved/well-format.js").Well} Well
 * @typedef {import("../saved/well-format.js").Row} Row
 *
 * @typedef {object} Incoming
 * @property {Well[]} wells
 * @property {Record<string, {is_same: boolean, question: string}>} changes For each well that is already kept.
 * @property {Record<string, Well["months"]>} months By well.
 * @property {Row[]} tracts All that there would then be.
 * @property {string[]} changed_tracts The wells and units whose kept tracts would change.
 */

import { ask } from "../saved/ask.js";
import { tally } from "../saved/merge.js";
import { nameOf } from "../saved/well-format.js";
import { isSame, putWell, setEntry } from "./store.js";

const MAX_LINES = 8;

/** @param {string[]} lines */
export const some = (lines) =>
  lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), `and ${lines.length - MAX_LINES} more`] : lines;

/**
 * Asks about whatever differs.
 * @param {Saved} before @param {Incoming} incoming
 * @param {string[]} [others] More differences, which the caller settles by the same answer.
 * @returns {Promise<{replaces: boolean, apply: (saved: Saved) => string} | null>} Null if the user cancelled.
 */
export async function agreeMerge(before, incoming, others = []) {
  const clashes = compared(before, incoming.months).filter(({ kept, text }) => kept && kept !== text);
  const lines = [
    ...Object.values(incoming.changes).flatMap(({ question }) => question || []),
    ...incoming.changed_tracts.map((name) => `${name}: its tracts`),
    ...clashes.map(({ well, month, kept, text }) => `${nameOf(well)}, ${month}: ${kept} → ${text}`),
    ...others,
  ];
  const choices = { keep: "Keep mine", replace: "Use the file’s" };
  const { choice } = lines.length
    ? await ask("The file differs from My wells", choices, { lines: some(lines) })
    : { choice: "keep" };
  if (!choice) return null;
  const replaces = choice === "replace";
  // Only figures that the user was asked about: another tab may have changed one since.
  const replaceable = new Set(replaces ? clashes.map(idOf) : []);
  const apply = (/** @type {Saved} */ saved) =>
    [
      addWells(saved, before, incoming, replaces),
      addMonths(saved, incoming.months, replaceable),
      addTracts(saved, before, incoming, replaces),
    ].join(" ");
  return { replaces, apply };
}

/**
 * The wells of an exported copy of everything saved.
 * @param {Saved} before @param {Saved} file
 * @returns {Promise<((saved: Saved) => string) | null>} Null if the user cancelled.
 */
export async function agreeRestoring(before, file) {
  const known = new Map(before.wells.map((well) => [well.key, well]));
  const changes = file.wells.flatMap(({ key, rows }) => {
    const kept = known.get(key);
    const isKept = isSame(kept?.rows, rows);
    return kept ? [[key, { is_same: isKept, question: isKept ? "" : `${nameOf(kept)}: its details` }]] : [];
  });
  const subjects = [...new Set(file.tracts.map(subjectOf))];
  const own = (/** @type {Saved} */ { tracts }, /** @type {string} */ name) =>
    tracts.filter((row) => subjectOf(row) === name);
  const prices = Object.entries(file.route.prices).flatMap(([month, byType]) =>
    Object.entries(byType).map(([type, price]) => ({ month, type, price, kept: before.route.prices[month]?.[type] })),
  );
  const agreed = await agreeMerge(
    before,
    {
      wells: file.wells.map((well) => ({ ...well, months: {} })),
      changes: Object.fromEntries(changes),
      months: Object.fromEntries(file.wells.map(({ key, months }) => [key, months])),
      tracts: [...before.tracts.filter((row) => !subjects.includes(subjectOf(row))), ...file.tracts],
      changed_tracts: subjects.filter(
        (name) => own(before, name).length && !isSame(own(before, name), own(file, name)),
      ),
    },
    prices.flatMap(({ month, type, price, kept }) =>
      kept && kept !== price ? `Well-head price of ${type} oil, ${month}: ${kept} → ${price}` : [],
    ),
  );
  if (!agreed) return null;
  return (saved) => {
    if (!saved.wells.length) Object.assign(saved.route, { units: file.route.units, exported: file.route.exported });
    for (const { month, type, price, kept } of prices) {
      const now = saved.route.prices[month]?.[type];
      if (now && !(agreed.replaces && now === kept)) continue;
      saved.route.prices[month] = { ...saved.route.prices[month], [type]: price };
    }
    return agreed.apply(saved);
  };
}

/** @param {Row} tract */
const subjectOf = (tract) => tract.well_id ?? tract.unit_id ?? "";

/** Each incoming figure, beside the one that is kept in its place. @param {Saved} saved @param {Incoming["months"]} months */
function compared(saved, months) {
  return saved.wells.flatMap((well) =>
    Object.entries(months[well.key] ?? {}).flatMap(([month, entry]) =>
      entry.flatMap((text, place) => (text ? [{ well, month, place, text, kept: well.months[month]?.[place] }] : [])),
    ),
  );
}

/** @param {ReturnType<typeof compared>[number]} figure */
const idOf = ({ well, month, place, kept }) => JSON.stringify([well.key, month, place, kept]);

/** @param {Saved} saved @param {Saved} before @param {Incoming} incoming @param {boolean} replaces */
function addWells(saved, before, incoming, replaces) {
  const counts = { added: 0, updated: 0, "already there": 0, "left as you had": 0 };
  const known = new Map(before.wells.map((well) => [well.key, well]));
  for (const well of incoming.wells) {
    const change = known.has(well.key) ? incoming.changes[well.key] : null;
    if (change?.is_same) counts["already there"]++;
    else if (change?.question && !replaces) counts["left as you had"]++;
    else {
      putWell(saved, well, known.get(well.key));
      counts[change ? "updated" : "added"]++;
    }
  }
  return tally(counts, "well");
}

/** @param {Saved} saved @param {Incoming["months"]} months @param {Set<string>} replaceable */
function addMonths(saved, months, replaceable) {
  const counts = { added: 0, replaced: 0, "already there": 0, "left as you had": 0 };
  for (const figure of compared(saved, months)) {
    const { well, month, place, text, kept } = figure;
    if (kept === text) counts["already there"]++;
    else if (kept && !replaceable.has(idOf(figure))) counts["left as you had"]++;
    else {
      setEntry(well, month, Object.assign([...(well.months[month] ?? [])], { [place]: text }));
      counts[kept ? "replaced" : "added"]++;
    }
  }
  return tally(counts, "monthly figure");
}

/** @param {Saved} saved @param {Saved} before @param {Incoming} incoming @param {boolean} replaces */
function addTracts(saved, before, { tracts, changed_tracts: changed }, replaces) {
  const isLeft = (/** @type {Row} */ row) => !replaces && changed.includes(subjectOf(row));
  const merged = [...before.tracts.filter(isLeft), ...tracts.filter((row) => !isLeft(row))];
  const sorted = (/** @type {Row[]} */ rows) => rows.map((row) => JSON.stringify(row)).sort();
  if (isSame(sorted(merged), sorted(before.tracts))) return "";
  if (!isSame(saved.tracts, before.tracts)) throw new Error("another tab has just changed the tracts. Try again");
  saved.tracts = merged;
  return "Tracts kept.";
}
