/** Against losing the wells: a copy, the browser's promise, room in the store, and word of a failed write. */

import { one, setText } from "../dom.js";
import { ask, report } from "../saved/ask.js";
import { counted } from "../saved/merge.js";
import { exportAll } from "../saved/transfer.js";
import { askToPersist, changeWells, isPersistent, isSame } from "./store.js";
import { monthName } from "./transfer.js";

/** @typedef {import("./desk.js").Desk} Desk */

/** @param {string} time */
const dayOf = (time) => new Date(time).toLocaleDateString("en-CA", { dateStyle: "long" });

/** @param {HTMLElement} scope @param {Desk} desk */
function setUpCopy(scope, desk) {
  one(scope, "[data-export=everything]").addEventListener("click", () =>
    report(one(scope, "[role=status]"), "Nothing was exported", () => exportAll((saved) => desk.edits.applyTo(saved))),
  );
}

/** @param {HTMLElement} notice @param {Desk} desk */
export function setUpTrouble(notice, desk) {
  setUpCopy(notice, desk);
  one(notice, "[data-save-again]").addEventListener("click", () => desk.edits.save());
  desk.onChange(() => {
    const { problem, edits } = desk;
    const unsaved = `What you last typed is NOT stored: ${edits.problem}. It stays while this tab is open, and exports include it.`;
    notice.hidden = !problem && !edits.problem;
    one(notice, "[data-unsaved]").hidden = Boolean(problem);
    setText(
      one(notice, "[role=alert]"),
      problem ? `Your wells are not available: ${problem}.` : edits.problem && unsaved,
    );
  });
}

/** @param {HTMLElement} section @param {Desk} desk */
export function setUpCare(section, desk) {
  const status = one(section, "[role=status]");
  const asking = one(section, "[data-persist]");
  const showPromise = async () => {
    const isKept = await isPersistent();
    asking.hidden = isKept;
    const words = isKept ? "It has agreed to keep them." : "It has not promised to keep them if space runs short.";
    setText(one(section, "[data-persistence]"), words);
  };
  setUpCopy(section, desk);
  asking.addEventListener("click", async () => {
    status.textContent = (await askToPersist()) ? "" : "The browser did not agree. Export a copy now and then.";
    showPromise();
  });
  one(section, "[data-forget]").addEventListener("click", () =>
    report(status, "Nothing was removed", () => forget(desk)),
  );
  desk.onChange(() => {
    const { wells, route } = desk.saved;
    const { sent } = route;
    section.hidden = !wells.length;
    const whole = route.exported ? `Last exported in full on ${dayOf(route.exported)}.` : "Never exported in full.";
    setText(
      one(section, "[data-exported]"),
      sent ? `${whole} Last exported ${sent.file} on ${dayOf(sent.at)}.` : whole,
    );
    showPromise();
  });
}

/** Makes room. The months that go are first counted into each well's balance. @param {Desk} desk */
async function forget({ saved: { wells, tracts }, month, call }) {
  const earlier = (/** @type {import("../saved/well-format.js").Well} */ well) =>
    Object.entries(well.months).filter(([each]) => each < month);
  const count = new Set(wells.flatMap(earlier).map(([each]) => each)).size;
  if (!count) throw new Error(`there are no months before ${monthName(month)}`);
  const lines = [
    "Incentive balances stay right, but those months can no longer be seen or corrected. Export everything first.",
  ];
  const question = `Remove the ${counted(count, "month")} before ${monthName(month)}?`;
  if (!(await ask(question, { remove: "Remove them" }, { lines })).choice) return null;
  const shortened = await call("exporting.without_months_before", { wells, tracts, month });
  await changeWells((saved) => {
    const past = (/** @type {typeof wells} */ each) => each.map((well) => [well.rows, earlier(well)]);
    if (!isSame(past(saved.wells), past(wells))) throw new Error("your wells have just changed. Try again");
    const fromThen = (/** @type {Record<string, any>} */ byMonth) =>
      Object.fromEntries(Object.entries(byMonth).filter(([each]) => each >= month));
    saved.wells = saved.wells.map((well, place) => ({ ...shortened[place], months: fromThen(well.months) }));
    saved.route.prices = fromThen(saved.route.prices);
  });
  return `Removed ${counted(count, "month")}.`;
}
