/** Adding, removing and pasting the rows of a table input. */

import { messageOf, one, within } from "../dom.js";
import { python } from "../python.js";
import { controlsIn, numberRows, rowsIn, writeRows } from "./fields.js";

/** @typedef {import("./form.js").CalculatorForm} CalculatorForm */

/** @param {CalculatorForm} form @param {HTMLElement} table */
export function setUpTable(form, table) {
  table.addEventListener("click", (event) => {
    if (within(event, "[data-add-row]")) {
      const count = rowsIn(table).length;
      writeRows(table, [{}], count);
      controlsIn(rowsIn(table)[count])[0].focus();
      form.edited();
    } else if (within(event, "[data-remove-row]")) {
      form.keepForUndo();
      within(event, "tr")?.remove();
      if (!rowsIn(table).length) writeRows(table, [{}], 0);
      numberRows(table);
      one(table, "[data-add-row]").focus();
      form.edited();
    }
  });
  table.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const row = within(event, "tbody tr");
    // Empty cells before a figure decide where it lands.
    if (!row || !/[\t\n]/.test(text.trimEnd())) return;
    event.preventDefault();
    const column = controlsIn(row).indexOf(/** @type {HTMLInputElement} */ (event.target));
    paste(form, table, text, rowsIn(table).indexOf(row), Math.max(column, 0));
  });
}

/** @param {CalculatorForm} form @param {HTMLElement} table @param {string} text @param {number} row @param {number} column */
async function paste(form, table, text, row, column) {
  const refusal = one(table, ".field-error");
  refusal.classList.remove("needed");
  try {
    const request = { calculator: form.id, name: table.dataset.field, text, first_column: column };
    const { rows, problem } = await python.call("calculator.paste", request);
    if (problem) throw new Error(problem);
    form.keepForUndo();
    // A block pasted at the top left is the whole table: no example's rows may linger beside or below it.
    const isWholeTable =
      !row && !column && (Object.keys(rows[0] ?? {}).length > 1 || controlsIn(rowsIn(table)[0]).length === 1);
    if (isWholeTable) one(table, "tbody").replaceChildren();
    writeRows(table, rows.length ? rows : [{}], row);
    controlsIn(rowsIn(table)[row])[column].focus();
    form.edited();
  } catch (error) {
    refusal.textContent = `Nothing was pasted: ${messageOf(error)}.`;
    one(form.element, "[data-spoken]").textContent = refusal.textContent;
  }
}
