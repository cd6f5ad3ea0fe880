/**
 * One well's own page, which stands in for the route while the address names the well.
 *
 * @typedef {import("../saved/well-format.js").Well} Well
 */

import { all, one, setText } from "../dom.js";
import { element } from "../element.js";
import { ask, report } from "../saved/ask.js";
import { counted } from "../saved/merge.js";
import { nameOf } from "../saved/well-format.js";
import { editWell } from "./editor.js";
import { wellLink } from "./route-row.js";
import { changeWells } from "./store.js";
import { monthName } from "./transfer.js";

/** @param {HTMLElement} page @param {import("./desk.js").Desk} desk */
export function setUpWellPage(page, desk) {
  const section = one(page, "[data-well]");
  const status = one(section, "[role=status]");
  const body = one(section, "[data-history]");
  const wantedKey = () => new URLSearchParams(location.hash.slice(1)).get("well");
  const wantedWell = () => desk.saved.wells.find(({ key }) => key === wantedKey());
  let drawn = "";

  function draw() {
    const well = wantedWell();
    section.hidden = wantedKey() === null;
    for (const part of all(page, "[data-route-only]")) part.hidden = !section.hidden;
    setText(one(section, "h1"), well ? nameOf(well) : section.hidden ? "" : "This well is not on this device");
    one(section, "[data-well-actions]").hidden = !well;
    const { tracts, route, prices, sheets } = desk.saved;
    const asked = well ? JSON.stringify([well, tracts, route.prices, prices.sk, sheets]) : "";
    if (asked === drawn) return;
    drawn = asked;
    body.replaceChildren(well ? "Calculating…" : "");
    if (!well) return;
    report(status, "Its history cannot be shown", async () => {
      const history = await desk.call("history.history", { well, tracts, prices: route.prices });
      if (asked === drawn) body.replaceChildren(...historyParts(history, (month) => desk.showMonth(month)));
      return "";
    });
  }

  /** @param {Well} well */
  async function remove(well) {
    const months = counted(Object.keys(well.months).length, "month");
    const lines = [`Its details and its ${months} go from this device. This cannot be undone.`];
    if (!(await ask(`Remove ${nameOf(well)}?`, { remove: "Remove it" }, { lines })).choice) return null;
    await changeWells((saved) => {
      saved.wells = saved.wells.filter(({ key }) => key !== well.key);
    });
    location.replace("#route");
    return null;
  }

  /** @param {Well} well */
  async function edit(well) {
    await desk.edits.save();
    const edited = await editWell(desk.call, well);
    if (edited && edited.key !== well.key) location.replace(wellLink(edited));
    return null;
  }

  for (const [name, action] of Object.entries({ edit, remove })) {
    one(section, `[data-${name}]`).addEventListener("click", () => {
      const well = wantedWell();
      if (well) report(status, "Nothing was changed", () => action(well));
    });
  }
  const onMove = (/** @type {HashChangeEvent} */ { oldURL }) => {
    draw();
    const cameFrom = all(page, "[data-rows] > li > a").find(
      (link) => link.getAttribute("href") === new URL(oldURL).hash,
    );
    if (!section.hidden) scrollTo(0, 0);
    (section.hidden ? cameFrom : one(section, "h1"))?.focus();
  };
  addEventListener("hashchange", onMove, { signal: desk.signal });
  desk.onChange(draw);
}

/** @param {any} history As history.py gives it. @param {(month: string) => void} showMonth */
function historyParts({ left, outlook, charts, months, particulars }, showMonth) {
  const [headline, basis = ""] = outlook;
  const drawings = element("div", { class: "well-charts" });
  // Python has escaped every word in it.
  drawings.innerHTML = charts;
  const monthRow = (/** @type {Record<string, string>} */ { month, volume, rate, payment, status }) => {
    const link = element("a", { href: "#route" }, monthName(month));
    link.addEventListener("click", () => showMonth(month));
    const paid = element("td", { class: "figure" }, payment, status ? element("small", {}, status) : "");
    const cells = [volume, rate].map((text) => element("td", { class: "figure" }, text));
    return element("tr", {}, element("th", { scope: "row" }, link), ...cells, paid);
  };
  const headings = ["Month", "Volume", "Rate", "Payment"].map((text, place) =>
    element("th", { scope: "col", ...(place ? { class: "figure" } : {}) }, text),
  );
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...headings)),
    element("tbody", {}, ...months.map(monthRow)),
  );
  const facts = particulars.flatMap((/** @type {string[]} */ [name, value]) => [
    element("dt", {}, name),
    element("dd", {}, value),
  ]);
  const balance = left && !left.startsWith("Used") ? `${left} is left. ` : "";
  return [
    headline ? element("p", { class: "well-outlook" }, element("strong", {}, headline), ` ${balance}${basis}`) : "",
    drawings,
    element("h2", {}, "Its months"),
    months.length ? table : element("p", {}, "None yet. Enter a volume on the route."),
    months.length
      ? element("p", { class: "small" }, "Choose a month to correct it, or to see why it is not worked.")
      : "",
    element("h2", {}, "The well"),
    element("dl", { class: "well-facts" }, ...facts),
  ];
}
