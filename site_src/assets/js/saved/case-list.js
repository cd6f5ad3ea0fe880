/** Saved cases: open, rename and delete. @typedef {import("./format.js").Saved} Saved */

import { caseFragment } from "../calculator/case-link.js";
import { one } from "../dom.js";
import { element } from "../element.js";
import { siteRoot } from "../site.js";
import { ask, report } from "./ask.js";
import { mergeCases } from "./merge.js";
import { actionsCell, showRows, undoableDeletions } from "./rows.js";
import { changeSaved } from "./store.js";

/** @param {Saved} saved @param {string} name */
function caseNamed(saved, name) {
  const found = saved.cases.find((each) => each.name === name);
  if (!found) throw new Error("another tab has renamed or deleted it");
  return found;
}

/** @param {HTMLElement} section @returns {(saved: Saved) => void} Draws the list. */
export function setUpCaseList(section) {
  const status = one(section, "[role=status]");
  /** @type {Map<string, string>} */
  const titles = new Map(Object.entries(JSON.parse(one(section, "script").textContent ?? "{}")));
  const recordDeletion = undoableDeletions(section);

  /** @param {string} old */
  async function rename(old) {
    const { choice, name } = await ask("Rename this case", { rename: "Rename" }, { name: old });
    if (!choice || name === old) return null;
    await changeSaved((saved) => {
      if (saved.cases.some((each) => each.name === name)) throw new Error(`you already have one called “${name}”`);
      caseNamed(saved, old).name = name;
    });
    one(section, "h2").focus();
    return `Renamed to “${name}”.`;
  }

  /** @param {string} name */
  async function remove(name) {
    const [removed] = await changeSaved((saved) => saved.cases.splice(saved.cases.indexOf(caseNamed(saved, name)), 1));
    return recordDeletion(`“${name}”`, () => changeSaved((saved) => mergeCases(saved, [removed])));
  }

  /** @param {import("./format.js").SavedCase} saved */
  function rowOf({ name, calculator, values, origins }) {
    const href = `${siteRoot}calculators/${calculator}.html${caseFragment(calculator, values, origins, name)}`;
    return element(
      "tr",
      {},
      element("th", { scope: "row" }, titles.has(calculator) ? element("a", { href }, name) : name),
      element("td", {}, titles.get(calculator) ?? "Not in this edition of the site"),
      actionsCell(name, {
        Rename: () => report(status, "The case was not renamed", () => rename(name)),
        Delete: () => report(status, "The case was not deleted", () => remove(name)),
      }),
    );
  }

  const { compare } = new Intl.Collator("en-CA", { numeric: true });
  return ({ cases }) => showRows(section, [...cases].sort((a, b) => compare(a.name, b.name)).map(rowOf));
}
