/**
 * The page "My prices and cases".
 *
 * @typedef {import("./format.js").Saved} Saved
 * @typedef {(name: string, args: object, status: HTMLElement) => Promise<any>} AskPython
 */

import { all, one } from "../dom.js";
import { setUpCaseList } from "./case-list.js";
import { setUpDoubtedList } from "./doubted-list.js";
import { setUpPriceTable } from "./price-table.js";
import { onSavedChange, readSaved } from "./store.js";
import { setUpRecovery, setUpTransfer } from "./transfer.js";

/** @param {HTMLElement} page @param {import("../python.js").Python} python @param {AbortSignal} signal */
export function setUpSaved(page, python, signal) {
  /** @type {AskPython} */
  const askPython = async (name, args, status) => {
    if (!python.isReady) status.textContent = "Starting the calculator, which checks the figures…";
    const answer = await python.call(name, args);
    if (answer.problem) throw new Error(answer.problem);
    return answer;
  };
  const views = [
    ...all(page, "[data-province]").map((section) => setUpPriceTable(section, askPython)),
    setUpCaseList(one(page, "[data-cases]")),
    setUpDoubtedList(one(page, "[data-doubted]")),
  ];
  setUpTransfer(one(page, "[data-transfer]"), askPython);
  const showProblem = setUpRecovery(one(page, "[data-recovery]"));
  const draw = async () => {
    const stored = await readSaved();
    showProblem(stored);
    for (const view of views) view(stored.saved);
    one(page, "[data-starting]").hidden = true;
    one(page, "[data-started]").hidden = false;
  };
  onSavedChange(draw, signal);
  draw();
}
