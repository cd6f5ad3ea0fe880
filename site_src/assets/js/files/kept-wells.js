/** My wells as the statement's well list: chosen with a tick, and brought up to date from a result. */

import { one } from "../dom.js";
import { onSavedChange, readSaved } from "../saved/store.js";
import { myWells } from "../wells/launch.js";

/** Sends "edit" when the list that a result was worked from is no longer the one in use. */
export class KeptWells extends EventTarget {
  #box;
  #label;
  #tick;
  #stored = "";
  #isKeeping = false;
  #isUsersChoice = false;
  /** The list as it was read. It outlasts the keeping of its own closing balances, so that the month can be worked again. @type {import("./job.js").Source[] | null} */
  #opening = null;

  /** @param {HTMLElement} box @param {() => boolean} hasOtherWells @param {AbortSignal} signal */
  constructor(box, hasOtherWells, signal) {
    super();
    this.#box = box;
    this.#label = one(/** @type {HTMLTemplateElement} */ (one(box, "template")).content, "label");
    this.#tick = /** @type {HTMLInputElement} */ (one(this.#label, "input"));
    this.#tick.addEventListener("change", () => {
      this.#isUsersChoice = true;
      this.dispatchEvent(new Event("edit"));
    });
    const follow = async () => {
      await this.#follow();
      if (!this.#isUsersChoice && !this.#isKeeping) this.#tick.checked = box.contains(this.#label) && !hasOtherWells();
    };
    onSavedChange(follow, signal);
    this.ready = follow();
  }

  get isUsed() {
    return this.#tick.checked && this.#box.contains(this.#label);
  }

  /** @param {boolean} isUsed */
  set isUsed(isUsed) {
    this.#isUsersChoice = true;
    this.#tick.checked = isUsed;
  }

  /** Other production may be another month's, which opens from the latest balances. */
  forgetOpening() {
    this.#opening = null;
  }

  /** The well list, and any tracts. @returns {Promise<import("./job.js").Source[]>} */
  async read() {
    if (this.#opening) return this.#opening;
    const list = await (await myWells()).keptList();
    if (!list) throw new Error("My wells is empty now");
    const source = (/** @type {string} */ kind, /** @type {Uint8Array} */ data) => ({
      kind,
      name: `My ${kind}`,
      bytes: data.slice().buffer,
    });
    this.#opening = [source("wells", list.wells), ...(list.tracts ? [source("tracts", list.tracts)] : [])];
    return this.#opening;
  }

  /** @param {{name: string, data: ArrayBuffer}[]} files @returns {Promise<string | null>} What was done, or null if the user cancelled. */
  async keep(files) {
    this.#isKeeping = true;
    try {
      return await (await myWells()).keepList(files);
    } finally {
      await this.#follow();
      this.#isKeeping = false;
    }
  }

  async #follow() {
    const { wells, tracts } = (await readSaved()).saved;
    const rows = wells.flatMap((well) => well.rows);
    const through = rows.reduce((last, { cumulative_through: month = "" }) => (month > last ? month : last), "");
    const count = `${wells.length.toLocaleString("en-CA")} well${wells.length === 1 ? "" : "s"}`;
    one(this.#label, "[data-about-wells]").textContent = through
      ? `${count}, with balances to the end of ${through}`
      : count;
    const [stored, wasUsed] = [JSON.stringify([rows, tracts]), this.isUsed];
    if (!wells.length) this.#label.remove();
    else if (!this.#box.contains(this.#label)) this.#box.append(this.#label);
    if (stored !== this.#stored && !this.#isKeeping) {
      this.#opening = null;
      if (wasUsed && this.#stored) this.dispatchEvent(new Event("edit"));
    }
    this.#stored = stored;
  }
}
