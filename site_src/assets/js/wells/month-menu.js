/** Choosing the route's month. */

import { all, one } from "../dom.js";
import { isMonth } from "../saved/well-format.js";

const KEY = "crownshare.route-month";

/** @param {string} month @param {number} step */
function moved(month, step) {
  const [year, number] = month.split("-").map(Number);
  return new Date(Date.UTC(year, number - 1 + step)).toISOString().slice(0, 7);
}

/** This tab's last choice; or else last month, which is the one whose volumes are in. */
function startingMonth() {
  const today = new Date();
  const lastMonth = moved(`${today.getFullYear()}-${today.getMonth() + 1}`, -1);
  try {
    const kept = sessionStorage.getItem(KEY) ?? "";
    return isMonth(kept) ? kept : lastMonth;
  } catch {
    return lastMonth;
  }
}

/** The next time that this tab shows it. @param {string} month */
export function openRouteAt(month) {
  try {
    sessionStorage.setItem(KEY, month);
  } catch {
    // The month is then chosen again.
  }
}

/** @param {HTMLElement} group @param {import("./desk.js").Desk} desk */
export function setUpMonthMenu(group, desk) {
  const months = /** @type {HTMLSelectElement} */ (one(group, "[data-month]"));
  const years = /** @type {HTMLSelectElement} */ (one(group, "[data-year]"));
  const first = Number(years.dataset.year);
  for (let year = new Date().getFullYear() + 1; year >= first; year--) years.add(new Option(`${year}`));
  group.addEventListener("change", () => desk.showMonth(`${years.value}-${months.value}`));
  for (const button of all(group, "[data-step]")) {
    button.addEventListener("click", () => {
      const month = moved(desk.month, Number(button.dataset.step));
      if (month >= `${first}`) desk.showMonth(month);
    });
  }
  desk.month = startingMonth();
  desk.onChange(() => {
    const [year, month] = desk.month.split("-");
    if (![...years.options].some(({ value }) => value === year)) years.add(new Option(year), 0);
    years.value = year;
    months.value = month;
    openRouteAt(desk.month);
  });
}
