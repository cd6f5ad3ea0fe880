/** A long form first asks what the case has, such as which products, and shows only the fields for those. */

import { all } from "../dom.js";
import { controlsIn, isEntered, setControl } from "./fields.js";
import { mark, originOf } from "./marks.js";
import { textOf } from "./units.js";

/** What an unticked topic held, which ticking it brings back. @type {WeakMap<HTMLInputElement, (() => void)[]>} */
const setAside = new WeakMap();

/** @param {HTMLFormElement} form @returns {HTMLInputElement[]} */
const boxesOf = (form) => all(form, "input[data-topic]");

/** Its fields, or the cells of its columns. @param {HTMLInputElement} box */
const partsOf = (box) => all(/** @type {HTMLFormElement} */ (box.form), `[data-under="${box.dataset.topic}"]`);

/** A topic that holds a value is always ticked, so that nothing unseen enters a result. @param {HTMLFormElement} form */
export function showTopics(form) {
  for (const box of boxesOf(form)) {
    const parts = partsOf(box);
    box.checked ||= parts.flatMap(controlsIn).some(isEntered);
    for (const part of parts) part.toggleAttribute("hidden", !box.checked);
  }
}

/** Call when every value is replaced. @param {HTMLFormElement} form */
export function resetTopics(form) {
  for (const box of boxesOf(form)) {
    box.checked = false;
    setAside.delete(box);
  }
}

/** Ticks the topic that hides a field. @param {HTMLFormElement} form @param {HTMLElement | undefined} field */
export function revealTopic(form, field) {
  for (const box of boxesOf(form)) box.checked ||= box.dataset.topic === field?.dataset.under;
  showTopics(form);
}

/** @param {HTMLFormElement} form */
export function followTopics(form) {
  const onInput = (/** @type {Event} */ { target: box }) => {
    if (!(box instanceof HTMLInputElement && box.dataset.topic)) return;
    if (box.checked) for (const restore of setAside.get(box) ?? []) restore();
    else setAside.set(box, partsOf(box).flatMap(controlsIn).filter(isEntered).map(empty));
  };
  // Ahead of the listeners that calculate.
  form.addEventListener("input", onInput, { capture: true });
}

/** @param {import("./fields.js").Control} control @returns {() => void} Puts its value back. */
function empty(control) {
  const [text, origin] = [textOf(control), originOf(control)];
  setControl(control, "");
  return () => {
    setControl(control, text);
    if (origin) mark(control, origin);
  };
}
