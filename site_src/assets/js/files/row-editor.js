/**
 * The dialog in which rows of the user's files are corrected.
 *
 * @typedef {{table: string, row: number, titles: string[], was: string[], now: string[]}} WrittenRow
 * @typedef {{places: [string, number][], column: string, cause: string}} Fix
 */

import { all, one } from "../dom.js";
import { element } from "../element.js";

/**
 * @param {WrittenRow[]} rows The first is the one at fault, if any is.
 * @param {Fix} fix
 * @returns {Promise<import("./changes.js").Edit[] | null>} Null if the user cancelled.
 */
export function correctRows(rows, { column, cause }) {
  const template = /** @type {HTMLTemplateElement} */ (one(document, "#row-editor"));
  const dialog = /** @type {HTMLDialogElement} */ (one(template.content, "dialog").cloneNode(true));
  const groups = rows.map((row, place) => cellsOf(row, place < 2));
  one(dialog, "[data-rows]").append(...groups);
  Object.assign(one(dialog, "[data-cause]"), {
    textContent: [column, cause].filter(Boolean).join(": "),
    hidden: !cause,
  });
  document.body.append(dialog);
  dialog.showModal();
  const cellsIn = (/** @type {Element} */ group) => /** @type {HTMLInputElement[]} */ (all(group, "input[type=text]"));
  const faulty = cellsIn(groups[0])[rows[0].titles.indexOf(column)];
  faulty?.setAttribute("aria-invalid", "true");
  faulty?.setAttribute("aria-describedby", one(dialog, "[data-cause]").id);
  faulty?.focus();
  faulty?.select();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      const edits = rows.map(({ table, row, was, now }, place) => {
        const isLeftOut = /** @type {HTMLInputElement} */ (one(groups[place], "[type=checkbox]")).checked;
        // A box drops line breaks, which must not count as a change.
        const typed = cellsIn(groups[place]).map(({ value, defaultValue }, at) =>
          value === defaultValue ? (now[at] ?? "") : value,
        );
        return { table, row, was, now: isLeftOut ? [] : typed };
      });
      dialog.remove();
      resolve(dialog.returnValue ? edits : null);
    });
  });
}

/** @param {WrittenRow} written @param {boolean} isOpen */
function cellsOf({ table, row, titles, now }, isOpen) {
  const boxes = titles.map((title, place) => {
    const value = (now[place] ?? "").replace(/[\r\n]+/g, " ");
    return element("label", {}, title, element("input", { type: "text", value, spellcheck: "false" }));
  });
  return element(
    "details",
    isOpen ? { open: "" } : {},
    element("summary", {}, `${table}, row ${row}`),
    element("div", { class: "cells" }, ...boxes),
    element("label", { class: "tick" }, element("input", { type: "checkbox" }), "Leave this row out"),
  );
}
