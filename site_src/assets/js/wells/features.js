/**
 * What other pages may ask of My wells.
 *
 * @typedef {import("../saved/well-format.js").Row} Row
 * @typedef {(name: string, args: object, options?: import("../python.js").CallOptions) => Promise<any>} Call
 *   Calls a function of site_src/browser/wells/, and rejects with any `problem` that it gives.
 */

import { readSaved } from "../saved/store.js";
import { fillFromWell, keepClassified } from "./calculators.js";
import { offerToKeep } from "./editor.js";
import { importFiles } from "./importing.js";
import { setUpWells } from "./page.js";

const QUIET_MS = 60_000;

/** @param {import("../python.js").Python} python */
export function wellFeatures(python) {
  /** @type {Call} */
  const call = async (name, args, options) => {
    const answer = await python.call(`wells.${name}`, args, { packs: ["wells"], quietMs: QUIET_MS, ...options });
    if (answer.problem) throw new Error(answer.problem);
    return answer;
  };
  return {
    /**
     * Asks for a name and whatever else is lacking, then stores the well.
     * @param {Row} row What is known, under the well list's column names.
     * @param {{month?: string, volume?: string, wellhead_price?: string}} [produced] Its first month.
     * @returns {Promise<string | null>} What was done, or null if the user cancelled.
     */
    offerToKeep: (row, produced = {}) => offerToKeep(call, row, produced),

    /**
     * Keeps a well list and any tracts, and asks before changing a kept well.
     * @param {{name: string, data: ArrayBuffer}[]} files
     * @returns {Promise<string | null>} What was done, or null if the user cancelled.
     */
    keepList: async (files) => (await importFiles(call, files, true))?.summary ?? null,

    /**
     * The wells as they were last listed, without the months entered on the route.
     * @returns {Promise<{count: number, through: string, wells: Uint8Array, tracts: Uint8Array | null} | null>}
     */
    async keptList() {
      const { saved, problem } = await readSaved();
      if (problem) throw new Error(problem);
      if (!saved.wells.length) return null;
      const wells = saved.wells.map((well) => ({ ...well, months: {} }));
      const months = wells.flatMap(({ rows }) => rows.map((row) => row.cumulative_through ?? ""));
      const { tracts } = saved;
      const divided = await call("exporting.tracts_file", { wells, tracts });
      return {
        count: wells.length,
        through: months.sort().pop() ?? "",
        wells: await call("exporting.listed", { wells }),
        tracts: divided.length ? divided : null,
      };
    },

    /** @param {import("../calculator/form.js").CalculatorForm} form @param {string} key */
    fill: (form, key) => fillFromWell(call, form, key),

    /** @param {import("../calculator/form.js").CalculatorForm} form */
    keepClassified: (form) => keepClassified(call, form),

    /** @param {HTMLElement} page @param {AbortSignal} signal */
    setUpPage: (page, signal) => setUpWells(call, page, signal),
  };
}
