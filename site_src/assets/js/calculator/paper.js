/** Paper cannot scroll, and a control cuts off what does not fit it, so menus and tables print as plain copies. */

import { all } from "../dom.js";
import { controlsIn, isEntered } from "./fields.js";

/** About what fits across a portrait page, and what each column takes beyond its text. */
const PAGE_CHARACTERS = 110;
const GAP_CHARACTERS = 3;
/** Words wrap past this width; figures never do. */
const WRAPPED_CHARACTERS = 20;

/** @typedef {HTMLTableCellElement[]} Column From its heading down. */

/** @param {Element} holder A table cell or a field. */
function textOf(holder) {
  const [control] = controlsIn(holder);
  const words = [...holder.childNodes].filter((node) => node.nodeName !== "SELECT");
  if (!control) return words.map((node) => node.textContent).join("");
  if (control instanceof HTMLSelectElement) return control.value ? control.selectedOptions[0].text : "";
  return control.value;
}

/** @param {Column} column */
function widthOf([heading, ...cells]) {
  const texts = [...textOf(heading).split(" "), ...cells.map(textOf)];
  return GAP_CHARACTERS + Math.min(Math.max(...texts.map((text) => text.length)), WRAPPED_CHARACTERS);
}

/** Leaves out buttons, and inputs that no row gives. @param {Column} column */
function isWorthPrinting([, ...cells]) {
  const controls = cells.flatMap(controlsIn);
  return controls.length ? controls.some(isEntered) : !cells[0]?.querySelector("button");
}

/** Runs of columns that each fit the page, all led by the first. @param {Column[]} columns */
function bandsOf([first, ...others]) {
  const bands = [[first]];
  let used = widthOf(first);
  for (const column of others) {
    const width = widthOf(column);
    if (used + width > PAGE_CHARACTERS) {
      bands.push([first]);
      used = widthOf(first);
    }
    bands[bands.length - 1].push(column);
    used += width;
  }
  return bands;
}

/** @param {HTMLTableCellElement} cell */
function plainCell(cell) {
  const copy = /** @type {HTMLElement} */ (cell.cloneNode());
  copy.toggleAttribute("data-from-example", cell.querySelector("[data-from-example]") !== null);
  copy.textContent = [textOf(cell), cell.querySelector(".price-note.warns")?.textContent].filter(Boolean).join(" ");
  return copy;
}

/** @param {HTMLTableElement} table */
function plainTables(table) {
  const rows = [...table.rows];
  const columns = [...rows[0].cells].map((_, place) => rows.map((row) => row.cells[place]));
  const given = columns.filter(isWorthPrinting);
  if (given.length === 1 && controlsIn(table).length) return ["None"];
  return bandsOf(given).map((band, order) => {
    const copy = document.createElement("table");
    copy.className = table.className;
    if (table.caption) copy.createCaption().textContent = `${table.caption.textContent}${order ? ", continued" : ""}`;
    const [head, body] = [copy.createTHead(), copy.createTBody()];
    rows.forEach((_, place) => {
      (place ? body : head).insertRow().append(...band.map((column) => plainCell(column[place])));
    });
    return copy;
  });
}

/** @param {HTMLElement} original @param {(Node | string)[]} content */
function standIn(original, content) {
  const copy = document.createElement("div");
  copy.className = "on-paper";
  copy.toggleAttribute("data-from-example", "fromExample" in original.dataset);
  copy.append(...content);
  original.before(copy);
}

export function addPaperCopies() {
  removePaperCopies();
  for (const table of /** @type {HTMLTableElement[]} */ (all(document, ".calculator .scroll > table"))) {
    standIn(/** @type {HTMLElement} */ (table.parentElement), plainTables(table));
  }
  for (const menu of all(document, ".calculator .field > select[name]")) {
    standIn(menu, [textOf(/** @type {HTMLElement} */ (menu.parentElement))]);
  }
}

export function removePaperCopies() {
  for (const copy of all(document, ".on-paper")) copy.remove();
}
