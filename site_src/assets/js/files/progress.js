import { one, setText } from "../dom.js";

/** @typedef {{stage: string, done: number, total: number}} Report A total of 0 is not known. */

/** The bar that says what Python is doing, with the button that cancels it. */
export class ProgressBar {
  #box;
  #meter;
  #stage;
  /** @type {Element | null} */
  #focusedBefore = null;

  /** @param {HTMLElement} box @param {() => void} onCancel */
  constructor(box, onCancel) {
    this.#box = box;
    this.#meter = /** @type {HTMLProgressElement} */ (one(box, "progress"));
    this.#stage = one(box, "[data-stage]");
    one(box, "button").addEventListener("click", onCancel);
  }

  /** @param {string} stage */
  open(stage) {
    this.#box.hidden = false;
    this.show({ stage, done: 0, total: 0 });
    if (this.#box.contains(document.activeElement)) return;
    this.#focusedBefore = document.activeElement;
    // The bar takes the focus, not its button: a second press of Enter must not cancel.
    this.#box.focus({ preventScroll: true });
  }

  /** @param {Report} report */
  show({ stage, done, total }) {
    setText(this.#stage, `${stage}…`);
    if (total) this.#meter.value = done / total;
    else this.#meter.removeAttribute("value");
  }

  close() {
    const hadFocus = this.#box.contains(document.activeElement);
    this.#box.hidden = true;
    if (hadFocus && this.#focusedBefore instanceof HTMLElement) this.#focusedBefore.focus({ preventScroll: true });
  }
}
