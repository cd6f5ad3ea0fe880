/** A field's menu of units, or a table column's. The unit joins the figure as text, which Python converts. */

/** @typedef {import("./fields.js").Control} Control */

/** @param {Control} control @returns {HTMLSelectElement | null} */
function menuOf(control) {
  if (!("hasUnits" in control.dataset)) return null;
  const { column } = control.dataset;
  return control.closest("[data-field]")?.querySelector(`[data-unit="${column ?? ""}"]`) ?? null;
}

/** A unit that is typed with the figure comes before the menu's. @param {Control} control */
const isBare = (control) => /^[^\p{L}]*\d[^\p{L}]*$/u.test(control.value);

/** What a control holds, with the unit that is chosen for it. @param {Control} control */
export function textOf(control) {
  const unit = menuOf(control)?.value;
  return unit && isBare(control) ? `${control.value.trim()} ${unit}` : control.value;
}

/** Moves the unit of "1200 bbl" to the field's menu. A column's menu serves other rows too, and stays. @param {Control} control */
export function moveUnitToMenu(control) {
  const menu = menuOf(control);
  if (!menu || control.dataset.column) return;
  const [, figure, unit] = control.value.match(/^([^\p{L}]*\d) ([\p{L}$].*)$/u) ?? [];
  const isOffered = [...menu.options].some((option) => option.value === unit);
  menu.value = isOffered ? unit : "";
  if (isOffered) control.value = figure;
}

/** Makes each label name the unit that is chosen, and sets aside a menu that a typed unit overrules. @param {HTMLElement} form */
export function showUnits(form) {
  for (const menu of /** @type {NodeListOf<HTMLSelectElement>} */ (form.querySelectorAll("[data-unit]"))) {
    const holder = /** @type {HTMLElement} */ (menu.closest("th, .field"));
    const isOverruled = /\d.*\p{L}/u.test(holder.querySelector("input")?.value ?? "");
    const text = isOverruled ? "" : `(${menu.value || menu.dataset.own})`;
    const label = /** @type {HTMLElement} */ (holder.querySelector(".unit"));
    if (label.textContent !== text) label.textContent = text;
    holder.classList.toggle("unit-typed", isOverruled);
  }
}
