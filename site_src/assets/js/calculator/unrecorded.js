/** Links and saved cases of version 1 hold no origins, so an example's figures are known by their digits. */

import { madeUpAmong } from "../saved/example-prices.js";
import { byAddress } from "./origins.js";

/** Two such figures in common with one example are no coincidence. A round figure may be. */
const DISTINCTIVE = /[1-9][\d.]*\d[\d.]*[1-9]/;
const ORIGIN = { kind: "example", from: "an example, it seems: the figure is the same" };

/**
 * @param {import("./fields.js").Values} values
 * @param {import("./fields.js").Values[]} examples The calculator's own.
 * @param {Map<string, import("./fields.js").Control>} controls By address, holding the values.
 * @returns {import("./origins.js").Origins}
 */
export function guessOrigins(values, examples, controls) {
  const held = byAddress(values);
  const prices = [...held]
    .filter(([address]) => controls.get(address)?.dataset.price)
    .map(([address, price]) => ({
      address,
      price,
      column: address.replace(/.*\./, ""),
      month: held.get(address.replace(/[^.]*$/, "month")) ?? "",
    }));
  const isPrice = new Set(prices.map(({ address }) => address));
  const figures = examples.map(byAddress).flatMap((example) => {
    const shared = [...held].filter(([address, text]) => example.get(address) === text && /^[\d.,]+$/.test(text));
    const others = shared.filter(([address]) => !isPrice.has(address));
    return others.filter(([, text]) => DISTINCTIVE.test(text)).length > 1 ? others.map(([address]) => address) : [];
  });
  return [{ ...ORIGIN, inputs: [...madeUpAmong(prices).map(({ address }) => address), ...figures] }];
}
