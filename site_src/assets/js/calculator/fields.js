/** Reads and writes a form's controls as text. What the text means is Python's business. */

import { all, one, setText, unfold } from "../dom.js";
import { moveUnitToMenu, textOf } from "./units.js";

/**
 * @typedef {Record<string, string>} Row
 * @typedef {Record<string, string | Row[]>} Values
 * @typedef {HTMLInputElement | HTMLSelectElement} Control
 * @typedef {{field: string, cause: string, row: number | null, column: string | null, message: string, blank: boolean, half_typed?: boolean}} Problem
 *   One that is `blank` is only still needed, not wrong.
 */

/** @param {HTMLElement} field */
const isTable = (field) => field.classList.contains("kind-table");

/** Those that hold the case's values, unlike a menu of units. @param {ParentNode} parent @returns {Control[]} */
export const controlsIn = (parent) => all(parent, "input[name], select[name]");

/** @param {Control} control */
export const isEntered = (control) => control.value !== (control.dataset.default ?? "");

/** @param {HTMLElement} table */
export const rowsIn = (table) => all(table, "tbody tr");

/** @param {HTMLFormElement} form @returns {Map<string, HTMLElement>} */
export function fieldsOf(form) {
  return new Map(all(form, "[data-field]").map((field) => [field.dataset.field ?? "", field]));
}

/** In a row with nothing typed, a menu's own default is not an entry. @param {HTMLElement} row @returns {Row} */
function readRow(row) {
  const controls = controlsIn(row);
  const isUntouched = !controls.some(isEntered);
  return Object.fromEntries(controls.map((control) => [control.dataset.column, isUntouched ? "" : textOf(control)]));
}

/** @param {HTMLFormElement} form @returns {Values} */
export function readValues(form) {
  return Object.fromEntries(
    [...fieldsOf(form)].map(([name, field]) => [
      name,
      isTable(field) ? rowsIn(field).map(readRow) : textOf(controlsIn(field)[0]),
    ]),
  );
}

/** A menu takes even a value that it does not offer, so that Python can name it. @param {Control} control @param {string} text */
export function setControl(control, text) {
  const value = control instanceof HTMLSelectElement ? text || (control.dataset.default ?? "") : text;
  if (control instanceof HTMLSelectElement && ![...control.options].some((option) => option.value === value)) {
    control.add(new Option(value, value));
  }
  control.value = value;
  moveUnitToMenu(control);
  unmark(control);
}

/** Forgets where its value came from. @param {Control} control */
export function unmark({ dataset }) {
  for (const name of ["origin", "originDetail", "fromExample"]) delete dataset[name];
}

/** Replaces every value; a field that is left out becomes blank. @param {HTMLFormElement} form @param {Values} values */
export function writeValues(form, values) {
  for (const [name, field] of fieldsOf(form)) {
    const value = values[name] ?? "";
    if (isTable(field)) {
      one(field, "tbody").replaceChildren();
      for (const menu of /** @type {HTMLSelectElement[]} */ (all(field, "[data-unit]"))) menu.value = "";
      writeRows(field, Array.isArray(value) && value.length ? value : [{}], 0);
    } else setControl(controlsIn(field)[0], String(value));
    if (!controlsIn(field).some(isEntered)) continue;
    field.hidden = false;
    const group = field.closest("details.group:not(.price-fold)");
    if (group instanceof HTMLDetailsElement) group.open = true;
  }
}

/** Writes over the cells that the rows name, adding rows as needed. @param {HTMLElement} table @param {Row[]} rows @param {number} first */
export function writeRows(table, rows, first) {
  const body = /** @type {HTMLTableSectionElement} */ (one(table, "tbody"));
  const blankRow = /** @type {HTMLTemplateElement} */ (one(table, "template")).content;
  rows.forEach((row, place) => {
    if (!body.rows[first + place]) body.append(blankRow.cloneNode(true));
    for (const control of controlsIn(body.rows[first + place])) {
      const text = row[control.dataset.column ?? ""];
      if (text !== undefined) setControl(control, text);
    }
  });
  numberRows(table);
}

/** @param {HTMLElement} table */
export function numberRows(table) {
  rowsIn(table).forEach((row, place) => {
    one(row, "th").textContent = String(place + 1);
    for (const labelled of all(row, "[aria-label]")) {
      labelled.setAttribute("aria-label", (labelled.getAttribute("aria-label") ?? "").replace(/\d+$/, `${place + 1}`));
    }
  });
}

/** @param {HTMLFormElement} form @param {Problem} problem @returns {Control | undefined} */
function controlOf(form, { field: name, row, column }) {
  const field = fieldsOf(form).get(name);
  const controls = field ? controlsIn((row && rowsIn(field)[row - 1]) || field) : [];
  return controls.find((control) => control.dataset.column === column) ?? controls[0];
}

/** @param {HTMLFormElement} form @param {Problem} problem */
export function focusProblem(form, problem) {
  const control = controlOf(form, problem);
  if (control) unfold(control);
  control?.focus();
}

/**
 * Puts each problem beside its field, and shows just the questions that matter to this case.
 * @param {HTMLFormElement} form @param {Problem[]} problems @param {string[] | null} asked Null if not known.
 */
export function showProblems(form, problems, asked) {
  for (const control of all(form, "[aria-invalid]")) control.removeAttribute("aria-invalid");
  for (const [name, field] of fieldsOf(form)) {
    const own = problems.filter((problem) => problem.field === name);
    const lines = own.slice(0, 5).map(({ row, message, cause }) => (row ? message : sentence(cause)));
    const note = one(field, ".field-error");
    setText(note, lines.join("\n"));
    note.classList.toggle(
      "needed",
      own.every((problem) => problem.blank),
    );
    if (own.length && !field.closest(".price-fold")) unfold(field);
    if ("conditional" in field.dataset && (asked || own.length)) {
      // Until the case is complete, an answer on show may yet be needed.
      const mayMatter = problems.length && !field.hidden && controlsIn(field).some(isEntered);
      const isShown = own.length || asked?.includes(name) || mayMatter || field.contains(document.activeElement);
      field.toggleAttribute("hidden", !isShown);
    }
  }
  for (const problem of problems) {
    if (!problem.blank) controlOf(form, problem)?.setAttribute("aria-invalid", "true");
  }
}

/** A cause is written to follow its field's name. @param {string} cause */
function sentence(cause) {
  return /^(is|must|cannot|has|needs) /.test(cause) ? `This ${cause}` : cause[0].toUpperCase() + cause.slice(1);
}
