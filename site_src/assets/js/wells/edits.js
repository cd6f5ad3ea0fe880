/**
 * What has been typed on the route and is not yet stored. It stays on show if the store is full, and this tab's
 * own storage holds it at once, so that a reload in the middle of a write loses nothing.
 *
 * @typedef {import("../saved/format.js").Saved} Saved
 * @typedef {{key: string, month: string, place: number} | {oilType: string, month: string}} Cell
 * @typedef {{cell: Cell, was: string, text: string}} Edit
 */

import { messageOf } from "../dom.js";
import { changeWells, setEntry } from "./store.js";

const JOURNAL = "crownshare.unsaved";
const PAUSE_BEFORE_SAVING_MS = 300;
const WRITES_WATCHED = 20;
const TABS_REMEMBERED = 8;

/** @param {Saved} saved @param {Cell} cell */
export function textAt(saved, cell) {
  if ("oilType" in cell) return saved.route.prices[cell.month]?.[cell.oilType] ?? "";
  return saved.wells.find(({ key }) => key === cell.key)?.months[cell.month]?.[cell.place] ?? "";
}

/** Replaces what it changes, so that it can be used on a shallow copy. @param {Saved} saved @param {Edit} edit */
function apply(saved, { cell, text }) {
  const { month } = cell;
  if ("oilType" in cell) {
    const { [month]: old, ...prices } = saved.route.prices;
    const own = Object.entries({ ...old, [cell.oilType]: text }).filter(([, price]) => price);
    saved.route = { ...saved.route, prices: own.length ? { ...prices, [month]: Object.fromEntries(own) } : prices };
    return;
  }
  saved.wells = saved.wells.map((well) => {
    if (well.key !== cell.key) return well;
    const changed = { ...well, months: { ...well.months } };
    setEntry(changed, month, Object.assign([...(well.months[month] ?? [])], { [cell.place]: text }));
    return changed;
  });
}

/** Sends "change" when it has tried to store them. */
export class Edits extends EventTarget {
  /** @type {Map<string, Edit>} */
  #unsaved = new Map();
  /** This tab's latest writes, each with its number. @type {[number, Edit[]][]} */
  #written = [];
  #writes = 0;
  #tab = `tab-${Math.random().toString(36).slice(2, 10)}`;
  #timer = 0;
  #saving = Promise.resolve();
  /** Why the last attempt to store them failed, if it did. */
  problem = "";

  /** @param {AbortSignal} signal */
  constructor(signal) {
    super();
    for (const name of ["visibilitychange", "pagehide", "focusout"])
      addEventListener(name, () => this.save(), { signal });
    signal.addEventListener("abort", () => this.save());
    addEventListener("beforeunload", (event) => this.problem && event.preventDefault(), { signal });
  }

  /** Takes up what an earlier visit left, unless the cell has been changed since. @param {Saved} saved */
  recover(saved) {
    try {
      for (const edit of /** @type {Edit[]} */ (JSON.parse(sessionStorage.getItem(JOURNAL) ?? "[]"))) {
        if (textAt(saved, edit.cell) === edit.was) this.#unsaved.set(JSON.stringify(edit.cell), edit);
      }
    } catch {
      // There is no journal where the browser blocks storage.
    }
    this.#keepJournal();
    this.save();
  }

  /** @param {Saved} stored @param {Cell} cell @param {string} text */
  type(stored, cell, text) {
    const id = JSON.stringify(cell);
    this.#unsaved.set(id, { cell, was: this.#unsaved.get(id)?.was ?? textAt(stored, cell), text });
    this.#keepJournal();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), PAUSE_BEFORE_SAVING_MS);
  }

  /**
   * Browsers give each tab its own copy of the store, so two that write at once can each miss the other.
   * The tab whose write is no longer counted there makes it again.
   * @param {Saved} stored
   */
  redoLostWrites(stored) {
    const counted = Number(stored.route.writes?.[this.#tab] ?? 0);
    const lost = this.#written.flatMap(([number, edits]) => (number > counted ? edits : []));
    this.#written = this.#written.filter(([number]) => number <= counted);
    /** @type {Map<string, Edit>} */
    const again = new Map();
    for (const edit of lost) {
      const id = JSON.stringify(edit.cell);
      again.set(id, { ...edit, was: again.get(id)?.was ?? edit.was });
    }
    for (const [id, edit] of again) {
      if (!this.#unsaved.has(id) && textAt(stored, edit.cell) === edit.was) this.#unsaved.set(id, edit);
    }
    if (lost.length) this.save();
  }

  /** @param {Saved} saved */
  applyTo(saved) {
    for (const edit of this.#unsaved.values()) apply(saved, edit);
    return saved;
  }

  /** Never rejects. Only the cells that were typed in are written, so another tab's stay. */
  save() {
    clearTimeout(this.#timer);
    this.#saving = this.#saving.then(() => this.#write());
    return this.#saving;
  }

  async #write() {
    const written = [...this.#unsaved];
    if (!written.length) return;
    const number = ++this.#writes;
    try {
      await changeWells((saved) => {
        for (const [, edit] of written) apply(saved, edit);
        const others = Object.entries(saved.route.writes ?? {}).filter(([tab]) => tab !== this.#tab);
        saved.route.writes = Object.fromEntries([...others.slice(1 - TABS_REMEMBERED), [this.#tab, `${number}`]]);
      });
      this.#written = [...this.#written.slice(1 - WRITES_WATCHED), [number, written.map(([, edit]) => edit)]];
      for (const [id, edit] of written) {
        const latest = this.#unsaved.get(id);
        if (latest === edit) this.#unsaved.delete(id);
        else if (latest) latest.was = edit.text;
      }
      this.problem = "";
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.#keepJournal();
    this.dispatchEvent(new Event("change"));
  }

  #keepJournal() {
    try {
      sessionStorage.setItem(JOURNAL, JSON.stringify([...this.#unsaved.values()]));
    } catch {
      // The edits are still held here, and a failure to store them is shown.
    }
  }
}
