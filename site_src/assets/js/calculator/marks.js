/**
 * Each control carries the origin of its value, so that no example's figure passes unseen into a user's case.
 *
 * @typedef {import("./fields.js").Control} Control
 * @typedef {import("./origins.js").Origin} Origin
 * @typedef {import("./origins.js").Origins} Origins
 */

import { all, one, setText } from "../dom.js";
import { controlsIn, fieldsOf, isEntered, rowsIn, unmark } from "./fields.js";
import { EXAMPLE, grouped } from "./origins.js";

const TYPED = { kind: "typed" };

/** What a control held before the user edited it. @type {WeakMap<Control, {origin: Origin, text: string, isRetyped?: boolean}>} */
const given = new WeakMap();

/** @param {Control} control @returns {Origin | undefined} None for a typed value that is not a price. */
export function originOf({ dataset }) {
  return dataset.origin ? { kind: dataset.origin, ...JSON.parse(dataset.originDetail ?? "{}") } : undefined;
}

/** The month and choice that now decide a price. @param {Control} control */
function basisOf(control) {
  const around = control.closest("tr") ?? /** @type {HTMLFormElement} */ (control.form);
  const textOf = (/** @type {string} */ name) =>
    /** @type {Control} */ (one(around, `[name="${name}"], [data-column="${name}"]`)).value;
  return Object.fromEntries((control.dataset.price ?? "").split(" ").map((name) => [name, textOf(name)]));
}

/** @param {Control} control @param {Origin} origin */
export function mark(control, { kind, from, for: basis, follows }) {
  const { dataset } = control;
  const detail = JSON.stringify(dataset.price ? { from, for: { ...basisOf(control), ...basis }, follows } : { from });
  if (kind === TYPED.kind && !dataset.price) return unmark(control);
  if (dataset.origin !== kind) dataset.origin = kind;
  if (dataset.originDetail !== detail) dataset.originDetail = detail;
  control.toggleAttribute("data-from-example", kind === EXAMPLE.kind);
  if (kind !== TYPED.kind) given.set(control, { origin: originOf(control) ?? TYPED, text: control.value });
}

/** @param {Control} control */
export const markTyped = (control) => mark(control, TYPED);

/** Each control that may hold a value, by its address in `Origins`. @param {HTMLFormElement} form @returns {Map<string, Control>} */
export function addressed(form) {
  const controls = new Map();
  for (const [name, field] of fieldsOf(form)) {
    if (!field.classList.contains("kind-table")) controls.set(name, controlsIn(field)[0]);
    const rows = rowsIn(field).map(controlsIn);
    rows
      .filter((cells) => cells.some(isEntered))
      .forEach((cells, place) => {
        for (const cell of cells) controls.set(`${name}.${place}.${cell.dataset.column}`, cell);
      });
  }
  return controls;
}

/** @param {HTMLFormElement} form @returns {Origins} */
export function readOrigins(form) {
  return grouped(
    [...addressed(form)].flatMap(([address, control]) => {
      const origin = originOf(control);
      if (!origin || !control.value) return [];
      const goesWithoutSaying =
        origin.kind === TYPED.kind && JSON.stringify(origin.for) === JSON.stringify(basisOf(control));
      return goesWithoutSaying ? [] : [/** @type {[string, Origin]} */ ([address, origin])];
    }),
  );
}

/** Call once the values are written. @param {HTMLFormElement} form @param {Origins} origins */
export function writeOrigins(form, origins) {
  const controls = addressed(form);
  for (const control of controls.values()) given.delete(control);
  for (const { inputs, ...origin } of origins) {
    for (const control of inputs.map((address) => controls.get(address))) {
      // A menu's default is nobody's figure.
      if (control && isEntered(control)) mark(control, origin);
    }
  }
}

/** Completes the marks that the page was built with, of which typing before this script arrived has spoiled some. @param {HTMLFormElement} form */
export function markBuiltExample(form) {
  for (const control of /** @type {Control[]} */ (all(form, "[data-origin]"))) {
    const isAsBuilt =
      control instanceof HTMLSelectElement
        ? control.selectedOptions[0]?.defaultSelected
        : control.value === control.defaultValue;
    if (isAsBuilt) mark(control, originOf(control) ?? EXAMPLE);
    else markTyped(control);
  }
}

/**
 * A value becomes the user's when it changes, or is typed again whole. An edit that is taken back changes nothing.
 * @param {HTMLFormElement} form
 */
export function followEdits(form) {
  form.addEventListener("beforeinput", ({ target, inputType }) => {
    const before = target instanceof HTMLInputElement && given.get(target);
    if (!before) return;
    if (inputType === "historyUndo") before.isRetyped = false;
    else if (!target.selectionStart && target.selectionEnd === target.value.length) before.isRetyped = true;
  });
  const onInput = (/** @type {Event} */ { target }) => {
    const control = /** @type {Control} */ (target);
    if (!control.name) return;
    const before = control instanceof HTMLInputElement && given.get(control);
    mark(control, before && !before.isRetyped && before.text === control.value ? before.origin : TYPED);
  };
  // Ahead of the listeners that calculate.
  form.addEventListener("input", onInput, { capture: true });
}

/** Names each origin under its field. @param {HTMLFormElement} form */
export function showOrigins(form) {
  for (const field of fieldsOf(form).values()) {
    const sources = new Set(controlsIn(field).map((control) => originOf(control)?.from));
    setText(one(field, ".origin-note"), [...sources].flatMap((from) => (from ? [`From ${from}.`] : [])).join(" "));
  }
}

/** A control's place and origin, as Python takes them. @param {Control} control */
export const cellOf = (control) => ({
  field: /** @type {HTMLElement} */ (control.closest("[data-field]")).dataset.field ?? "",
  row: control.closest("tr")?.sectionRowIndex,
  column: control.dataset.column,
  origin: originOf(control) ?? {},
});

/** @param {HTMLFormElement} form */
export const markedCells = (form) => /** @type {Control[]} */ (all(form, "[data-origin]")).map(cellOf);
