/** A calculator's buttons for saving its case, keeping its prices and using the price table's. */

import { one, within } from "../dom.js";
import { python } from "../python.js";
import { ask, report } from "../saved/ask.js";
import { doubtedPrices } from "../saved/example-prices.js";
import { counted, freeName, mergePrices } from "../saved/merge.js";
import { changeSaved, onSavedChange, readSaved } from "../saved/store.js";
import { linkedName } from "./case-link.js";
import { cellOf, markTyped } from "./marks.js";
import { portable } from "./origins.js";
import { followEarlyPrices, offersIn, priceControls, takeOffer } from "./price-cells.js";

/** @typedef {import("./form.js").CalculatorForm} CalculatorForm */

/** @param {CalculatorForm} form @param {AbortSignal} signal */
export function setUpKeeping(form, signal) {
  const { element } = form;
  const status = one(element, "[data-action-status]");
  let lastName = "";
  element.addEventListener("click", async (event) => {
    const offer = /** @type {HTMLButtonElement | null} */ (within(event, "[data-use-price]"));
    if (offer || within(event, "[data-use-prices]")) {
      form.keepForUndo();
      (offer ? [offer] : offersIn(element)).map(takeOffer)[0]?.focus();
      form.edited();
    } else if (within(event, "[data-keep-prices]")) {
      report(status, "No price was kept", () => keepPrices(form));
    } else if (within(event, "[data-save-case]")) {
      const { choice, name } = await ask(
        "Save this case on this device",
        { save: "Save" },
        { name: lastName || linkedName(location.hash, form.id) },
      );
      if (!choice) return;
      lastName = name;
      report(status, "The case was not saved", () => saveCase(form, name));
    }
  });
  if (!priceControls(element).length) return;
  followEarlyPrices(element);
  onSavedChange(() => form.refreshPrices(), signal);
  onSavedChange(() => tellOfDoubtedPrices(form), signal);
  tellOfDoubtedPrices(form);
}

/** @param {CalculatorForm} form */
async function tellOfDoubtedPrices({ element, province }) {
  const { length } = doubtedPrices((await readSaved()).saved).filter((entry) => entry.province === province);
  const notice = one(element, "[data-doubted]");
  notice.hidden = !length;
  one(notice, "span").textContent = counted(length, "price");
}

/** @param {CalculatorForm} form @param {string} name */
async function saveCase(form, name) {
  // The month may have just changed, and its prices not yet been filled.
  await form.settled;
  const { id: calculator, values } = form;
  const origins = portable(form.origins);
  const isTaken = (await readSaved()).saved.cases.some((each) => each.name === name);
  const { choice } = isTaken
    ? await ask(`You already have a case called “${name}”`, { both: "Keep both", replace: "Replace it" })
    : { choice: "both" };
  if (!choice) return null;
  return changeSaved((saved) => {
    if (choice === "replace") saved.cases = saved.cases.filter((each) => each.name !== name);
    const free = freeName(saved.cases, name);
    saved.cases.push({ name: free, calculator, values, origins });
    return `Saved as “${free}”. Open it from the Saved page.`;
  });
}

/** @param {CalculatorForm} form */
async function keepPrices(form) {
  await form.settled;
  const { saved } = await readSaved();
  const controls = priceControls(form.element).filter((control) => !control.closest(".field[hidden]"));
  const cells = controls.map(cellOf);
  const request = { calculator: form.id, inputs: form.values, table: saved.prices[form.province], cells };
  const { problem, prices, left_out: leftOut } = await python.call("price_fill.to_keep", request);
  if (problem) throw new Error(problem);
  const examples = leftOut.length ? ` Still the example’s, so not kept: ${leftOut.join("; ")}.` : "";
  if (!Object.keys(prices).length) return `You have entered no new price to keep.${examples}`;
  const done = await mergePrices({ [form.province]: prices });
  if (done === null) return null;
  // The user has now vouched for these under the month on show.
  for (const control of controls) if (control.value && control.dataset.origin === "typed") markTyped(control);
  form.refreshPrices();
  return `Your price table: ${done}${examples}`;
}
