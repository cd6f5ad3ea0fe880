/** The page "My wells". */

import { one } from "../dom.js";
import { setUpCare, setUpTrouble } from "./care.js";
import { Desk } from "./desk.js";
import { setUpMonthMenu } from "./month-menu.js";
import { Route } from "./route.js";
import { setUpAdding, setUpExports } from "./transfer.js";
import { setUpWellPage } from "./well-page.js";

/** @param {import("./features.js").Call} call @param {HTMLElement} page @param {AbortSignal} signal */
export async function setUpWells(call, page, signal) {
  const desk = new Desk(call, signal);
  setUpMonthMenu(one(page, ".route-month"), desk);
  new Route(one(page, "[data-route]"), desk);
  setUpWellPage(page, desk);
  setUpAdding(one(page, "[data-files]"), desk);
  setUpExports(one(page, "[data-exports]"), desk);
  setUpCare(one(page, "[data-care]"), desk);
  setUpTrouble(one(page, "[data-trouble]"), desk);
  desk.onChange(() => {
    one(page, "[data-starting]").hidden = true;
    one(page, "[data-started]").hidden = Boolean(desk.problem);
    page.classList.toggle("has-wells", desk.saved.wells.length > 0);
  });
  await desk.start();
}
