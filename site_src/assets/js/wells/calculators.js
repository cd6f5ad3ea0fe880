/**
 * A calculator filled from a well, and a well kept from a calculator.
 *
 * @typedef {import("../calculator/form.js").CalculatorForm} CalculatorForm
 * @typedef {import("./features.js").Call} Call
 */

import { allFrom, EXAMPLE } from "../calculator/origins.js";
import { ask } from "../saved/ask.js";
import { nameOf } from "../saved/well-format.js";
import { offerToKeep } from "./editor.js";
import { originFrom } from "./route-row.js";
import { readWells } from "./store.js";

/** @param {CalculatorForm} form @param {string} kind @returns {string[]} The fields that hold a value of this origin. */
const fieldsFrom = (form, kind) =>
  form.origins.flatMap((origin) => (origin.kind === kind ? origin.inputs.map((address) => address.split(".")[0]) : []));

/** @param {Call} call @param {CalculatorForm} form @param {string} key @returns {Promise<string | null>} What to say. */
export async function fillFromWell(call, form, key) {
  const { wells, tracts, route } = await readWells();
  const well = wells.find((each) => each.key === key);
  if (!well) throw new Error("another tab has removed that well");
  const lastWells = fieldsFrom(form, "well");
  const month = fieldsFrom(form, EXAMPLE.kind).includes("month") ? "" : (form.values.month ?? "");
  const request = { calculator: form.id, well, tracts, prices: route.prices, month };
  const { choices, as_of: asOf } = await call("filling.inputs", request);
  const labels = Object.keys(choices);
  const buttons = Object.fromEntries(labels.map((label, place) => [`${place}`, label]));
  const { choice } = labels.length > 1 ? await ask(`Which part of ${nameOf(well)}?`, buttons) : { choice: "0" };
  if (!choice) return null;
  /** @type {import("../calculator/fields.js").Values} */
  const values = choices[labels[Number(choice)]];
  const origin = originFrom(well);
  const origins = allFrom(values, origin);
  if (!origins[0].inputs.length) return `${nameOf(well)} has nothing that this calculator asks for.`;
  if (asOf) origins.push({ ...origin, from: `${origin.from}, ${asOf}`, inputs: ["cumulative_volume"] });
  // Nothing of another well may stay, nor an origin for what is now blank. An example's sale was in another month.
  const exampleSale = fieldsFrom(form, EXAMPLE.kind).filter((name) => name === "wellhead_price" && values.month);
  const cleared = Object.fromEntries([...lastWells, ...exampleSale].map((name) => [name, ""]));
  const isLeft = (/** @type {string} */ address) => !(address.split(".")[0] in { ...cleared, ...values });
  const left = form.origins.map((each) => ({ ...each, inputs: each.inputs.filter(isLeft) }));
  form.replace({ ...form.values, ...cleared, ...values }, [...left, ...origins]);
  return null;
}

/** Only facts that the answer turned on, as hidden fields may still hold an example's. @param {Call} call @param {CalculatorForm} form */
export async function keepClassified(call, form) {
  await form.settled;
  if (form.problems.length) throw new Error("finish classifying it first");
  const shown = Object.entries(form.values).filter(([name]) =>
    form.element.querySelector(`[data-field="${name}"]:not([hidden])`),
  );
  const examples = fieldsFrom(form, EXAMPLE.kind).filter((name) => shown.some(([each]) => each === name));
  if (examples.length) {
    const labels = examples.map(
      (name) => form.element.querySelector(`[data-field="${name}"] label`)?.textContent ?? name,
    );
    const question = "Some of these facts are still the example’s";
    if (!(await ask(question, { keep: "They are my well’s too" }, { lines: labels })).choice) return null;
  }
  return offerToKeep(call, /** @type {Record<string, string>} */ (Object.fromEntries(shown)), {});
}
